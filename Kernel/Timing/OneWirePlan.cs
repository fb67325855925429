namespace Apa10x;

/// <summary>A solved one-wire encoding: the waveform, and the idle bytes on each side of the pixels.</summary>
internal sealed record OneWirePlan(OneWireRequest Request, int RequestedClockHz, Waveform Waveform, int ResetLength)
{
    /// <summary>Later parts of every family need more than 280 µs, whatever the old sheets say.</summary>
    public const int UsualResetMicroseconds = 300;

    public bool Invert => Request.Invert;

    public byte IdleByte => Invert ? byte.MaxValue : byte.MinValue;

    /// <summary>Gets the warning for a waveform that only just fits, or null.</summary>
    public string? ThinMarginWarning
    {
        get
        {
            // Shared windows are narrow only against old sheets, which drivers in wide use overstep.
            if (!Waveform.Fits || Waveform.MarginNs >= TimingSolver.SafeMarginNs || Waveform.Timing.IsShared)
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

    public static OneWirePlan Create(OneWireRequest request, int clockHz)
    {
        (int requestedHz, Waveform waveform) = WaveformSearch.Run(request, clockHz);
        if (!waveform.Fits && request.PortMayPause)
        {
            // Where no symbols that survive a pause fit the clocks that there are, any will do. That gets a warning.
            return Create(request with { PortMayPause = false }, clockHz);
        }

        if (!waveform.Fits && request.Symbols is null)
        {
            throw new TimingRefusal(request).Explain(waveform);
        }

        return waveform.Fits || request.AcceptTimingViolations
            ? new(request, requestedHz, waveform, request.GetResetLength(waveform.Clock))
            : throw new TimingException(
                TimingProblem.SymbolsBreakWindow,
                $"{waveform} breaks the timing: {waveform.Violations}. "
                + "Pick other symbols, or set `AcceptTimingViolations` to send these anyway.",
                nameof(request.Symbols));
    }
}
