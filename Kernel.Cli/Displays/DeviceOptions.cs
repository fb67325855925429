using System.CommandLine;
using Apa10x.Cli.Options;

namespace Apa10x.Cli.Displays;

/// <summary>The option that says where <c>show</c> sends its frames.</summary>
internal sealed class DeviceOptions
{
    private const string Terminal = "terminal";

    public Option<string[]> Option { get; } = new("--device")
    {
        HelpName = "DEVICE",
        Description = $"{Terminal} (the default), {ChipFlags.DeviceSyntax.Replace("|", ", ")}. "
            + "Repeat it to give each lane an SPI port of its own.",
    };

    public static bool IsFtdi(string device) => GetKind(device) is "ft232h" or "ft2232h" or "ft4232h";

    /// <summary>Tells whether the LEDs are drawn. The terminal stands in for every device of a settings file.</summary>
    public bool IsSimulated(ParseResult parsed, LedSettings settings) => parsed.GetValue(Option) is [_, ..] devices
        ? devices.All(IsTerminal)
        : settings.ListDevices().All(device => device is null || IsTerminal(device));

    /// <summary>Sets a single device at the top level, and gives several, which are for a lane each.</summary>
    public string[] Apply(ParseResult parsed, LedSettings settings)
    {
        string[] devices = parsed.GetValue(Option) ?? [];
        if (devices.Length <= 1)
        {
            settings.Device = devices.FirstOrDefault(device => !IsTerminal(device)) ?? settings.Device;
            return [];
        }

        return devices.FirstOrDefault(device => IsTerminal(device) || IsDpi(device)) is { } whole
            ? throw new UsageException($"--device {whole} takes all the lanes. Leave the other devices out.")
            : devices;
    }

    public void CheckLanes(ParseResult parsed, int lanes)
    {
        if (parsed.GetValue(Option) is [string first, ..] devices
            && devices.Length != lanes && !IsTerminal(first) && !IsDpi(first))
        {
            throw new UsageException(
                $"--lanes gives {lanes}, but --device names {devices.Length}. An SPI port carries one lane, "
                + "so repeat --device for each, or use --device dpi.");
        }
    }

    private static bool IsTerminal(string device) => Names.Normalize(device) == Terminal;

    private static bool IsDpi(string device) => GetKind(device) == "dpi";

    private static string GetKind(string device) => Names.Normalize(device.Split(':')[0]);
}
