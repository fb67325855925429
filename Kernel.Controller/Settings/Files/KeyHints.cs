namespace Apa10x;

/// <summary>Guesses which key was meant by one that is unknown.</summary>
internal static class KeyHints
{
    /// <summary>No key is half as long, and the search for a near miss takes time for each letter.</summary>
    private const int MaxLength = 64;

    /// <summary>Shorter words are part of too many keys.</summary>
    private const int MinPartLength = 3;

    /// <summary>What the flags, <see cref="LedOptions"/> and other LED programs call the same things.</summary>
    private static readonly Dictionary<string, string> s_otherNames = new (string Key, string[] Others)[]
    {
        ("maxMilliamps", ["maxcurrent", "maxamps", "maxma", "maxpower", "powerlimit", "budgetmilliamps", "limit"]),
        ("channelMilliamps", ["channelcurrent"]),
        ("idleMilliamps", ["idlecurrent"]),
        ("pixels", ["count", "length", "leds", "pixelcount", "ledcount", "numleds"]),
        ("chip", ["type", "chipset"]),
        ("device", ["port", "path"]),
        ("outputs", ["lanes", "strips"]),
        ("order", ["channels", "colororder"]),
        ("colorTemperature", ["temperature"]),
        ("coldWhiteTemperature", ["coldtemperature"]),
        ("highDynamicRange", ["hd", "hdr"]),
        ("acceptTimingViolations", ["acceptviolations"]),
        ("resetMicroseconds", ["reset"]),
    }.SelectMany(each => each.Others, (each, other) => (other, each.Key)).ToDictionary();

    /// <param name="text">The key as it was typed.</param>
    /// <param name="keys">Those that its part takes.</param>
    public static string DescribeUnknown(string text, IReadOnlyList<SettingKey> keys)
    {
        string unknown = $"Unknown key {Excerpt.Quote(text)}.";
        string? meant = text.Length <= MaxLength ? Guess(Names.Normalize(text)) : null;
        if (meant is null)
        {
            return $"{unknown} Choose from: {string.Join(", ", keys.Select(key => key.Key))}.";
        }

        string home = SettingKey.OfOutput.Any(key => key.Key == meant) ? "on an output or at the top" : "at the top";
        return keys.Any(key => key.Key == meant)
            ? $"{unknown} Did you mean '{meant}'?"
            : $"{unknown} '{meant}' belongs {home} of the file.";
    }

    private static string? Guess(string typed)
    {
        string[] all = [.. SettingKey.OfWhole.Select(key => key.Key)];
        bool Overlaps(string key) => key.StartsWith(typed, StringComparison.OrdinalIgnoreCase)
            || typed.StartsWith(key, StringComparison.OrdinalIgnoreCase);

        return s_otherNames.GetValueOrDefault(typed)
            ?? Names.FindNearMiss(typed, all)
            ?? (typed.Length >= MinPartLength ? all.FirstOrDefault(Overlaps) : null);
    }
}
