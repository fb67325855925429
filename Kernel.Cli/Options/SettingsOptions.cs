using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>A settings file, and the flags that override its top level or stand in for it.</summary>
internal sealed class SettingsOptions(params SettingFlag[] flags)
{
    public const string ConfigName = "--config";

    public Option<string> Config { get; } = Values.Text(
        ConfigName, "FILE", "Take the installation from a settings file. Other flags override its top level.");

    public Option[] Flags => [.. flags.Select(flag => flag.Option)];

    public Option[] All => [Config, .. Flags];

    public static void RequireChip(LedSettings settings)
    {
        if (settings.ListParts().All(part => part.Chip is null))
        {
            throw new UsageException("Option '--chip' is required. 'apa10x chips' lists the names.");
        }
    }

    public LedSettings Read(ParseResult parsed)
    {
        // A flag may name the chip that the file lacks.
        bool needsChip = !flags.Any(flag => flag.Option.Name == "--chip" && parsed.Has(flag.Option));
        LedSettings settings = parsed.Has(Config) ? SettingsFile.Load(parsed.GetValue(Config)!, needsChip) : new();
        Array.ForEach(flags, flag => flag.Apply(parsed, settings));
        return settings;
    }
}
