namespace Apa10x;

/// <summary>A chip on a port: the clock, the line code, and what keeps the line busy around a frame.</summary>
internal sealed class LinePlan
{
    /// <param name="chip">The chip.</param>
    /// <param name="options">Options that <see cref="OptionRules"/> has checked.</param>
    /// <param name="port">The port, or null if every clock can be had.</param>
    /// <param name="packedLength">The bytes of a frame before the line code, if they are known.</param>
    /// <exception cref="TimingException">The port has no clock that suits the chip, or would garble it.</exception>
    public LinePlan(ChipInfo chip, LedOptions options, ISpiProfile? port, long? packedLength)
    {
        RequestedClockHz = options.ClockHz ?? chip.DefaultClockHz;
        Clock = port?.GetActualClock(RequestedClockHz) ?? new SpiClock(RequestedClockHz);
        if (chip.Timing is null)
        {
            Require.That(
                port?.HasClockLine != false,
                $"{chip.Name} needs a clock line, but the port has none. Name the clock's pin with `ClockGpio`.",
                nameof(port));
            (Start, End) = (chip.Format.Start, chip.Format.GetEnd(options.EndFrame));
            CheckClockLimit(chip);
            return;
        }

        if (port is ISpiPort { TimingFaults: [string fault, ..] } && !options.AcceptTimingViolations)
        {
            throw new TimingException(
                TimingProblem.NothingFits, $"{fault} To send regardless, set `AcceptTimingViolations`.", nameof(port));
        }

        var request = new OneWireRequest(options.Timing ?? chip.Timing)
        {
            SharedTiming = options.SharedTiming,
            Slots = options.Slots,
            Symbols = options.Symbols,
            AcceptTimingViolations = options.AcceptTimingViolations,
            ResetMicroseconds = options.ResetMicroseconds,
            DefaultResetMicroseconds = chip.DefaultResetMicroseconds,
            Invert = options.Invert != chip.RestsHigh,
        };
        request = port is null ? request : request with
        {
            PortMayPause = port.MayPauseBetweenBytes,
            SearchesClocks = options.ClockHz is null,
            GetActualClock = port.GetActualClock,
            GetClockCure = port.GetClockCure,
            PackedLength = packedLength ?? 0,
            MaxFrameLength = port.MaxTransferLength,
        };
        OneWire = chip.PlanLine(request, RequestedClockHz);
        (RequestedClockHz, Clock) = (OneWire.RequestedClockHz, OneWire.Waveform.Clock);
        Symbols = new(OneWire.Waveform.Symbols, OneWire.Invert);
        Start = End = new Filler(FixedBits: 8 * OneWire.ResetLength) { IsOnes = OneWire.Invert };
        MinLength = port?.MinTransferLength ?? 0;
    }

    public SpiClock Clock { get; }

    public int RequestedClockHz { get; }

    public OneWirePlan? OneWire { get; }

    public SymbolTables? Symbols { get; }

    public Filler Start { get; }

    public Filler End { get; }

    /// <summary>Gets the length to which <see cref="End"/> pads a short frame.</summary>
    public int MinLength { get; }

    private void CheckClockLimit(ChipInfo chip)
    {
        if (chip.MaxClockHz is int limit && Clock.Hertz > limit)
        {
            throw new TimingException(
                TimingProblem.NothingFits,
                $"{chip.Name} takes at most {SpiClock.Format(limit)}, but the clock is {Clock}. Ask for a slower one.",
                nameof(LedOptions.ClockHz));
        }
    }
}
