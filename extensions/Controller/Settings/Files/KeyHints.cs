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

    /// <summary>Words an unknown key with braces of its own at the top, as appsettings.json has them.</summary>
    public static string DescribeSection(string text, IReadOnlyList<SettingKey> keys)
    {
        bool isNearMiss = text.Length <= MaxLength && Guess(Names.Normalize(text)) is not (null or "pixels");
        return isNearMiss
            ? DescribeUnknown(text, keys)
            : $"Unknown key {Excerpt.Quote(text)}. A settings file has no sections: move the LEDs' keys to its top.";
    }

    /// <summary>Gives a value that the last key of a place takes, if the form of its text is not obvious.</summary>
    public static string? FindExample(string place) => place[(place.LastIndexOf('.') + 1)..] switch
    {
        "whiteBalance" => "#FFB0F0",
        "t0h" or "t1h" or "t0l" or "t1l" or "period" => "250-550",
        "matrix" or "panel" => "16x8",
        "symbols" => "1000/1110",
        "device" => "/dev/spidev0.0",
        _ => null,
    };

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
