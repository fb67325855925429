namespace Apa10x;

/// <summary>How well symbols suit a chip at a clock. Unlike a <see cref="Waveform"/>, it allocates nothing.</summary>
/// <param name="Symbols">The symbols.</param>
/// <param name="Fits">Whether the four pulses and the period lie in their windows.</param>
/// <param name="MarginNs">The <see cref="Waveform.MarginNs"/>, or for a miss that of the worst violation.</param>
internal readonly record struct WaveformRank(SymbolPair Symbols, bool Fits, double MarginNs)
{
    public bool IsSafe => Fits && MarginNs >= TimingSolver.SafeMarginNs;

    /// <summary>
    /// Gets a key that is larger for a better waveform. Among safe waveforms the fewest slots win. Among the others,
    /// the largest margin does.
    /// </summary>
    public (bool, int, double, int) Merit =>
        (IsSafe, IsSafe ? -Symbols.Slots : 0, MarginNs, Fits ? -Symbols.Slots : 0);

    public static WaveformRank Measure(OneWireTiming timing, SpiClock clock, SymbolPair pair)
    {
        long Margin(int slots, TimingWindow window) => Waveform.GetScaledMargin(clock, slots, window);

        long high = Math.Min(Margin(pair.ZeroHighSlots, timing.T0H), Margin(pair.OneHighSlots, timing.T1H));
        long low = Math.Min(
            Margin(pair.Slots - pair.ZeroHighSlots, timing.T0L), Margin(pair.Slots - pair.OneHighSlots, timing.T1L));
        long all = Math.Min(Math.Min(high, low), Margin(pair.Slots, timing.Period));
        long margin = all < 0 ? all : timing.IsShared ? high : Math.Min(high, low);
        return new(pair, Fits: all >= 0, MarginNs: (double)margin / clock.Numerator);
    }
}
