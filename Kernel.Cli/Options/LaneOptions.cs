using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>The option that cuts the chain of LEDs into strips that are driven side by side.</summary>
internal sealed class LaneOptions
{
    private const int MaxLanes = LaneRules.MaxLanes;

    public Option<string> Option { get; } = Values.Text(
        "--lanes",
        "N|LIST",
        "Cut the LEDs into N strips that are driven side by side, or into strips of these lengths: 300,300,150.");

    /// <param name="parsed">The command line.</param>
    /// <param name="settings">The settings that the lanes are for.</param>
    /// <param name="devices">A port for each lane, or none.</param>
    public LaneRequest Read(ParseResult parsed, LedSettings settings, params string[] devices)
    {
        LaneRequest lanes = parsed.Read(Option, Parse) ?? new(Math.Max(devices.Length, 1));
        if (settings.HasParts() && (parsed.Has(Option) || devices.Length > 0))
        {
            throw new UsageException("The settings file has its own outputs. Leave out --lanes and further devices.");
        }

        return lanes with { Devices = devices };
    }

    private static LaneRequest Parse(string text)
    {
        string[] parts = text.Split(',', StringSplitOptions.TrimEntries);
        if (parts.Length == 1)
        {
            return new(ValueParser.Whole(text, 1, MaxLanes)) { IsGiven = true };
        }

        if (parts.Length > MaxLanes)
        {
            throw new FormatException($"{parts.Length} lanes are too many; list at most {MaxLanes}.");
        }

        int[] lengths = [.. parts.Select(part => ValueParser.Whole(part, 0, Limits.Pixels))];
        return lengths.Sum() is > 0 and <= Limits.Pixels
            ? new(lengths.Length) { Lengths = lengths, IsGiven = true }
            : throw new FormatException($"The lanes add up to {lengths.Sum()} LEDs; give from 1 to {Limits.Pixels}.");
    }
}

/// <summary>The lanes that the flags ask for.</summary>
internal sealed record LaneRequest(int Count)
{
    /// <summary>Gets whether <c>--lanes</c> was given.</summary>
    public bool IsGiven { get; init; }

    /// <summary>Gets the LEDs in each lane, or null to cut the chain evenly.</summary>
    public int[]? Lengths { get; init; }

    public string[] Devices { get; init; } = [];

    public double[] MaxMilliamps { get; init; } = [];

    public OutputSettings CreateOutput(int leds, int lane) => new()
    {
        Pixels = leds,
        Device = Devices.ElementAtOrDefault(lane),
        MaxMilliamps = lane < MaxMilliamps.Length ? MaxMilliamps[lane] : null,
    };

    /// <summary>Gives the LEDs in each lane, and says how where that is a guess.</summary>
    public int[] Cut(int leds, Host host)
    {
        if (Lengths is not null)
        {
            return Lengths.Sum() == leds ? Lengths : throw new UsageException(
                $"--lanes adds up to {Lengths.Sum()} LEDs, but the frame has {leds}. "
                + "Make them agree. The lanes count every LED, also those that a map, --skip or --group adds.");
        }

        (int length, int longer) = Math.DivRem(leds, Count);
        if (length == 0 && (IsGiven || Count > 1))
        {
            throw new UsageException($"{leds} LEDs are too few for {Count} lanes. Give --pixels for all the lanes.");
        }

        if (longer > 0)
        {
            host.Warn(
            [
                $"{leds} LEDs do not divide into {Count} lanes, so the first {longer} have {length + 1} "
                    + $"and the rest {length}. For another cut, list the lengths in --lanes.",
            ]);
        }

        return [.. Enumerable.Range(0, Count).Select(lane => lane < longer ? length + 1 : length)];
    }
}
