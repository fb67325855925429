namespace Apa10x;

/// <summary>A chip on a port: the clock, the line code, and what keeps the line busy around a frame.</summary>
internal sealed class LinePlan
{
    /// <summary>Enough requests across a range of clocks to meet every step of a Raspberry Pi's divider.</summary>
    private const int ProbesPerRange = 64;

    /// <exception cref="TimingException">The port has no clock that suits the chip.</exception>
    public LinePlan(ChipInfo chip, LedOptions options, ISpiProfile? port)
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
        Dictionary<SpiClock, int> requests = ListClocks(searchedPort, request);

        // Where no symbols that survive a pause fit the clocks that there are, any will do. That gets a warning.
        if (request.PortMayPause && !TimingSolver.FindBest(request.Timing, requests.Keys, request.Candidates()).Fits)
        {
            request = request with { PortMayPause = false };
            requests = ListClocks(searchedPort, request);
        }

        OneWire = chip.PlanLine(request, requests.Keys);
        Clock = OneWire.Waveform.Clock;
        RequestedClockHz = requests[Clock];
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

    /// <summary>Gives the first clock, and those of a port that may suit the chip, each with its request.</summary>
    private Dictionary<SpiClock, int> ListClocks(ISpiProfile? port, OneWireRequest request)
    {
        Dictionary<SpiClock, int> requests = new() { [Clock] = RequestedClockHz };
        if (port is null)
        {
            return requests;
        }

        foreach (ClockRange range in TimingSolver.FindRanges(request.Timing, request.Candidates()))
        {
            double step = (range.MaxHz - range.MinHz) / ProbesPerRange;
            IEnumerable<double> probes = Enumerable.Range(0, ProbesPerRange + 1).Select(i => range.MinHz + (i * step));
            foreach (double hertz in probes.Prepend(range.BestHz))
            {
                // Requests are rounded up, since most ports round them down.
                int requested = (int)Math.Min(Math.Ceiling(hertz), int.MaxValue);
                requests.TryAdd(port.GetActualClock(requested), requested);
            }
        }

        return requests;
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
}
