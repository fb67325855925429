using System.CommandLine;
using Apa10x.Cli.Input;

namespace Apa10x.Cli.Options;

/// <summary>The option that cuts the chain of LEDs into strips that are driven side by side.</summary>
internal sealed class LaneOptions
{
    private const int MaxLanes = LaneRules.MaxLanes;

    public Option<string> Option { get; } = Values.Text(
        "--lanes",
        "N|LIST",
        "Cut the LEDs into N strips that are driven side by side, or into strips of these lengths: 300,300,150.");

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(Option) is not null;

    public int? ReadCount(ParseResult parsed) => ReadNumbers(parsed) switch
    {
        [int count] => count,
        var lengths => lengths?.Length,
    };

    /// <summary>Gives the size of a frame that a list of lengths implies, or null.</summary>
    public FrameSize? ReadSize(ParseResult parsed) =>
        ReadNumbers(parsed) is { Length: > 1 } lengths ? new FrameSize(lengths.Sum(), 1, IsMatrix: false) : null;

    /// <summary>Gives the LEDs in each lane, or null if the option was left out.</summary>
    public int[]? ReadLengths(ParseResult parsed, int leds, Host host) => ReadNumbers(parsed) switch
    {
        null => null,
        [int lanes] => Cut(leds, lanes, host),
        int[] lengths when lengths.Sum() == leds => lengths,
        int[] lengths => throw new UsageException(
            $"--lanes adds up to {lengths.Sum()} LEDs, but the frame has {leds}. "
            + "Make them agree. The lanes count every LED, also those that a map, --skip or --group adds."),
    };

    /// <summary>Cuts a chain as evenly as it can be cut, and says how where that is a guess.</summary>
    public static int[] Cut(int leds, int lanes, Host host)
    {
        (int length, int longer) = Math.DivRem(leds, lanes);
        if (length == 0)
        {
            throw new UsageException($"{leds} LEDs are too few for {lanes} lanes. Give --pixels for all the lanes.");
        }

        if (longer > 0)
        {
            host.Warn(
            [
                $"{leds} LEDs do not divide into {lanes} lanes, so the first {longer} have {length + 1} "
                    + $"and the rest {length}. For another cut, list the lengths in --lanes.",
            ]);
        }

        return [.. Enumerable.Range(0, lanes).Select(lane => lane < longer ? length + 1 : length)];
    }

    private static int[] ParseNumbers(string text)
    {
        string[] parts = text.Split(',', StringSplitOptions.TrimEntries);
        if (parts.Length == 1)
        {
            return [ValueParser.Whole(text, 1, MaxLanes)];
        }

        if (parts.Length > MaxLanes)
        {
            throw new FormatException($"{parts.Length} lanes are too many; list at most {MaxLanes}.");
        }

        int[] lengths = [.. parts.Select(part => ValueParser.Whole(part, 0, Limits.Pixels))];
        return lengths.Sum() is > 0 and <= Limits.Pixels
            ? lengths
            : throw new FormatException($"The lanes add up to {lengths.Sum()} LEDs; give from 1 to {Limits.Pixels}.");
    }

    private int[]? ReadNumbers(ParseResult parsed) => parsed.Read(Option, ParseNumbers);
}
