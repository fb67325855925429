using static System.FormattableString;

namespace Apa10x;

/// <summary>The clocks at which one pair of symbols fits a chip.</summary>
public readonly record struct ClockRange
{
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

    /// <inheritdoc/>
    public override string ToString()
    {
        // Rounded inwards, so that both printed ends work.
        double min = Math.Ceiling(MinHz / 100) / 1e4;
        double max = Math.Floor(MaxHz / 100) / 1e4;
        return min < max
            ? Invariant($"{min:0.####}-{max:0.####} MHz ({Symbols}, best at {SpiClock.Format(BestHz)})")
            : $"{SpiClock.Format(BestHz)} ({Symbols})";
    }
}
