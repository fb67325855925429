using static System.FormattableString;

namespace Apa10x;

/// <summary>The times that a chip allows for a pulse, both ends included.</summary>
/// <param name="MinNs">The shortest, in nanoseconds.</param>
/// <param name="MaxNs">The longest, in nanoseconds; <see cref="int.MaxValue"/> for no limit.</param>
public readonly record struct TimingWindow(int MinNs, int MaxNs)
{
    /// <summary>Gets the window that allows every time.</summary>
    public static TimingWindow Any => new(0, int.MaxValue);

    /// <inheritdoc/>
    public override string ToString() => (MinNs, MaxNs) switch
    {
        (0, int.MaxValue) => "any",
        (_, int.MaxValue) => Invariant($"{MinNs} ns or more"),
        _ => Invariant($"{MinNs}-{MaxNs} ns"),
    };

    internal TimingWindow Intersect(TimingWindow other) =>
        new(Math.Max(MinNs, other.MinNs), Math.Min(MaxNs, other.MaxNs));

    internal TimingWindow Join(TimingWindow other) => new(Math.Min(MinNs, other.MinNs), Math.Max(MaxNs, other.MaxNs));
}
