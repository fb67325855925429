namespace Apa10x;

/// <summary>One time of a waveform beside its window.</summary>
public readonly record struct Pulse
{
    internal Pulse(string name, double durationNs, TimingWindow window, double marginNs) =>
        (Name, DurationNs, Window, MarginNs) = (name, durationNs, window, marginNs);

    /// <summary>Gets its name: <c>T0H</c>, <c>T1H</c>, <c>T0L</c>, <c>T1L</c> or <c>Period</c>.</summary>
    public string Name { get; }

    /// <summary>Gets how long it lasts.</summary>
    public double DurationNs { get; }

    /// <summary>Gets the times that the chip allows.</summary>
    public TimingWindow Window { get; }

    /// <summary>Gets the distance to the nearer edge of the window; negative outside it.</summary>
    public double MarginNs { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Name} is {Digits.Against(DurationNs, Window)} ns, {(MarginNs < 0 ? "outside" : "inside")} {Window}";
}
