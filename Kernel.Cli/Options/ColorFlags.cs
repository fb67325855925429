using static Apa10x.Cli.Options.SettingFlag;

namespace Apa10x.Cli.Options;

/// <summary>The flags of the colour stages.</summary>
internal static class ColorFlags
{
    public static SettingFlag[] All() =>
    [
        Whole("--level", "0-31", "The APA102 level. Default: 31.", (leds, level) => leds.Level = level),
        Whole(
            "--gain",
            "N",
            "The current gain, on a chip that has one. 'apa10x chips' gives its range and its low default.",
            (leds, gain) => leds.Gain = gain),
        Text(
            "--brightness",
            "0-255",
            "The share of full light. Default: 255.",
            (leds, share) => leds.Brightness = ValueParser.Whole(share, 0, 255) / 255.0),
        Text(
            "--gamma",
            "N|R/G/B",
            "The exponent from pixel to light, or one for each colour; 2.2 suits images. Default: 1.",
            SetGamma),
        Text(
            "--white-balance",
            "RRGGBB[WW]",
            "The output that looks white, and the white LED's strength.",
            SetBalance),
        Kelvins(
            "--temperature",
            "The colour of white; 6500 is neutral. It also splits white between two white LEDs.",
            (leds, kelvins) => leds.ColorTemperature = kelvins),
        Kelvins(
            "--white-temperature",
            "The white LED's own colour. Default: 6500, or 2700 for the warm one of two.",
            (leds, kelvins) => leds.WhiteTemperature = kelvins),
        Kelvins(
            "--cold-temperature",
            "The cold white LED's own colour. Default: 6500.",
            (leds, kelvins) => leds.ColdWhiteTemperature = kelvins),
        Switch(
            "--hd",
            "Use each APA102 pixel's level, for about 13 bits of range.",
            (leds, on) => leds.HighDynamicRange = on),
        Switch("--dither", "Keep fractions of a step by varying them over frames.", (leds, on) => leds.Dither = on),
        Switch(
            "--extract-white",
            "Show the white part of RGB pixels on the white LEDs.",
            (leds, on) => leds.ExtractWhite = on),
        Switch(
            "--match-white",
            "With --extract-white, each pixel takes the mix of warm and cold white that suits it.",
            (leds, on) => leds.MatchWhite = on),
    ];

    private static SettingFlag Kelvins(string name, string help, Action<LedSettings, double> set) =>
        Text(name, "KELVINS", help, (leds, text) => set(leds, ValueParser.Number(text.TrimEnd('k', 'K'))));

    /// <summary>White LEDs take the curve of green, which gives most of the luminance.</summary>
    private static void SetGamma(LedSettings leds, string text) =>
        (leds.Gamma, leds.RedGamma, leds.GreenGamma, leds.BlueGamma) =
            text.Split('/').Select(ValueParser.Number).ToArray() switch
            {
                [double all] => (all, default(double?), default(double?), default(double?)),
                [double red, double green, double blue] => (green, red, green, blue),
                _ => throw new FormatException("Give one exponent, or one for each colour, as in 1.8/1.75/1.8."),
            };

    private static void SetBalance(LedSettings leds, string color)
    {
        bool givesWhite = ColorParser.Parse(color, PixelFormat.Rgbw).Length > 3;
        (leds.WhiteBalance, leds.WhiteStrength) = (color, givesWhite ? null : leds.WhiteStrength);
    }
}
