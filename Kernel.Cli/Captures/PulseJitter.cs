namespace Apa10x.Cli.Captures;

/// <summary>
/// Finds the sample period from the pulses. An exact waveform lies on a grid too, that of its slots, but has only two
/// shapes of bit. Sampling shows itself by making more, unless a bit is a whole number of samples.
/// </summary>
internal static class PulseJitter
{
    /// <summary>Sampling under 4 MHz cannot tell the symbols apart, so a coarser grid is the sender's.</summary>
    public const double MaxSampleNs = 260;

    /// <summary>Longer gaps are resets, whose many samples say nothing of the grid.</summary>
    private const double MaxPulseNs = 3000;

    /// <summary>A shape of bit that is rarer than this is a fault, not the jitter of sampling.</summary>
    private const int MinOccurrences = 3;

    /// <summary>Gives the sample period in ns, if the pulses show one.</summary>
    /// <param name="edges">The ticks of successive edges, from one that starts a pulse on.</param>
    /// <param name="tickNs">The timescale.</param>
    public static double? FindPeriod(IReadOnlyList<long> edges, double tickNs)
    {
        List<(long High, long Low)> bits = MeasureBits(edges, tickNs);
        long[] lengths = [.. bits.SelectMany(bit => (long[])[bit.High, bit.Low]).Distinct().Order()];
        if (lengths.Length == 0 || FindStep(lengths, MaxSampleNs / tickNs) is not double step)
        {
            return null;
        }

        int shapes = bits.CountBy(bit => (Math.Round(bit.High / step), Math.Round(bit.Low / step)))
            .Count(shape => shape.Value >= MinOccurrences);
        return shapes > 2 ? step * tickNs : null;
    }

    /// <summary>Tells whether bits differ in length by more than fast sampling would make them.</summary>
    public static bool HasUnevenBits(IReadOnlyList<long> edges, double tickNs)
    {
        long[] periods = [.. MeasureBits(edges, tickNs).Select(bit => bit.High + bit.Low)];
        return periods.Length > 0 && (periods.Max() - periods.Min()) * tickNs > MaxSampleNs;
    }

    private static List<(long High, long Low)> MeasureBits(IReadOnlyList<long> edges, double tickNs)
    {
        List<(long High, long Low)> bits = [];
        for (int rise = 0; rise + 2 < edges.Count; rise += 2)
        {
            long high = edges[rise + 1] - edges[rise];
            long low = edges[rise + 2] - edges[rise + 1];
            if (high > 0 && low > 0 && Math.Max(high, low) * tickNs < MaxPulseNs)
            {
                bits.Add((high, low));
            }
        }

        return bits;
    }

    /// <summary>Finds the largest step, in ticks, of which every length is a multiple but for rounding.</summary>
    private static double? FindStep(long[] lengths, double maxStep)
    {
        const double MaxRoundingTicks = 1.25;
        const double MinStep = 4;
        const int MaxSamplesInShortest = 1000;
        for (int samples = 1; samples <= MaxSamplesInShortest && lengths[0] >= samples * MinStep; samples++)
        {
            // Each longer length sharpens the estimate.
            double step = (double)lengths[0] / samples;
            foreach (long length in lengths)
            {
                step = length / Math.Round(length / step);
            }

            bool IsMultiple(long length) => Math.Abs(Math.IEEERemainder(length, step)) <= MaxRoundingTicks;
            if (step <= maxStep && lengths.All(IsMultiple))
            {
                return step;
            }
        }

        return null;
    }
}
