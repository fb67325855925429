namespace Apa10x.Cli.Captures;

/// <summary>How far a time in a capture may be from the true one.</summary>
/// <param name="Nanoseconds">The allowance.</param>
internal sealed record SamplingResolution(double Nanoseconds)
{
    /// <summary>People type waveforms in multiples of this, so such a grid does not show sampling.</summary>
    private const double RoundFigureNs = 100;

    /// <summary>Sampling errs by less than a period, never by a whole one.</summary>
    private const double ExclusionNs = 1e-4;

    /// <summary>Gets the rate that was allowed for only because the time stamps lie on its grid.</summary>
    public double? GridRateHz { get; private init; }

    /// <summary>Gets a rate on whose grid the time stamps lie, but which was not allowed for.</summary>
    public double? PossibleRateHz { get; private init; }

    /// <summary>Time stamps are rounded to ticks, which adds a tick unless the samples fall on them.</summary>
    public static SamplingResolution FromRate(double sampleRateHz, double tickNs)
    {
        double sampleNs = 1e9 / sampleRateHz;
        bool fallsOnTicks = Math.Abs(Math.IEEERemainder(sampleNs, tickNs)) < tickNs * 1e-6;
        return new(fallsOnTicks ? sampleNs : sampleNs + tickNs);
    }

    /// <summary>Works out the sampling of a file that does not state its rate.</summary>
    /// <param name="edges">The ticks since the capture began at which pulses start and end, in turn.</param>
    /// <param name="tickNs">The timescale.</param>
    /// <param name="origin">What wrote the file.</param>
    public static SamplingResolution Infer(IReadOnlyList<long> edges, double tickNs, CaptureOrigin origin)
    {
        double? jitterNs = PulseJitter.FindPeriod(edges, tickNs);
        SamplingResolution evident = jitterNs is double period ? FromRate(1e9 / period, tickNs) : new(tickNs);
        if (origin == CaptureOrigin.Simulator)
        {
            return evident;
        }

        // A coarse grid under even bits is the sender's own slots.
        double minHz = PulseJitter.HasUnevenBits(edges, tickNs) ? 0 : 1e9 / PulseJitter.MaxSampleNs;

        // The start of a capture is a sample too, unless a range of it was exported.
        long[] stamps = [0, .. edges];
        double? gridHz = StampGrid.FindRate(stamps, tickNs, minHz) ?? StampGrid.FindRate(edges, tickNs, minHz);
        if (gridHz is not double rate)
        {
            return evident;
        }

        SamplingResolution grid = FromRate(rate, tickNs);
        if (jitterNs is not null)
        {
            return 1e9 / rate > jitterNs + tickNs ? grid : evident;
        }

        bool looksExact = (1e9 / rate) % RoundFigureNs == 0 || StampGrid.HasCoarserGrid(stamps, tickNs, rate);
        return origin == CaptureOrigin.Unknown && looksExact
            ? evident with { PossibleRateHz = rate }
            : new(grid.Nanoseconds - ExclusionNs) { GridRateHz = rate };
    }
}
