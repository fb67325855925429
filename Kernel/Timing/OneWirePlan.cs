namespace Apa10x;

/// <summary>A solved one-wire encoding: the waveform, and the idle bytes on each side of the pixels.</summary>
internal sealed record OneWirePlan(Waveform Waveform, int ResetLength, bool Invert)
{
    /// <summary>Later parts of every family need more than 280 µs, whatever the old sheets say.</summary>
    public const int UsualResetMicroseconds = 300;

    public byte IdleByte => Invert ? byte.MaxValue : byte.MinValue;

    /// <summary>Gets the warning for a waveform that only just fits, or null.</summary>
    public string? ThinMarginWarning
    {
        get
        {
            if (!Waveform.Fits || Waveform.MarginNs >= TimingSolver.SafeMarginNs)
            {
                return null;
            }

            Pulse tightest = Waveform.Pulses.Take(4).OrderBy(pulse => pulse.MarginNs).First();
            string margin = Digits.Keeping(Waveform.MarginNs, marginNs => marginNs < TimingSolver.SafeMarginNs);
            return $"{Waveform} leaves only {margin} ns of margin ({tightest}). "
                + $"Choose a clock with {TimingSolver.SafeMarginNs} ns or more; 'apa10x timing' lists them.";
        }
    }

    /// <summary>Gets the warning for hand-picked symbols that break a window, or null.</summary>
    public string? AcceptedViolationWarning =>
        Waveform.Fits ? null : $"{Waveform} breaks the timing, as accepted: {Waveform.Violations}.";

    public static OneWirePlan Create(OneWireRequest request, IEnumerable<SpiClock> clocks)
    {
        Waveform waveform = request.Symbols is null
            ? TimingSolver.Solve(request.Timing, clocks, request.Candidates(), request.GetActualClock)
            : TimingSolver.FindBest(request.Timing, clocks, request.Candidates());
        if (!waveform.Fits && !request.AcceptTimingViolations)
        {
            throw new TimingException(
                TimingProblem.SymbolsBreakWindow,
                $"{waveform} breaks the timing: {waveform.Violations}. "
                + "Pick other symbols, or set AcceptTimingViolations to send these anyway.",
                nameof(request.Symbols));
        }

        return new OneWirePlan(waveform, GetResetLength(request, waveform.Clock), request.Invert);
    }

    private static int GetResetLength(OneWireRequest request, SpiClock clock)
    {
        int shortest = request.Timing.MinResetMicroseconds;
        int microseconds = request.ResetMicroseconds ?? Math.Max(request.DefaultResetMicroseconds, shortest);
        Require.InRange(microseconds, shortest, OneWireTiming.MaxResetMicroseconds, "ResetMicroseconds");

        // The sheets ask for more than their figure, so a reset that would equal it gets one more byte.
        long scaledByteTime = 8_000_000 * clock.Denominator;
        long asked = Arithmetic.DivideUp(microseconds * clock.Numerator, scaledByteTime);
        long overShortest = (shortest * clock.Numerator / scaledByteTime) + 1;
        return (int)Math.Max(asked, overShortest);
    }
}
