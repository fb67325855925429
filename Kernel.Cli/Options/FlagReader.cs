using System.Text.RegularExpressions;

namespace Apa10x.Cli.Options;

/// <summary>Sets settings from their flags. Most are read by their type, and a few have their own syntax.</summary>
internal sealed partial class FlagReader(LedSettings leds, Lanes lanes, Host host)
{
    private const int FullBrightness = 255;

    /// <summary>The first flag that describes the LEDs' currents, which is of no use without a limit.</summary>
    private string? _modelFlag;

    /// <summary>Gives the form of a flag's value.</summary>
    public static string? GetSyntax(Setting setting) => setting.Name switch
    {
        nameof(leds.Brightness) => "0-255",
        nameof(leds.Gamma) => "N|R/G/B",
        nameof(leds.ChannelMilliamps) => "MA|R/G/B[/W]",
        nameof(leds.MaxMilliamps) or nameof(leds.Gpio) or nameof(leds.ClockGpio) => $"{setting.ValueName}|LIST",
        _ => setting.ValueName,
    };

    public static string GetHelp(Setting setting) => setting.Name switch
    {
        nameof(leds.Brightness) => "The master dimmer, which is multiplied with each part's own. The default is 255.",
        nameof(leds.Device) => $"{setting.Help} Repeat the flag to give each lane a port of its own.",
        _ => setting.Help + (GetSyntax(setting)?.EndsWith("|LIST") is true ? " A list has one for each lane." : ""),
    };

    /// <param name="setting">The setting that owns the flag.</param>
    /// <param name="values">The words after the flag: none for a switch, and several if it was repeated.</param>
    public void Apply(Setting setting, string[] values)
    {
        try
        {
            Set(setting, values.FirstOrDefault(bool.TrueString), values);
        }
        catch (FormatException error)
        {
            throw new FormatException($"{setting.Flag}: {error.Message}");
        }

        bool isModel = setting.Name
            is nameof(leds.ChannelMilliamps) or nameof(leds.IdleMilliamps) or nameof(leds.FollowsBrightest);
        _modelFlag ??= isModel ? setting.Flag : null;
    }

    public void RequireLimitForModel()
    {
        if (_modelFlag is not null && lanes.Limits is [] && leds.ListParts().All(part => part.MaxMilliamps is null))
        {
            throw new UsageException($"{_modelFlag} describes a power limit. Add --max-current.");
        }
    }

    private static double ReadMilliamps(string text) => ValueParser.Number(text, unit: "mA");

    /// <summary>Nobody starts a list with 0, as in 0,75, or means one by 12,5 unless there are two lanes.</summary>
    private bool IsOneCurrent(string text) =>
        !text.Contains(',') || text is ['0', ',', ..] || (lanes.Count != 2 && OneDecimal().IsMatch(text));

    private void Set(Setting setting, string text, string[] values)
    {
        switch (setting.Name)
        {
            case nameof(leds.Device):
                lanes.SetDevices(values);
                break;
            case nameof(leds.Gpio) or nameof(leds.ClockGpio) when text.Contains(','):
                lanes.SetEach(setting, [.. text.Split(',').Select(pin => Parse(setting, pin))]);
                break;
            case nameof(leds.MaxMilliamps):
                SetLimits(text);
                break;
            case nameof(leds.ChannelMilliamps):
                SetChannelCurrents(text);
                break;
            case nameof(leds.Brightness):
                Dim(ValueParser.Whole(text, 0, FullBrightness) / (double)FullBrightness);
                break;
            case nameof(leds.Gamma):
                SetGamma(text);
                break;
            case nameof(leds.WhiteBalance) when ColorParser.Parse(text, PixelFormat.Rgbw).Length > 3:
                // The last two digits take the place of a file's white strength.
                (leds.WhiteBalance, leds.WhiteStrength) = (text, null);
                break;
            default:
                setting.Set(leds, Parse(setting, text));
                break;
        }
    }

    private object Parse(Setting setting, string text) => setting.ValueName switch
    {
        "HZ" => ValueParser.Hertz(text),
        "KELVINS" => ValueParser.Number(text, unit: "K"),
        "MA" when IsOneCurrent(text) => ReadMilliamps(text),
        "MA" => throw RefuseComma(text),
        _ when setting.Name == nameof(leds.Pixels) => ValueParser.Whole(text, 0, LedSettings.MaxPixels),
        _ when setting.Type == typeof(int) => ValueParser.Whole(text, int.MinValue, int.MaxValue),
        _ when setting.Type == typeof(double) => ValueParser.Number(text),
        _ when setting.Type == typeof(bool) => bool.Parse(text),
        _ => text,
    };

    private static FormatException RefuseComma(string text) => new(
        $"The comma in '{text}' could part a list, thousands or decimals. Write a point for decimals; "
        + "slashes part the channels of --channel-current, as in 16/11/15.");

    /// <summary>Multiplies the dimmer into the settings, so that it means the same in a printed file.</summary>
    private void Dim(double share)
    {
        leds.Brightness ??= 1;
        foreach (SegmentSettings part in leds.ListParts())
        {
            part.Brightness *= share;
        }
    }

    /// <summary>White LEDs take the curve of green, which gives most of the luminance.</summary>
    private void SetGamma(string text) => (leds.Gamma, leds.RedGamma, leds.GreenGamma, leds.BlueGamma) =
        text.Split('/').Select(part => ValueParser.Number(part)).ToArray() switch
        {
            [double all] => (all, default(double?), default(double?), default(double?)),
            [double red, double green, double blue] => (green, red, green, blue),
            _ => throw new FormatException("Give one exponent, or one for each colour, as in 1.8/1.75/1.8."),
        };

    private void SetChannelCurrents(string text) =>
        (leds.ChannelMilliamps, leds.RedMilliamps, leds.GreenMilliamps, leds.BlueMilliamps, leds.WhiteMilliamps) =
            (text.Contains('/') || IsOneCurrent(text) ? text : throw RefuseComma(text))
            .Split('/').Select(part => (double?)ReadMilliamps(part)).ToArray() switch
            {
                [var all] => (all, default(double?), default(double?), default(double?), default(double?)),
                [var red, var green, var blue] => (leds.ChannelMilliamps, red, green, blue, leds.WhiteMilliamps),
                [var red, var green, var blue, var white] => (leds.ChannelMilliamps, red, green, blue, white),
                _ => throw new FormatException(
                    "It takes one current, or one for each channel, as in 16/11/15. Both whites share one."),
            };

    private void SetLimits(string text)
    {
        string[] parts = text.Split(',', StringSplitOptions.TrimEntries);
        if (parts.Length > 1 && parts.Length == lanes.Count)
        {
            lanes.Limits = [.. parts.Select(ReadMilliamps)];
        }
        else if (IsOneCurrent(text))
        {
            leds.Limit(ReadMilliamps(text), host);
        }
        else
        {
            string count = lanes.Count == 1 ? "there is 1 lane" : $"there are {lanes.Count} lanes";
            throw new FormatException(
                $"'{text}' lists {parts.Length} limits, but {count}. Give one limit for the whole or one for each "
                + "lane, with no comma for thousands or decimals.");
        }
    }

    [GeneratedRegex("^[0-9]+,[0-9](?![0-9,])")]
    private static partial Regex OneDecimal();
}
