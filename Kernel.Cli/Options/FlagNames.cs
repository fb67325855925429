using System.CommandLine;
using System.Text.RegularExpressions;

namespace Apa10x.Cli.Options;

/// <summary>Words the controller's messages for a user who gave flags, and has no settings file.</summary>
internal static partial class FlagNames
{
    /// <summary>The keys whose flag is not just the key with hyphens.</summary>
    private static readonly Dictionary<string, string> s_flags = new()
    {
        ["clockHz"] = "--clock",
        ["parentClockHz"] = "--parent-clock",
        ["acceptTimingViolations"] = "--accept-violations",
        ["resetMicroseconds"] = "--reset",
        ["minResetMicroseconds"] = "--min-reset",
        ["keepAliveMilliseconds"] = "--keep-alive",
        ["maxMilliamps"] = "--max-current",
        ["idleMilliamps"] = "--idle-current",
        ["channelMilliamps"] = "--channel-current",
        ["redMilliamps"] = "--channel-current",
        ["greenMilliamps"] = "--channel-current",
        ["blueMilliamps"] = "--channel-current",
        ["whiteMilliamps"] = "--channel-current",
        ["redGamma"] = "--gamma",
        ["greenGamma"] = "--gamma",
        ["blueGamma"] = "--gamma",
        ["whiteStrength"] = "--white-balance RRGGBBWW",
        ["colorTemperature"] = "--temperature",
        ["coldWhiteTemperature"] = "--cold-temperature",
        ["highDynamicRange"] = "--hd",
    };

    public static bool AreUsed(ParseResult parsed) =>
        !parsed.CommandResult.Command.Options.Any(each => each.Name == SettingsOptions.ConfigName && parsed.Has(each));

    /// <summary>Words a warning in the terms that the user wrote.</summary>
    public static string Reword(ParseResult parsed, string message) => AreUsed(parsed)
        ? Reword(PlacePrefix().Replace(message, place => Introduce(place.Groups["key"].Value)))
        : message;

    public static string Reword(LedSettingsException error)
    {
        string introduction = Introduce(error.Setting?.Key ?? "");
        string reason = error.Describe(setting => setting.Flag ?? setting.Key);
        return error.InnerException switch
        {
            FormatException => introduction + reason,
            TimingException cause => Messages.Describe(cause),
            ArgumentException cause when cause.Data.Count == 0 => Messages.Describe(cause),
            _ when reason.Contains(introduction.TrimEnd(':', ' '), StringComparison.Ordinal) => reason,
            _ => introduction + reason,
        };
    }

    private static string Reword(string message) =>
        Heir().Replace(QuotedKey().Replace(message, key => GetFlag(key.Groups[1].Value)), "");

    private static string Introduce(string key) => key.Length == 0 ? "" : $"{GetFlag(key)}: ";

    private static string GetFlag(string key) =>
        s_flags.GetValueOrDefault(key) ?? $"--{Capital().Replace(key, "-$0").ToLowerInvariant()}";

    [GeneratedRegex(@"^(outputs\[\d+\]\.?)?(?<key>[a-z][A-Za-z0-9]*)?: ")]
    private static partial Regex PlacePrefix();

    [GeneratedRegex(@"(?<=^|[ (])""([a-z][A-Za-z0-9]*)""")]
    private static partial Regex QuotedKey();

    [GeneratedRegex(@" It is inherited by \S+")]
    private static partial Regex Heir();

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();
}
