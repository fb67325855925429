using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>The options of the colour stages.</summary>
internal sealed class ColorOptions
{
    private readonly Option<string> _level = Values.Text("--level", "0-31", "The APA102 level. Default: 31.");

    private readonly Option<string> _gain = Values.Text(
        "--gain", "N", "The current gain, on a chip that has one. 'apa10x chips' gives its range and its low default.");

    private readonly Option<string> _brightness =
        Values.Text("--brightness", "0-255", "The share of full light. Default: 255.");

    private readonly Option<string> _gamma =
        Values.Text("--gamma", "N", "The exponent from pixel to light; 2.2 suits images. Default: 1.");

    private readonly Option<string> _balance = Values.Text("--white-balance", "RRGGBB", "The output that looks white.");

    private readonly Option<string> _temperature = Values.Text(
        "--temperature",
        "KELVINS",
        "The colour of white; 6500 is neutral. It also splits white between two white LEDs.");

    private readonly Option<string> _whiteTemperature = Values.Text(
        "--white-temperature",
        "KELVINS",
        "The white LED's own colour. Default: 6500, or 2700 for the warm one of two.");

    private readonly Option<string> _coldTemperature =
        Values.Text("--cold-temperature", "KELVINS", "The cold white LED's own colour. Default: 6500.");

    private readonly Option<bool> _hd =
        Values.Flag("--hd", "Use each APA102 pixel's level, for about 13 bits of range.");

    private readonly Option<bool> _dither =
        Values.Flag("--dither", "Keep fractions of a step by varying them over frames.");

    private readonly Option<bool> _extractWhite =
        Values.Flag("--extract-white", "Show the white part of RGB pixels on the white LEDs.");

    private readonly PowerOptions _power = new();

    public Option[] All =>
    [
        _level, _gain, _brightness, _gamma, _balance, _temperature, _whiteTemperature, _coldTemperature,
        _hd, _dither, _extractWhite, .. _power.All,
    ];

    public LedOptions Apply(ParseResult parsed, LedOptions options) => options with
    {
        Level = parsed.ReadWhole(_level),
        Gain = parsed.ReadWhole(_gain),
        Brightness = (parsed.ReadWhole(_brightness, 0, 255) ?? 255) / 255.0,
        Gamma = parsed.ReadNumber(_gamma) ?? 1,
        WhiteBalance = parsed.Read<Rgb?>(_balance, text => ColorParser.ParseRgb(text)),
        ColorTemperature = ReadKelvins(parsed, _temperature),
        WhiteTemperature = ReadKelvins(parsed, _whiteTemperature),
        ColdWhiteTemperature = ReadKelvins(parsed, _coldTemperature),
        HighDynamicRange = parsed.GetValue(_hd),
        Dither = parsed.GetValue(_dither),
        ExtractWhite = parsed.GetValue(_extractWhite),
        PowerLimit = _power.Read(parsed),
    };

    private static double? ReadKelvins(ParseResult parsed, Option<string> option) =>
        parsed.Read<double?>(option, text => ValueParser.Number(text.TrimEnd('k', 'K')));
}
