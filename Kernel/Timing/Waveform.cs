namespace Apa10x;

/// <summary>A pair of symbols at a clock, measured against a chip's windows.</summary>
public sealed class Waveform
{
    private const long NanosecondsPerSecond = 1_000_000_000;

    /// <summary>Measures <paramref name="symbols"/> at <paramref name="clock"/>.</summary>
    /// <param name="timing">The chip's windows.</param>
    /// <param name="clock">The clock that the hardware really produces.</param>
    /// <param name="symbols">The zero and the one.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="clock"/> is the default value.</exception>
    public Waveform(OneWireTiming timing, SpiClock clock, SymbolPair symbols)
    {
        Timing = timing ?? throw new ArgumentNullException(nameof(timing));
        Symbols = symbols ?? throw new ArgumentNullException(nameof(symbols));
        RequireRunning(clock);
        Clock = clock;
        Pulse[] pulses = [.. timing.Constrain(symbols).Select(pulse => Measure(pulse.Name, pulse.Slots, pulse.Window))];
        Pulses = Array.AsReadOnly(pulses);
        MarginNs = Pulses.Take(timing.IsShared ? 2 : 4).Min(pulse => pulse.MarginNs);
        Fits = Pulses.All(pulse => pulse.MarginNs >= 0);
    }

    /// <summary>Gets the clock.</summary>
    public SpiClock Clock { get; }

    /// <summary>Gets the symbols.</summary>
    public SymbolPair Symbols { get; }

    /// <summary>Gets T0H, T1H, T0L, T1L and the period.</summary>
    public IReadOnlyList<Pulse> Pulses { get; }

    /// <summary>
    /// Gets the smallest margin of the four pulses. In a waveform that is planned for several revisions of a chip, only
    /// the two highs count.
    /// </summary>
    public double MarginNs { get; }

    /// <summary>Gets whether the four pulses and the period all lie in their windows.</summary>
    public bool Fits { get; }

    /// <summary>
    /// Gets the names of the revisions that it suits, such as <c>ws2812b</c> and <c>ws2812b-v5</c>. It is empty unless
    /// the waveform was planned for a chip that has several.
    /// </summary>
    public IReadOnlyList<string> SuitedRevisions { get; internal set; } = [];

    internal OneWireTiming Timing { get; }

    internal string Violations => string.Join("; ", Pulses.Where(pulse => pulse.MarginNs < 0));

    /// <inheritdoc/>
    public override string ToString() => $"{Symbols} at {Clock}";

    internal static void RequireRunning(SpiClock clock)
    {
        if (clock.Hertz == 0)
        {
            throw new ArgumentOutOfRangeException(nameof(clock), "The clock is 0 Hz; give a positive one.");
        }
    }

    /// <summary>Gives a margin times the clock's numerator: a whole number, so signs and ties are exact.</summary>
    internal static long GetScaledMargin(SpiClock clock, int slots, TimingWindow window)
    {
        long duration = GetScaledDuration(clock, slots);
        return Math.Min(duration - (window.MinNs * clock.Numerator), (window.MaxNs * clock.Numerator) - duration);
    }

    private static long GetScaledDuration(SpiClock clock, int slots) =>
        slots * clock.Denominator * NanosecondsPerSecond;

    private Pulse Measure(string name, int slots, TimingWindow window)
    {
        double scale = Clock.Numerator;
        double durationNs = GetScaledDuration(Clock, slots) / scale;
        return new(name, durationNs, window, GetScaledMargin(Clock, slots, window) / scale);
    }
}
