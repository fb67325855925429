namespace Apa10x;

/// <summary>How well symbols suit a chip at a clock. Unlike a <see cref="Waveform"/>, it allocates nothing.</summary>
/// <param name="Symbols">The symbols.</param>
/// <param name="Fits">Whether the four pulses and the period lie in their windows.</param>
/// <param name="MarginNs">The least margin of the four pulses. For a miss, the period counts too.</param>
internal readonly record struct WaveformRank(SymbolPair Symbols, bool Fits, double MarginNs)
{
    private bool IsSafe => Fits && MarginNs >= TimingSolver.SafeMarginNs;

    /// <summary>Ranks the best of some symbols at one clock.</summary>
    public static WaveformRank FindBest(OneWireTiming timing, SpiClock clock, IReadOnlyList<SymbolPair> candidates)
    {
        Waveform.RequireRunning(clock);
        WaveformRank best = Measure(timing, clock, candidates[0]);
        for (int i = 1; i < candidates.Count; i++)
        {
            WaveformRank rank = Measure(timing, clock, candidates[i]);
            best = rank.Beats(best) ? rank : best;
        }

        return best;
    }

    /// <summary>Among safe waveforms the fewest slots win. Among the others, the largest margin does.</summary>
    public bool Beats(WaveformRank other)
    {
        if (IsSafe != other.IsSafe)
        {
            return IsSafe;
        }

        int savedSlots = other.Symbols.Slots - Symbols.Slots;
        bool slotsDecide = savedSlots != 0 && (IsSafe || (Fits && MarginNs == other.MarginNs));
        return slotsDecide ? savedSlots > 0 : MarginNs > other.MarginNs;
    }

    private static WaveformRank Measure(OneWireTiming timing, SpiClock clock, SymbolPair pair)
    {
        long Margin(int slots, TimingWindow window) => Waveform.GetScaledMargin(clock, slots, window);

        long high = Math.Min(Margin(pair.ZeroHighSlots, timing.T0H), Margin(pair.OneHighSlots, timing.T1H));
        long low = Math.Min(
            Margin(pair.Slots - pair.ZeroHighSlots, timing.T0L), Margin(pair.Slots - pair.OneHighSlots, timing.T1L));
        long pulses = Math.Min(high, low);
        long all = Math.Min(pulses, Margin(pair.Slots, timing.Period));
        return new(pair, Fits: all >= 0, MarginNs: (double)(all >= 0 ? pulses : all) / clock.Numerator);
    }
}
