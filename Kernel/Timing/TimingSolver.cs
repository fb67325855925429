namespace Apa10x;

/// <summary>Finds the symbols that fit a one-wire chip's windows.</summary>
public static class TimingSolver
{
    /// <summary>Below this, edge rates and level shifters can push a pulse out of its window.</summary>
    internal const int SafeMarginNs = 25;

    /// <summary>Picks the fewest slots with at least 25 ns of margin, or failing that the largest margin.</summary>
    /// <param name="timing">The chip's windows.</param>
    /// <param name="clock">The clock that the hardware really produces.</param>
    /// <param name="slots">The symbol length from 3 to 8, or <see langword="null"/> for any.</param>
    /// <returns>A waveform that fits.</returns>
    /// <exception cref="TimingException">Nothing fits, or the windows are impossible.</exception>
    public static Waveform Solve(OneWireTiming timing, SpiClock clock, int? slots = null)
    {
        var request = new OneWireRequest(timing ?? throw new ArgumentNullException(nameof(timing))) { Slots = slots };
        Waveform best = WaveformSearch.Run(request with { GetActualClock = _ => clock }, clockHz: 1).Waveform;
        return best.Fits ? best : throw new TimingRefusal(request).Explain(best);
    }

    /// <summary>Lists each pair of symbols that can fit, with the clocks at which it does.</summary>
    /// <param name="timing">The chip's windows.</param>
    /// <returns>The ranges, fewest slots first.</returns>
    /// <exception cref="TimingException">The windows are impossible.</exception>
    public static IReadOnlyList<ClockRange> FindRanges(OneWireTiming timing)
    {
        (timing ?? throw new ArgumentNullException(nameof(timing))).Validate();
        return FindRanges(timing, SymbolPair.All);
    }

    internal static IReadOnlyList<SymbolPair> Candidates(int? slots)
    {
        if (slots is not int length)
        {
            return SymbolPair.All;
        }

        Require.InRange(length, SymbolPair.MinSlots, SymbolPair.MaxSlots, "Slots");
        return [.. SymbolPair.All.Where(pair => pair.Slots == length)];
    }

    internal static IReadOnlyList<ClockRange> FindRanges(OneWireTiming timing, IEnumerable<SymbolPair> candidates) =>
        [.. candidates.Select(pair => FindRange(timing, pair)).OfType<ClockRange>()];

    private static ClockRange? FindRange(OneWireTiming timing, SymbolPair pair)
    {
        const int Pulses = 4;
        (string Name, int Slots, TimingWindow Window)[] limits = timing.Constrain(pair);
        double minHz = limits.Max(limit => limit.Slots * 1e9 / limit.Window.MaxNs);
        double maxHz = limits.Min(limit => limit.Slots * 1e9 / limit.Window.MinNs);
        if (minHz > maxHz)
        {
            return null;
        }

        // Each margin is linear in the slot time, so the least of them peaks where a rising one meets a falling one.
        (double Hertz, double MarginNs) best = (minHz, double.NegativeInfinity);
        for (int rising = 0; rising < Pulses; rising++)
        {
            for (int falling = 0; falling < Pulses; falling++)
            {
                double crossingNs = (double)limits[rising].Window.MinNs + limits[falling].Window.MaxNs;
                double crossingHz = (limits[rising].Slots + limits[falling].Slots) * 1e9 / crossingNs;
                double hertz = Math.Min(Math.Max(crossingHz, minHz), maxHz);
                double margin = double.PositiveInfinity;
                for (int pulse = 0; pulse < Pulses; pulse++)
                {
                    margin = Math.Min(margin, GetMargin(limits[pulse].Slots * 1e9 / hertz, limits[pulse].Window));
                }

                best = margin > best.MarginNs ? (hertz, margin) : best;
            }
        }

        return new ClockRange(pair, minHz, maxHz, best.Hertz, Math.Max(best.MarginNs, 0));
    }

    private static double GetMargin(double nanoseconds, TimingWindow window) =>
        Math.Min(nanoseconds - window.MinNs, window.MaxNs - nanoseconds);
}
