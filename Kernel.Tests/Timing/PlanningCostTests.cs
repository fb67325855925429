namespace Apa10x.Tests.Timing;

/// <summary>Planning is cheap enough for settings to change between two frames.</summary>
public class PlanningCostTests
{
    private const int MaxBytes = 128 * 1000;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Planning_a_strip_allocates_under_128_KB(bool hasExactClocks)
    {
        using var port = new RecordingPort(hasExactClocks ? null : new SpidevProfile(SpidevBoard.Pi4));
        LedStrip Plan() => new(port, Chip.Ws2812b, pixelCount: 300);

        // The first plan also fills the catalogue.
        Plan();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Plan();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, MaxBytes);
    }

    /// <summary>The ranking measures pulses on its own, so it is held to the rule as whole waveforms give it.</summary>
    [Fact]
    public void Ranking_picks_what_sorting_the_waveforms_would()
    {
        SpiClock[] clocks = [.. Enumerable.Range(10, 60).Select(half => new SpiClock(250_000_000, 2 * half))];
        foreach (OneWireTiming timing in ChipInfo.All.Select(chip => chip.Timing).OfType<OneWireTiming>().Distinct())
        {
            foreach (SpiClock[] some in clocks.Chunk(5))
            {
                Waveform[] all =
                    [.. from clock in some from pair in SymbolPair.All select new Waveform(timing, clock, pair)];
                Waveform[] fitting =
                    [.. all.Where(wave => wave.Fits).OrderBy(wave => (-wave.MarginNs, wave.Symbols.Slots))];
                Waveform expected = fitting.Where(wave => wave.MarginNs >= 25).MinBy(wave => wave.Symbols.Slots)
                    ?? fitting.FirstOrDefault()
                    ?? all.MaxBy(wave => wave.Pulses.Min(pulse => pulse.MarginNs))!;
                Waveform actual = some
                    .Select(clock => WaveformSearch.Run(new(timing) { GetActualClock = _ => clock }, 1).Waveform)
                    .MaxBy(wave => WaveformRank.Measure(timing, wave.Clock, wave.Symbols).Merit)!;
                Assert.Equal((expected.Clock, expected.Symbols), (actual.Clock, actual.Symbols));
            }
        }
    }
}
