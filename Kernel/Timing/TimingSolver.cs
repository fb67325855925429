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
    public static Waveform Solve(OneWireTiming timing, SpiClock clock, int? slots = null) =>
        Solve(timing, [clock], Candidates(slots));

    /// <summary>Lists each pair of symbols that can fit, with the clocks at which it does.</summary>
    /// <param name="timing">The chip's windows.</param>
    /// <returns>The ranges, fewest slots first.</returns>
    /// <exception cref="TimingException">The windows are impossible.</exception>
    public static IReadOnlyList<ClockRange> FindRanges(OneWireTiming timing) => FindRanges(timing, SymbolPair.All);

    internal static IReadOnlyList<SymbolPair> Candidates(int? slots)
    {
        if (slots is not int length)
        {
            return SymbolPair.All;
        }

        Require.InRange(length, SymbolPair.MinSlots, SymbolPair.MaxSlots, "Slots");
        return [.. SymbolPair.All.Where(pair => pair.Slots == length)];
    }

    internal static IReadOnlyList<ClockRange> FindRanges(OneWireTiming timing, IEnumerable<SymbolPair> candidates)
    {
        (timing ?? throw new ArgumentNullException(nameof(timing))).Validate();
        return [.. candidates.Select(pair => FindRange(timing, pair)).OfType<ClockRange>()];
    }

    internal static Waveform Solve(
        OneWireTiming timing,
        IEnumerable<SpiClock> clocks,
        IReadOnlyList<SymbolPair> candidates,
        Func<int, SpiClock>? getActualClock = null)
    {
        Waveform best = FindBest(timing, clocks, candidates);
        return best.Fits ? best : throw new TimingRefusal(timing, getActualClock).Explain(best, candidates);
    }

    /// <summary>Gives the best waveform that fits or, if none does, the nearest miss.</summary>
    internal static Waveform FindBest(
        OneWireTiming timing,
        IEnumerable<SpiClock> clocks,
        IReadOnlyList<SymbolPair> candidates)
    {
        (timing ?? throw new ArgumentNullException(nameof(timing))).Validate();
        Waveform[] all = [.. from clock in clocks from pair in candidates select new Waveform(timing, clock, pair)];
        Waveform[] fitting =
        [
            .. all.Where(wave => wave.Fits).OrderByDescending(wave => wave.MarginNs).ThenBy(wave => wave.Symbols.Slots),
        ];
        IEnumerable<Waveform> safe = fitting.Where(wave => wave.MarginNs >= SafeMarginNs);
        return safe.OrderBy(wave => wave.Symbols.Slots).FirstOrDefault()
            ?? fitting.FirstOrDefault()
            ?? all.OrderByDescending(wave => wave.Pulses.Min(pulse => pulse.MarginNs)).First();
    }

    private static ClockRange? FindRange(OneWireTiming timing, SymbolPair pair)
    {
        (string Name, int Slots, TimingWindow Window)[] limits = timing.Constrain(pair);
        double minHz = limits.Max(limit => limit.Slots * 1e9 / limit.Window.MaxNs);
        double maxHz = limits.Min(limit => limit.Slots * 1e9 / limit.Window.MinNs);
        if (minHz > maxHz)
        {
            return null;
        }

        // Each margin is a straight line in the slot time, so the least peaks where a rising one meets a falling one.
        (string Name, int Slots, TimingWindow Window)[] pulses = [.. limits.Take(4)];
        IEnumerable<ClockRange> peaks =
            from rising in pulses
            from falling in pulses
            let crossing = (rising.Slots + falling.Slots) * 1e9 / ((double)rising.Window.MinNs + falling.Window.MaxNs)
            let hertz = Math.Min(Math.Max(crossing, minHz), maxHz)
            let margin = pulses.Min(pulse => GetMargin(pulse.Slots * 1e9 / hertz, pulse.Window))
            orderby margin descending
            select new ClockRange(pair, minHz, maxHz, hertz, Math.Max(margin, 0));
        return peaks.First();
    }

    private static double GetMargin(double nanoseconds, TimingWindow window) =>
        Math.Min(nanoseconds - window.MinNs, window.MaxNs - nanoseconds);
}
