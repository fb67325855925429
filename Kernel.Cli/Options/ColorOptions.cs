using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>The options of the colour stage.</summary>
internal sealed class ColorOptions
{
    private readonly Option<string> _level = Values.Text("--level", "0-31", "The APA102 level. Default: 31.");
    private readonly Option<string> _brightness = Values.Text("--brightness", "0-255", "The share of full light. Default: 255.");
    private readonly Option<string> _gamma = Values.Text("--gamma", "N", "The exponent from pixel to light; 2.2 suits images. Default: 1.");
    private readonly Option<string> _balance = Values.Text("--white-balance", "RRGGBB", "The output that looks white.");
    private readonly Option<string> _temperature = Values.Text("--temperature", "KELVINS", "The colour of white; 6500 is neutral.");
    private readonly Option<bool> _hd = Values.Flag("--hd", "Use each APA102 pixel's level, for about 13 bits of range.");
    private readonly Option<bool> _dither = Values.Flag("--dither", "Keep fractions of a step by varying them over frames.");
    private readonly Option<bool> _extractWhite = Values.Flag("--extract-white", "Show the white part of RGB on an RGBW chip's white LED.");
    private readonly Option<string> _maxCurrent = Values.Text("--max-current", "MA", "Dim any frame that would draw more.");
    private readonly Option<string> _channelCurrent = Values.Text("--channel-current", "MA|R/G/B[/W]", "The current of a channel at full output. Default: 20.");
    private readonly Option<string> _idleCurrent = Values.Text("--idle-current", "MA", "The current of a dark pixel. Default: 1.");

    public Option[] All => [_level, _brightness, _gamma, _balance, _temperature, _hd, _dither, _extractWhite, _maxCurrent, _channelCurrent, _idleCurrent];

    public LedOptions Apply(ParseResult parsed, LedOptions options) => options with
    {
        Level = parsed.ReadWhole(_level),
        Brightness = (parsed.ReadWhole(_brightness, 0, 255) ?? 255) / 255.0,
        Gamma = parsed.ReadNumber(_gamma) ?? 1,
        WhiteBalance = parsed.Read<Rgb?>(_balance, text => ColorParser.ParseRgb(text)),
        ColorTemperature = parsed.Read<double?>(_temperature, text => Values.Number(text.TrimEnd('k', 'K'))),
        HighDynamicRange = parsed.GetValue(_hd),
        Dither = parsed.GetValue(_dither),
        ExtractWhite = parsed.GetValue(_extractWhite),
        PowerLimit = ReadPowerLimit(parsed),
    };

    private static double Milliamps(string text) => Values.Number(text.EndsWith("mA", StringComparison.OrdinalIgnoreCase) ? text[..^2] : text) is >= 0 and double value
        ? value
        : throw new FormatException($"{text} is negative; give a current of 0 mA or more.");

    private PowerLimit? ReadPowerLimit(ParseResult parsed)
    {
        double[]? channels = parsed.Read(_channelCurrent, text => text.Split('/').Select(Milliamps).ToArray());
        double? idle = parsed.Read<double?>(_idleCurrent, text => Milliamps(text));
        if (parsed.Read<double?>(_maxCurrent, text => Milliamps(text)) is not double budget)
        {
            return channels is null && idle is null ? null : throw new UsageException("--channel-current and --idle-current describe a power limit. Add --max-current.");
        }

        var limit = new PowerLimit(budget);
        limit = limit with { IdleMilliamps = idle ?? limit.IdleMilliamps };
        return channels switch
        {
            null => limit,
            [double all] => limit with { RedMilliamps = all, GreenMilliamps = all, BlueMilliamps = all, WhiteMilliamps = all },
            [double red, double green, double blue, .. { Length: <= 1 } white] =>
                limit with { RedMilliamps = red, GreenMilliamps = green, BlueMilliamps = blue, WhiteMilliamps = white.FirstOrDefault(limit.WhiteMilliamps) },
            _ => throw new UsageException("--channel-current takes one current, or one for each channel, as in 16/11/15."),
        };
    }
}
