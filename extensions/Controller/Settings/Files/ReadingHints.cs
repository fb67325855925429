using System.Text.Json;

namespace Apa10x;

/// <summary>Words each kind of mistake that the serializer finds, with its cure.</summary>
internal static class ReadingHints
{
    private const string Example = """{ "chip": "ws2812b", "pixels": 60 }""";

    /// <summary>Shorter words are part of too many keys.</summary>
    private const int MinPartLength = 3;

    /// <param name="typed">The key as it was typed.</param>
    /// <param name="kind">The type of its part.</param>
    /// <param name="rest">The text that follows it.</param>
    public static string DescribeUnknown(string typed, Type kind, ReadOnlySpan<byte> rest)
    {
        // An appsettings.json has braces after "Leds", which could also be meant for "pixels".
        bool opensSection = kind == typeof(LedSettings) && rest.TrimStart(" \t\n"u8) is [(byte)'{', ..];
        return $"Unknown key {Excerpt.Quote(typed)}. " + Guess(Names.Normalize(typed)) switch
        {
            null or { Name: nameof(LedSettings.Pixels) } when opensSection =>
                "A settings file has no sections: move the LEDs' keys to its top.",
            null => $"Choose from: {string.Join(", ", Setting.On(kind).Select(setting => setting.Key))}.",
            { } meant when meant.StandsOn(kind) => $"Did you mean '{meant.Key}'?",
            { } meant when meant.StandsOn(typeof(OutputSettings)) =>
                $"'{meant.Key}' belongs on an output or at the top of the file.",
            { } meant => $"'{meant.Key}' belongs at the top of the file.",
        };
    }

    /// <param name="setting">The setting whose value is of the wrong kind, or null if a whole part is.</param>
    /// <param name="isItem">Whether the value is one of the setting's list.</param>
    public static string DescribeValue(Setting? setting, bool isItem) => "That cannot stand here. " + setting switch
    {
        null => $"Write settings in braces, such as {Example}.",
        { Name: nameof(LedSettings.Gamma) } =>
            "Write a number. For a curve for each colour, set redGamma, greenGamma and blueGamma.",
        { Declared.Example: { } example } => $"Write text in quotes, such as \"{example}\".",
        _ when setting.Type == typeof(string) => "Write text in quotes.",
        _ when setting.Type == typeof(bool) => "Write true or false.",
        _ when setting.Type == typeof(double) => "Write a number, without commas or a unit.",
        _ when setting.Type == typeof(int) || isItem =>
            "Write a whole number up to 2147483647, without commas or a unit.",
        _ => "Write a list in square brackets.",
    };

    /// <summary>Text that is pasted from a web page or from Python has faults that are hard to see.</summary>
    public static string DescribeSyntax(JsonException error, ReadOnlySpan<byte> rest, bool isAtStart)
    {
        // The reader's message ends in its position, and in advice for programmers.
        string cause = error.Message.Split([" LineNumber:", " Expected the input to"], StringSplitOptions.None)[0];
        return $"This is not JSON: {Excerpt.List([cause])} " + rest switch
        {
            _ when isAtStart => $"Settings look like {Example}.",
            [(byte)'\'', ..] => "Use straight double quotes.",
            _ when rest.StartsWith("\u201C"u8) || rest.StartsWith("\u201D"u8) => "Use straight double quotes.",
            _ when rest.StartsWith("\u00A0"u8) => "That is a no-break space; type a plain one.",
            _ when rest.StartsWith("True"u8) || rest.StartsWith("False"u8) => "Write true and false in lower case.",
            [(byte)'.', >= (byte)'0' and <= (byte)'9', ..] => "A number starts with a digit, as in 0.5.",
            _ => @"Check the commas, quotes and brackets up to here, and write \ as \\.",
        };
    }

    private static Setting? Guess(string typed)
    {
        bool Overlaps(Setting setting) => typed.Length >= MinPartLength
            && (setting.Key.StartsWith(typed, StringComparison.OrdinalIgnoreCase)
                || typed.StartsWith(setting.Key, StringComparison.OrdinalIgnoreCase));

        return Setting.Find(typed)
            ?? Setting.All.FirstOrDefault(setting => setting.Flag is { } flag && Names.Normalize(flag) == typed)
            ?? Setting.Find(Names.FindNearMiss(typed, Setting.All.Select(setting => setting.Key)))
            ?? Setting.All.FirstOrDefault(Overlaps);
    }
}
