namespace Apa10x.Cli.Captures;

/// <summary>Works out how far a time in a capture may be from the true one.</summary>
internal static class SamplingResolution
{
    /// <summary>Sampling much coarser than 4 MHz cannot tell the symbols apart, so a coarser grid is the sender's own slots.</summary>
    private const double MaxSampleNs = 260;

    /// <summary>Longer gaps are resets, whose many samples say nothing of the grid.</summary>
    private const double MaxPulseNs = 3000;

    /// <summary>A shape of bit that is rarer than this is a fault, not the jitter of sampling.</summary>
    private const int MinOccurrences = 3;

    /// <summary>Time stamps are rounded to ticks, which adds a tick unless the samples fall on them.</summary>
    public static double FromRate(double sampleRateHz, double tickNs)
    {
        double sampleNs = 1e9 / sampleRateHz;
        return Math.Abs(Math.IEEERemainder(sampleNs, tickNs)) < tickNs * 1e-6 ? sampleNs : sampleNs + tickNs;
    }

    /// <summary>
    /// Finds the sample period of a file that does not state it. An exact waveform lies on a grid too, that of its slots,
    /// but has only two shapes of bit. Sampling shows itself by making more.
    /// </summary>
    /// <param name="edges">The ticks of successive edges, from a rising one on.</param>
    /// <param name="tickNs">The timescale.</param>
    public static double Infer(IReadOnlyList<long> edges, double tickNs)
    {
        (long High, long Low)[] bits =
        [
            .. Enumerable.Range(0, Math.Max(0, edges.Count - 1) / 2)
                .Select(bit => (High: edges[(2 * bit) + 1] - edges[2 * bit], Low: edges[(2 * bit) + 2] - edges[(2 * bit) + 1]))
                .Where(bit => bit.High > 0 && bit.Low > 0 && Math.Max(bit.High, bit.Low) * tickNs < MaxPulseNs),
        ];
        long[] lengths = [.. bits.SelectMany(bit => (long[])[bit.High, bit.Low]).Distinct().Order()];
        if (FindGrid(lengths, MaxSampleNs / tickNs) is not double grid)
        {
            return tickNs;
        }

        int shapes = bits.CountBy(bit => (Math.Round(bit.High / grid), Math.Round(bit.Low / grid))).Count(shape => shape.Value >= MinOccurrences);
        return shapes > 2 ? FromRate(1e9 / (grid * tickNs), tickNs) : tickNs;
    }

    /// <summary>Finds the largest step, in ticks, of which every length is a multiple but for the rounding of time stamps.</summary>
    private static double? FindGrid(long[] lengths, double maxStep)
    {
        const double MaxRoundingTicks = 1.25;
        const double MinStep = 4;
        const int MaxSamplesInShortest = 1000;
        for (int samples = 1; lengths.Length > 0 && samples <= MaxSamplesInShortest && lengths[0] >= samples * MinStep; samples++)
        {
            // Each longer length sharpens the estimate.
            double step = lengths.Aggregate((double)lengths[0] / samples, (estimate, length) => length / Math.Round(length / estimate));
            if (step <= maxStep && lengths.All(length => Math.Abs(Math.IEEERemainder(length, step)) <= MaxRoundingTicks))
            {
                return step;
            }
        }

        return null;
    }
}
