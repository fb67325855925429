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
        _ = timing ?? throw new ArgumentNullException(nameof(timing));
        Symbols = symbols ?? throw new ArgumentNullException(nameof(symbols));
        Clock = clock.Hertz > 0
            ? clock
            : throw new ArgumentOutOfRangeException(nameof(clock), "The clock is 0 Hz; give a positive one.");
        Pulse[] pulses = [.. timing.Constrain(symbols).Select(pulse => Measure(pulse.Name, pulse.Slots, pulse.Window))];
        Pulses = Array.AsReadOnly(pulses);
        MarginNs = Pulses.Take(4).Min(pulse => pulse.MarginNs);
        Fits = Pulses.All(pulse => pulse.MarginNs >= 0);
    }

    /// <summary>Gets the clock.</summary>
    public SpiClock Clock { get; }

    /// <summary>Gets the symbols.</summary>
    public SymbolPair Symbols { get; }

    /// <summary>Gets T0H, T1H, T0L, T1L and the period.</summary>
    public IReadOnlyList<Pulse> Pulses { get; }

    /// <summary>Gets the smallest margin of the four pulses.</summary>
    public double MarginNs { get; }

    /// <summary>Gets whether the four pulses and the period all lie in their windows.</summary>
    public bool Fits { get; }

    internal string Violations => string.Join("; ", Pulses.Where(pulse => pulse.MarginNs < 0));

    /// <inheritdoc/>
    public override string ToString() => $"{Symbols} at {Clock}";

    private Pulse Measure(string name, int slots, TimingWindow window)
    {
        // Scaled by the clock's numerator, every time is a whole number, so signs and ties are exact.
        long scale = Clock.Numerator;
        long duration = slots * Clock.Denominator * NanosecondsPerSecond;
        long margin = Math.Min(duration - (window.MinNs * scale), (window.MaxNs * scale) - duration);
        return new Pulse(name, (double)duration / scale, window, (double)margin / scale);
    }
}
