using static System.FormattableString;

namespace Apa10x;

/// <summary>The clocks at which one pair of symbols fits a chip.</summary>
public readonly record struct ClockRange
{
    /// <summary>Enough requests across a range to meet every step of a Raspberry Pi's divider.</summary>
    private const int ProbeCount = 64;

    internal ClockRange(SymbolPair symbols, double minHz, double maxHz, double bestHz, double bestMarginNs) =>
        (Symbols, MinHz, MaxHz, BestHz, BestMarginNs) = (symbols, minHz, maxHz, bestHz, bestMarginNs);

    /// <summary>Gets the pair.</summary>
    public SymbolPair Symbols { get; }

    /// <summary>Gets the slowest clock that fits.</summary>
    public double MinHz { get; }

    /// <summary>Gets the fastest clock that fits.</summary>
    public double MaxHz { get; }

    /// <summary>Gets the clock with the largest margin.</summary>
    public double BestHz { get; }

    /// <summary>Gets the margin at that clock.</summary>
    public double BestMarginNs { get; }

    /// <summary>Gets the clocks to print: steps of 100 Hz if the range holds two, and otherwise whole hertz.</summary>
    internal (double MinHz, double MaxHz, double BestHz)? Printed =>
        RoundInwards(stepHz: 100) is { } coarse && coarse.MinHz < coarse.MaxHz ? coarse : RoundInwards(stepHz: 1);

    /// <inheritdoc/>
    public override string ToString()
    {
        if (Printed is not (double min, double max, double best))
        {
            return $"a divided clock just under {SpiClock.Format(BestHz)} ({Symbols})";
        }

        return min < max
            ? Invariant($"{min / 1e6:0.######}-{max / 1e6:0.######} MHz ({Symbols}, best at {SpiClock.Format(best)})")
            : $"{SpiClock.Format(best)} ({Symbols})";
    }

    /// <summary>Lists requests that find a port's clocks in this range, starting with the best.</summary>
    internal IEnumerable<int> ListRequests()
    {
        (double first, double step) = (MinHz, (MaxHz - MinHz) / ProbeCount);
        return Enumerable.Range(0, ProbeCount + 1)
            .Select(index => first + (index * step))
            .Prepend(BestHz)
            .Select(SpiClock.ToRequest);
    }

    /// <summary>Moves the three clocks to multiples of a step that still fit, or gives null if there is none.</summary>
    internal (double MinHz, double MaxHz, double BestHz)? RoundInwards(int stepHz)
    {
        double min = Math.Ceiling(MinHz / stepHz) * stepHz;
        double max = Math.Floor(MaxHz / stepHz) * stepHz;
        double best = Math.Round(BestHz / stepHz) * stepHz;
        return min <= max ? (min, max, Math.Min(Math.Max(best, min), max)) : null;
    }
}
