using System.CommandLine;
using System.Text.RegularExpressions;

namespace Apa10x.Cli.Options;

/// <summary>The flags of the power limit. What a comma means in them depends on the number of lanes.</summary>
internal sealed partial class PowerFlags
{
    private readonly Option<string> _maxCurrent = Values.Text(
        "--max-current", "MA|LIST", "Dim any frame that would draw more. A list gives each lane a limit of its own.");

    private readonly Option<string> _channelCurrent = Values.Text(
        "--channel-current",
        "MA|R/G/B[/W]",
        "The current of a channel at full output. Default: the chip's, which is 20 for most.");

    private readonly Option<string> _idleCurrent =
        Values.Text("--idle-current", "MA", "The current of a dark pixel. Default: 1.");

    private readonly Option<bool> _followsBrightest = Values.Flag(
        "--follows-brightest", "A pixel draws only the current of its brightest colour, as many 12 V LEDs do.");

    public Option[] All => [_maxCurrent, _channelCurrent, _idleCurrent, _followsBrightest];

    /// <summary>Sets the model and a limit for the whole, and gives a list of limits for the lanes, or none.</summary>
    public double[] Apply(ParseResult parsed, LedSettings leds, int lanes)
    {
        double[] limits = parsed.Read(_maxCurrent, text => ReadLimits(text, lanes)) ?? [];
        leds.MaxMilliamps = limits is [double whole] ? whole : leds.MaxMilliamps;
        leds.IdleMilliamps = parsed.Read<double?>(_idleCurrent, text => ReadOne(text, lanes)) ?? leds.IdleMilliamps;
        if (parsed.Has(_followsBrightest))
        {
            leds.FollowsBrightest = parsed.GetValue(_followsBrightest);
        }

        if (parsed.Read(_channelCurrent, text => ReadChannels(text, lanes)) is { } currents)
        {
            SetChannels(leds, currents);
        }

        bool isLimited = limits.Length > 0 || leds.ListParts().Any(part => part.MaxMilliamps is not null);
        return !isLimited && All.FirstOrDefault(parsed.Has) is { } model
            ? throw new UsageException($"{model.Name} describes a power limit. Add --max-current.")
            : limits.Length > 1 ? limits : [];
    }

    private static void SetChannels(LedSettings leds, double[] currents)
    {
        if (currents is [double all])
        {
            leds.ChannelMilliamps = all;
            leds.RedMilliamps = leds.GreenMilliamps = leds.BlueMilliamps = leds.WhiteMilliamps = null;
            return;
        }

        (leds.RedMilliamps, leds.GreenMilliamps, leds.BlueMilliamps) = (currents[0], currents[1], currents[2]);
        leds.WhiteMilliamps = currents is [_, _, _, double white] ? white : leds.WhiteMilliamps;
    }

    private static double[] ReadChannels(string text, int lanes) => text.Split('/') switch
    {
        [string all] => [ReadOne(all, lanes)],
        { Length: 3 or 4 } parts => [.. parts.Select(Milliamps)],
        _ => throw new FormatException(
            "It takes one current, or one for each channel, as in 16/11/15. Both whites share one."),
    };

    private static double[] ReadLimits(string text, int lanes)
    {
        string[] parts = text.Split(',', StringSplitOptions.TrimEntries);
        string subject = lanes == 1 ? "there is 1 lane" : $"there are {lanes} lanes";
        return parts.Length == lanes ? [.. parts.Select(Milliamps)]
            : parts.Length == 1 || IsDecimal(text, lanes) ? [Milliamps(text)]
            : throw new FormatException(
                $"'{text}' lists {parts.Length} limits, but {subject}. Give one limit for the whole or one for each "
                + "lane, with no comma for thousands or decimals.");
    }

    private static double ReadOne(string text, int lanes) => !text.Contains(',') || IsDecimal(text, lanes)
        ? Milliamps(text)
        : throw new FormatException(
            $"The comma in '{text}' could part a list, thousands or decimals. Write a point for decimals; "
            + "slashes part the channels of --channel-current, as in 16/11/15.");

    /// <summary>Nobody starts a list with 0, as in 0,75, or means one by 12,5 unless there are two lanes.</summary>
    private static bool IsDecimal(string text, int lanes) =>
        text.StartsWith("0,", StringComparison.Ordinal) || (lanes != 2 && OneDecimal().IsMatch(text));

    private static double Milliamps(string text)
    {
        double value = ValueParser.Number(text.EndsWith("mA", StringComparison.OrdinalIgnoreCase) ? text[..^2] : text);
        return value >= 0 ? value : throw new FormatException($"{text} is negative; give a current of 0 mA or more.");
    }

    [GeneratedRegex("^[0-9]+,[0-9](?![0-9,])")]
    private static partial Regex OneDecimal();
}
