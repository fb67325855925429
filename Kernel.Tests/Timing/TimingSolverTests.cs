using System.Numerics;
using CsCheck;

namespace Apa10x.Tests.Timing;

public class TimingSolverTests
{
    private static readonly OneWireTiming s_apa104 = ChipInfo.Get(Chip.Apa104).Timing!;

    [Fact]
    public void Ranges_reproduce_the_APA104_table()
    {
        (string Symbols, double Min, double Max, double Margin, double Best)[] table =
        [
            ("100/110", 2.1053, 2.8571, 125.0, 2.4242),
            ("1000/1110", 3.1579, 4.0000, 50.0, 3.3333),
            ("10000/11100", 4.0000, 4.0000, 0, 4.0000),
            ("11000/11100", 3.6364, 4.2857, 50.0, 4.0000),
            ("110000/111100", 4.2105, 5.7143, 125.0, 4.8485),
            ("1100000/1111000", 5.4545, 6.1538, 35.7, 5.8333),
            ("1100000/1111100", 5.2632, 7.1429, 92.9, 5.8333),
            ("1110000/1111000", 5.4545, 5.7143, 14.3, 5.6000),
            ("1110000/1111100", 5.4545, 5.7143, 14.3, 5.6000),
            ("11000000/11111000", 6.0000, 7.6923, 62.5, 6.4000),
            ("11000000/11111100", 6.3158, 8.0000, 50.0, 6.6667),
            ("11100000/11111000", 5.4545, 7.1429, 81.2, 6.4000),
            ("11100000/11111100", 6.3158, 7.1429, 50.0, 6.6667),
        ];
        static double Megahertz(double hertz) => Math.Round(hertz / 1e6, 4);
        Assert.Equal(table, TimingSolver.FindRanges(s_apa104).Select(range => (
            range.Symbols.ToString(),
            Megahertz(range.MinHz),
            Megahertz(range.MaxHz),
            Math.Round(range.BestMarginNs, 1),
            Megahertz(range.BestHz))));
    }

    [Theory]
    [InlineData(2_400_000, 1, 116.7)]
    [InlineData(200_000_000, 84, 110)]
    [InlineData(30_000_000, 12, 100)]
    public void Margin_follows_the_real_clock(int baseHz, int divider, double margin) =>
        Assert.Equal(margin, TimingSolver.Solve(s_apa104, new SpiClock(baseHz, divider)).MarginNs, 1);

    [Fact]
    public void Windows_include_their_edges_exactly()
    {
        // At 20/7 MHz, T0L is 700 ns to the last digit. One hertz more, and it is short.
        Assert.Equal(0, TimingSolver.Solve(s_apa104, new SpiClock(20_000_000, 7)).MarginNs);
        Assert.Throws<TimingException>(() => TimingSolver.Solve(s_apa104, new SpiClock(20_000_001, 7)));
    }

    [Fact]
    public void Refusal_names_the_broken_window_and_the_nearest_clocks()
    {
        string message = Refusal(s_apa104, 3_000_000).Message;
        Assert.All(["T0L is 666.7 ns", "700-1000", "2.8571 MHz", "3.1579"], part => Assert.Contains(part, message));
    }

    [Fact]
    public void An_idle_Pi_4s_clock_is_refused_and_the_cure_is_named() =>
        Assert.Contains("core_freq_min", Refusal(s_apa104, 960_000, slots: 3).Message);

    [Fact]
    public void Impossible_windows_are_refused()
    {
        OneWireTiming[] timings =
        [
            s_apa104 with { T0H = new(500, 400) },
            s_apa104 with { T1L = new(0, 400) },
            s_apa104 with { T0H = new(250, 700) },
            s_apa104 with { T0L = new(9000, 9100) },
        ];
        Assert.All(
            timings,
            timing => Assert.Equal(TimingProblem.ImpossibleWindows, Refusal(timing, 2_400_000).Problem));
    }

    [Theory]
    [MemberData(nameof(Sample.OneWireChips), MemberType = typeof(Sample))]
    public void Solver_agrees_with_brute_force(Chip chip)
    {
        OneWireTiming timing = ChipInfo.Get(chip).Timing!;
        Gen<(int BaseHz, int Divider)> clock = Gen.OneOf(
            Gen.Select(Gen.Int[1_000_000, 9_000_000], Gen.Const(1)),
            Gen.Select(Gen.Int[10, 90].Select(step => step * 100_000), Gen.Const(1)),
            Gen.Select(Gen.Const(500_000_000), Gen.Int[50, 400]));
        clock.Array[400].Sample(seed: Sample.Seed, iter: 1, assert: clocks => Assert.All(clocks, each =>
        {
            string Solve() => TimingSolver.Solve(timing, new(each.BaseHz, each.Divider)).Symbols.ToString();
            if (BruteForce(timing, each.BaseHz, each.Divider) is { } symbols)
            {
                Assert.Equal(symbols, Solve());
            }
            else
            {
                Assert.Throws<TimingException>(Solve);
            }
        }));
    }

    [Theory]
    [MemberData(nameof(Sample.OneWireChips), MemberType = typeof(Sample))]
    public void The_search_finds_what_trying_every_divider_does(Chip chip)
    {
        OneWireTiming timing = ChipInfo.Get(chip).Timing!;
        IEnumerable<SpiClock> clocks = Enumerable.Range(20, 300).Select(half => new SpiClock(500_000_000, 2 * half));
        OneWireTiming windows = ChipInfo.Get(chip).FindSharedTiming(timing) ?? timing;
        WaveformRank best = clocks
            .SelectMany(clock => SymbolPair.All.Select(pair => WaveformRank.Measure(windows, clock, pair)))
            .MaxBy(rank => rank.Merit);
        var profile = new SpidevProfile(SpidevBoard.Pi4);
        var encoder = new LedEncoder(chip, null, profile);

        Assert.Equal((best.Symbols.Slots, best.MarginNs), (encoder.Waveform!.Symbols.Slots, encoder.Waveform.MarginNs));
        Assert.Equal(encoder.Clock, profile.GetActualClock(encoder.RequestedClockHz));
    }

    private static TimingException Refusal(OneWireTiming timing, int hertz, int? slots = null) =>
        Assert.Throws<TimingException>(() => TimingSolver.Solve(timing, new SpiClock(hertz), slots));

    /// <summary>Tries every pair in whole numbers, with all times multiplied by the base frequency.</summary>
    private static string? BruteForce(OneWireTiming timing, BigInteger baseHz, BigInteger divider)
    {
        BigInteger Margin(int slots, TimingWindow window)
        {
            BigInteger duration = slots * divider * 1_000_000_000;
            return BigInteger.Min(duration - (window.MinNs * baseHz), (window.MaxNs * baseHz) - duration);
        }

        static string Spell(int high, int slots) => new string('1', high).PadRight(slots, '0');

        (BigInteger Margin, string? Symbols) best = (-1, null);
        for (int slots = 3; slots <= 8 && best.Margin < 25 * baseHz; slots++)
        {
            for (int zero = 1; zero < slots; zero++)
            {
                for (int one = zero + 1; one < slots; one++)
                {
                    BigInteger margin = BigInteger.Min(
                        BigInteger.Min(Margin(zero, timing.T0H), Margin(slots - zero, timing.T0L)),
                        BigInteger.Min(Margin(one, timing.T1H), Margin(slots - one, timing.T1L)));
                    if (margin > best.Margin && Margin(slots, timing.Period) >= 0)
                    {
                        best = (margin, $"{Spell(zero, slots)}/{Spell(one, slots)}");
                    }
                }
            }
        }

        return best.Symbols;
    }
}
