namespace Apa10x.Dpi;

/// <summary>How one-wire bits lie along a line of a mode, in pixel clocks.</summary>
/// <param name="Timing">The chip's windows.</param>
/// <param name="Mode">The mode, of which only the clock and the line count.</param>
/// <param name="BitsPerLine">The bits that start in a line.</param>
/// <param name="Period">The length of each but the last, whose low runs on through the blanking.</param>
/// <param name="ZeroHigh">The high time of a zero.</param>
/// <param name="OneHigh">The high time of a one.</param>
internal readonly record struct DpiWaveform(
    OneWireTiming Timing, DpiMode Mode, int BitsPerLine, int Period, int ZeroHigh, int OneHigh)
{
    private const long NanosecondsPerSecond = 1_000_000_000;

    /// <summary>Gets the length of a line's last bit.</summary>
    public int LastPeriod => Mode.TotalWidth - ((BitsPerLine - 1) * Period);

    /// <summary>Gets T0H, T1H, T0L, T1L and the period, inside a line.</summary>
    public Pulse[] Pulses =>
    [
        Measure(nameof(Timing.T0H), ZeroHigh, Timing.T0H),
        Measure(nameof(Timing.T1H), OneHigh, Timing.T1H),
        .. MeasureLows(Period),
    ];

    /// <summary>Gets T0L, T1L and the period of a line's last bit.</summary>
    public Pulse[] LastPulses => MeasureLows(LastPeriod);

    /// <summary>
    /// Gets the smallest margin of any high or low. In shared windows, only a low that misses counts.
    /// </summary>
    public double MarginNs => Math.Min(GetZeroMargin(), GetOneMargin());

    /// <summary>Gets the margin of a waveform that fits, and otherwise that of its worst violation.</summary>
    public double Score
    {
        get
        {
            double periodMargin = Math.Min(GetMargin(Period, Timing.Period), GetMargin(LastPeriod, Timing.Period));
            return periodMargin < 0 ? Math.Min(periodMargin, MarginNs) : MarginNs;
        }
    }

    public bool Fits => Score >= 0 && ZeroHigh < OneHigh;

    public double GetZeroMargin() => GetSymbolMargin(ZeroHigh, Timing.T0H, Timing.T0L);

    public double GetOneMargin() => GetSymbolMargin(OneHigh, Timing.T1H, Timing.T1L);

    /// <summary>Gives the clocks from the start of a frame to that of one of its bits.</summary>
    public long Locate(int bit) => ((long)(bit / BitsPerLine) * Mode.TotalWidth) + (bit % BitsPerLine * Period);

    public string DescribeViolations()
    {
        IEnumerable<string> inside = Pulses.Where(pulse => pulse.MarginNs < 0).Select(pulse => pulse.ToString());
        IEnumerable<string> last = LastPulses.Where(pulse => pulse.MarginNs < 0)
            .Select(pulse => $"with the blanking, {pulse}");
        return string.Join("; ", inside.Concat(last).DefaultIfEmpty("a zero is as long as a one"));
    }

    public override string ToString() => $"{Period} pixels a bit, high for {ZeroHigh} or {OneHigh}";

    private Pulse[] MeasureLows(int period) =>
    [
        Measure(nameof(Timing.T0L), period - ZeroHigh, Timing.T0L),
        Measure(nameof(Timing.T1L), period - OneHigh, Timing.T1L),
        Measure(nameof(Timing.Period), period, Timing.Period),
    ];

    private Pulse Measure(string name, int clocks, TimingWindow window)
    {
        (double durationNs, double marginNs) = MeasureWorst(clocks, window);
        return new(name, durationNs, window, marginNs);
    }

    private double GetSymbolMargin(int high, TimingWindow highWindow, TimingWindow lowWindow)
    {
        double lowMargin = Math.Min(GetMargin(Period - high, lowWindow), GetMargin(LastPeriod - high, lowWindow));
        return Math.Min(GetMargin(high, highWindow), Timing.IsShared && lowMargin >= 0 ? double.MaxValue : lowMargin);
    }

    private double GetMargin(int clocks, TimingWindow window) => MeasureWorst(clocks, window).MarginNs;

    /// <summary>On a grid, a pulse is a whole number of ticks: the next below or above its nominal length.</summary>
    private (double DurationNs, double MarginNs) MeasureWorst(int clocks, TimingWindow window)
    {
        if (Mode.EdgeGridHz is not int gridHz)
        {
            return MeasureTicks(clocks, Mode.ClockHz, window);
        }

        long scaled = (long)clocks * gridHz;
        var shorter = MeasureTicks(scaled / Mode.ClockHz, gridHz, window);
        var longer = MeasureTicks(Arithmetic.DivideUp(scaled, Mode.ClockHz), gridHz, window);
        return longer.MarginNs < shorter.MarginNs ? longer : shorter;
    }

    private static (double DurationNs, double MarginNs) MeasureTicks(long ticks, long hertz, TimingWindow window)
    {
        // Scaled by the clock, every time is a whole number, so signs and ties are exact.
        long duration = ticks * NanosecondsPerSecond;
        long margin = Math.Min(duration - (window.MinNs * hertz), (window.MaxNs * hertz) - duration);
        return ((double)duration / hertz, (double)margin / hertz);
    }
}
