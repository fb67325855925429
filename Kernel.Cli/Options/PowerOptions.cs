using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>The options of the power limit.</summary>
internal sealed class PowerOptions
{
    private readonly Option<string> _maxCurrent =
        Values.Text("--max-current", "MA", "Dim any frame that would draw more.");

    private readonly Option<string> _channelCurrent = Values.Text(
        "--channel-current",
        "MA|R/G/B[/W]",
        "The current of a channel at full output. Default: the chip's, which is 20 for most.");

    private readonly Option<string> _idleCurrent =
        Values.Text("--idle-current", "MA", "The current of a dark pixel. Default: 1.");

    public Option[] All => [_maxCurrent, _channelCurrent, _idleCurrent];

    public PowerLimit? Read(ParseResult parsed)
    {
        double[]? channels = parsed.Read(_channelCurrent, text => text.Split('/').Select(Milliamps).ToArray());
        double? idle = parsed.Read<double?>(_idleCurrent, text => Milliamps(text));
        if (parsed.Read<double?>(_maxCurrent, text => Milliamps(text)) is not double budget)
        {
            return channels is null && idle is null
                ? null
                : throw new UsageException(
                    "--channel-current and --idle-current describe a power limit. Add --max-current.");
        }

        var limit = new PowerLimit(budget);
        limit = limit with { IdleMilliamps = idle ?? limit.IdleMilliamps };
        return channels switch
        {
            null => limit,
            [double all] => WithColors(limit, [all, all, all]) with { WhiteMilliamps = all },
            [_, _, _] => WithColors(limit, channels),
            [_, _, _, double white] => WithColors(limit, channels) with { WhiteMilliamps = white },
            _ => throw new UsageException(
                "--channel-current takes one current, or one for each channel, as in 16/11/15. Both whites share one."),
        };
    }

    private static PowerLimit WithColors(PowerLimit limit, double[] currents) =>
        limit with { RedMilliamps = currents[0], GreenMilliamps = currents[1], BlueMilliamps = currents[2] };

    private static double Milliamps(string text)
    {
        double value = ValueParser.Number(text.EndsWith("mA", StringComparison.OrdinalIgnoreCase) ? text[..^2] : text);
        return value >= 0 ? value : throw new FormatException($"{text} is negative; give a current of 0 mA or more.");
    }
}
