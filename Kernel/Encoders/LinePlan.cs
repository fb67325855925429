namespace Apa10x;

/// <summary>A chip on a port: the clock, the line code, and what keeps the line busy around a frame.</summary>
internal sealed class LinePlan
{
    /// <param name="chip">The chip.</param>
    /// <param name="options">Options that <see cref="OptionRules"/> has checked.</param>
    /// <param name="port">The port, or null if every clock can be had.</param>
    /// <param name="packedLength">The bytes of a frame before the line code, if they are known.</param>
    /// <exception cref="TimingException">The port has no clock that suits the chip.</exception>
    public LinePlan(ChipInfo chip, LedOptions options, ISpiProfile? port, long? packedLength)
    {
        RequestedClockHz = options.ClockHz ?? chip.DefaultClockHz;
        Clock = port?.GetActualClock(RequestedClockHz) ?? new SpiClock(RequestedClockHz);
        if (chip.Timing is null)
        {
            (Start, End) = (chip.Format.Start, chip.Format.GetEnd(options.EndFrame));
            CheckClockLimit(chip);
            return;
        }

        var request = new OneWireRequest(options.Timing ?? chip.Timing)
        {
            Slots = options.Slots,
            Symbols = options.Symbols,
            AcceptTimingViolations = options.AcceptTimingViolations,
            ResetMicroseconds = options.ResetMicroseconds,
            DefaultResetMicroseconds = chip.DefaultResetMicroseconds,
            Invert = options.Invert != chip.RestsHigh,
            PortMayPause = port?.MayPauseBetweenBytes ?? false,
            GetActualClock = port is null ? null : port.GetActualClock,
        };
        ISpiProfile? searchedPort = options.ClockHz is null ? port : null;
        ClockChoice choice = ChooseClock(searchedPort, request);

        // Where no symbols that survive a pause fit the clocks that there are, any will do. That gets a warning.
        if (request.PortMayPause && !choice.Rank.Fits)
        {
            request = request with { PortMayPause = false };
            choice = ChooseClock(searchedPort, request);
        }

        (RequestedClockHz, Clock) = (choice.RequestedHz, choice.Clock);
        OneWire = PlanLine(chip, request, port);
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

    private OneWirePlan PlanLine(ChipInfo chip, OneWireRequest request, ISpiProfile? port)
    {
        try
        {
            return chip.PlanLine(request, [Clock]);
        }
        catch (TimingException error) when (port is not null && error.Setting == nameof(LedOptions.ClockHz))
        {
            string cause = error.Message.Replace(TimingRefusal.IdlePiHint, "", StringComparison.Ordinal);
            string? cure = port.GetClockCure(isTooSlow: cause != error.Message);
            throw new TimingException(error.Problem, $"{cause} {cure}".TrimEnd(), error.Setting);
        }
    }

    /// <summary>Takes the best of the first clock and those of a port that may suit the chip.</summary>
    private ClockChoice ChooseClock(ISpiProfile? port, OneWireRequest request)
    {
        IReadOnlyList<SymbolPair> candidates = request.Candidates();
        request.Timing.Validate();
        ClockChoice best = new(RequestedClockHz, Clock, WaveformRank.FindBest(request.Timing, Clock, candidates));
        if (port is null)
        {
            return best;
        }

        SpiClock previous = Clock;
        IReadOnlyList<ClockRange> ranges = TimingSolver.FindRanges(request.Timing, candidates);
        foreach (int requested in ranges.SelectMany(range => range.ListRequests()))
        {
            // A divider gives the same clock for many requests in a row.
            SpiClock clock = port.GetActualClock(requested);
            if (clock != previous)
            {
                var rank = WaveformRank.FindBest(request.Timing, clock, candidates);
                best = rank.Beats(best.Rank) ? new(requested, clock, rank) : best;
                previous = clock;
            }
        }

        return best;
    }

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

    private readonly record struct ClockChoice(int RequestedHz, SpiClock Clock, WaveformRank Rank);
}
