using static System.FormattableString;

namespace Apa10x;

/// <summary>One time of a waveform beside its window.</summary>
/// <param name="Name"><c>T0H</c>, <c>T1H</c>, <c>T0L</c>, <c>T1L</c> or <c>Period</c>.</param>
/// <param name="DurationNs">How long it lasts.</param>
/// <param name="Window">What the datasheet allows.</param>
/// <param name="MarginNs">The distance to the nearer edge of the window; negative outside it.</param>
public readonly record struct Pulse(string Name, double DurationNs, TimingWindow Window, double MarginNs)
{
    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Name} is {DurationNs:0.#} ns, {(MarginNs < 0 ? "outside" : "inside")} {Window}");
}
