using static System.FormattableString;

namespace Apa10x;

/// <summary>The clocks at which one pair of symbols fits a chip.</summary>
/// <param name="Symbols">The pair.</param>
/// <param name="MinHz">The slowest clock that fits.</param>
/// <param name="MaxHz">The fastest clock that fits.</param>
/// <param name="BestHz">The clock with the largest margin.</param>
/// <param name="BestMarginNs">The margin at that clock.</param>
public readonly record struct ClockRange(SymbolPair Symbols, double MinHz, double MaxHz, double BestHz, double BestMarginNs)
{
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
