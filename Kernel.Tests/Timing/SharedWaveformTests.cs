using System.Text.RegularExpressions;
using Apa10x.Dpi;
using Apa10x.Simulation;
using Apa10x.Tests.Lanes;

namespace Apa10x.Tests.Timing;

/// <summary>A name that is sold in two revisions gets one waveform that suits both.</summary>
public class SharedWaveformTests
{
    /// <summary>From each pair of sheets: the zero's and the one's highs, and the zero's and the one's lows.</summary>
    private static readonly Dictionary<Chip, (string Later, TimingWindow[] Windows)> s_shared = new()
    {
        [Chip.Ws2812b] = ("ws2812b-v5", [new(250, 380), new(650, 950), new(700, 1000), new(580, 1000)]),
        [Chip.Ws2813] = ("ws2813b", [new(220, 380), new(580, 1000), new(580, 1000), new(580, 1000)]),
        [Chip.Ws2815] = ("ws2815b-v1", [new(220, 380), new(580, 840), new(900, 5000), new(600, 5000)]),
        [Chip.Sk6812Rgbw] = ("sk6812-rgbw-2025", [new(250, 400), new(650, 750), new(800, 1050), new(450, 750)]),
        [Chip.Sk6805] = ("sk6805-2025", [new(250, 400), new(700, 750), new(800, 20_000), new(450, 20_000)]),
    };

    private static readonly ISpiProfile[] s_ports =
    [
        .. from board in Enum.GetValues<SpidevBoard>()
           where board is not (SpidevBoard.Amlogic or SpidevBoard.Jetson)
           select new SpidevProfile(board),
        Ft232HPort.DefaultProfile,
    ];

    public static TheoryData<Chip> Chips => [.. s_shared.Keys];

    [Theory]
    [InlineData(Chip.Ws2812b)]
    [InlineData(Chip.Ws2813)]
    [InlineData(Chip.Ws2815)]
    [InlineData(Chip.Sk6812Rgbw)]
    public void Every_port_gets_four_slots_that_both_revisions_read(Chip chip) => Assert.All(s_ports, port =>
    {
        var encoder = new LedEncoder(chip, null, port);
        Assert.Equal("1000/1100", $"{encoder.Waveform!.Symbols}");
        AssertShared(chip, encoder.Waveform.Pulses, encoder.Waveform.SuitedRevisions);
        Assert.Equal(port.TimingWarnings, encoder.Warnings);

        foreach (Chip revision in new[] { chip, ChipInfo.Parse(s_shared[chip].Later).Chip })
        {
            using var leds = new SimulatedStrip(revision, 9, new() { Port = port });
            leds.Write(encoder.Frame(Sample.Pixels(9)), encoder.RequestedClockHz);
            Assert.Equal(Sample.Pixels(9), leds.Colors());
            Assert.Empty(leds.Violations);
        }
    });

    [Fact]
    public void The_SK6805_shares_a_waveform_on_a_Pi() => Assert.All([SpidevBoard.Pi4, SpidevBoard.Pi5], board =>
    {
        Waveform wave = new LedEncoder(Chip.Sk6805, null, new SpidevProfile(board)).Waveform!;
        AssertShared(Chip.Sk6805, wave.Pulses, wave.SuitedRevisions);
    });

    [Theory]
    [MemberData(nameof(Chips))]
    public void Every_Pi_gets_a_DPI_mode_that_suits_both(Chip chip) => Assert.All(DpiBoard.All, board =>
    {
        var plan = DpiPlan.ForOverlay(new DpiRequest(chip, [300], options: null) { Board = board });
        AssertShared(chip, plan.Waveform.Pulses, plan.SuitedRevisions);
        Assert.Empty(plan.Warnings);
    });

    [Fact]
    public void A_DPI_mode_with_no_room_for_that_still_takes_its_lanes_with_a_short_zero()
    {
        var request = new DpiRequest(Chip.Ws2812b, [1100], options: null) { Board = DpiBoard.Pi4 };
        var plan = DpiPlan.ForMode(request, RecordingScreen.UsualMode, "DPI-1");
        Assert.InRange(plan.Waveform.Pulses[0].DurationNs, 250, 380);
        Assert.Equal(["ws2812b"], plan.SuitedRevisions);
        Assert.Matches("but not ws2812b-v5.*dtoverlay=vc4-kms-dpi-generic", Assert.Single(plan.Warnings));

        plan = DpiPlan.ForMode(request with { Board = DpiBoard.Pi5 }, RecordingScreen.UsualMode, "DPI-1");
        AssertShared(Chip.Ws2812b, plan.Waveform.Pulses, plan.SuitedRevisions);
    }

    [Theory]
    [InlineData(322, 4, 332)]
    [InlineData(323, 3, 364)]
    [InlineData(434, 3, 396)]
    public void A_strip_that_is_too_long_for_four_slots_gets_the_shortest_zero(int pixels, int slots, double zeroNs)
    {
        using var leds = new SimulatedStrip(Chip.Ws2812b, pixels, new() { Port = new SpidevProfile(SpidevBoard.Pi4) });
        using var strip = new LedStrip(leds, Chip.Ws2812b, pixels);
        Assert.Equal((slots, zeroNs), (strip.Waveform!.Symbols.Slots, strip.Waveform.Pulses[0].DurationNs));
        Assert.Equal(slots == 4 ? 2 : 1, strip.Waveform.SuitedRevisions.Count);
        Assert.Equal(slots == 3, strip.Warnings.Any(text => Regex.IsMatch(text, "not ws2812b-v5.*bufsiz=8192")));
    }

    [Fact]
    public void A_stock_Pi_5_takes_a_reel_of_300_and_offers_three_slots_for_more()
    {
        using var leds = new SimulatedStrip(Chip.Ws2812b, 400, new() { Port = new SpidevProfile(SpidevBoard.Pi5) });
        LedStrip Open(int pixels, LedOptions? options = null) => new(leds, Chip.Ws2812b, pixels, options, true);
        Assert.Empty(Open(300).Warnings);
        string message = Assert.Throws<ArgumentException>(() => Open(400)).Message;
        Assert.Matches("reboot. Or set Slots to 3, which fits 4.. pixels; the risk is that a pause", message);
        using LedStrip strip = Open(400, new() { Slots = 3 });
        strip.Pixels.Fill(Sample.Red);
        strip.Show();
        Assert.Equal(strip.Pixels.ToArray(), leds.Colors());
    }

    [Theory]
    [MemberData(nameof(Chips))]
    public void Every_clock_that_the_own_sheet_takes_still_works(Chip chip)
    {
        OneWireTiming own = ChipInfo.Get(chip).Timing!;
        IReadOnlyList<ClockRange> ranges = TimingSolver.FindRanges(own);
        for (int hertz = 1_500_000; hertz < 9_000_000; hertz += 37_501)
        {
            if (ranges.Any(range => range.MinHz <= hertz && hertz <= range.MaxHz))
            {
                Waveform wave = new LedEncoder(chip, new() { ClockHz = hertz }).Waveform!;
                Assert.Contains(ChipInfo.Get(chip).Name, wave.SuitedRevisions);
            }
        }
    }

    [Fact]
    public void A_given_clock_that_rules_it_out_gets_the_short_zero_and_a_warning()
    {
        // With 160 ns a slot, the sheet of 2013 takes a zero of 320 or of 480 ns.
        var encoder = new LedEncoder(Chip.Ws2812b, new() { ClockHz = 6_250_000 });
        Assert.Equal(320, encoder.Waveform!.Pulses[0].DurationNs);
        Assert.Contains("suits ws2812b of 2013, but not ws2812b-v5", Assert.Single(encoder.Warnings));
    }

    [Fact]
    public void With_no_port_the_default_clock_stays()
    {
        var encoder = new LedEncoder(Chip.Ws2812b);
        Assert.Equal("100/110 at 2.4 MHz", $"{encoder.Waveform}");
        Assert.Equal(["ws2812b"], encoder.Waveform!.SuitedRevisions);
        Assert.Empty(new LedEncoder(Chip.Apa104).Waveform!.SuitedRevisions);
    }

    [Theory]
    [MemberData(nameof(Chips))]
    public void The_simulated_strip_takes_either_revision_under_the_common_name(Chip chip)
    {
        foreach (ChipInfo revision in new[] { ChipInfo.Get(chip), ChipInfo.Parse(s_shared[chip].Later) })
        {
            Assert.All(TimingSolver.FindRanges(revision.Timing!).Where(range => range.BestMarginNs > 1), range =>
            {
                int hertz = (int)Math.Clamp(range.BestHz, range.MinHz + 1, range.MaxHz);
                var options = new LedOptions { ClockHz = hertz, Symbols = range.Symbols };
                var encoder = new LedEncoder(revision.Chip, options);
                using var leds = new SimulatedStrip(chip, 5);
                leds.Write(encoder.Frame(Sample.Pixels(5)), encoder.RequestedClockHz);
                Assert.Empty(leds.Violations);
                Assert.Equal(Sample.Pixels(5), leds.Colors());
            });
        }
    }

    [Fact]
    public void A_mixed_chain_suits_every_revision_of_each_chip()
    {
        using LedController leds = LedController.Simulate(LedSettings.Parse("""
            { "board": "pi5", "segments": [{ "chip": "ws2812b", "pixels": 4 }, { "chip": "sk6812-rgbw", "pixels": 3 }] }
            """));
        leds.Show(Sample.Pixels(7));
        Assert.True(leds.Flush(TimeSpan.FromSeconds(30)));
        Assert.Empty(leds.Outputs[0].Simulation!.Violations);

        using var port = new RecordingPort(new SpidevProfile(SpidevBoard.Pi5));
        var settings = LedSettings.Parse("""
            { "segments": [{ "chip": "ws2812b", "pixels": 4 }, { "chip": "sk6812-rgbw", "pixels": 3 }] }
            """);
        using (var real = LedController.Open(settings, _ => port))
        {
            real.Show(Sample.Pixels(7));
        }

        // The chain's 24 bytes are whole pixels of either chip, so each later revision can judge all the pulses.
        Assert.All([Chip.Ws2812bV5, Chip.Sk6812Rgbw2025], revision =>
        {
            using var strip = new SimulatedStrip(revision, 8);
            strip.Write(port.Transfers[^1], 3_030_303);
            Assert.Equal((1, 0), (strip.FrameCount, strip.Violations.Count));
        });
    }

    [Fact]
    public void The_two_WS2818_stay_apart() => Assert.Equal(
        ["ws2818"], new LedEncoder(Chip.Ws2818, null, new SpidevProfile(SpidevBoard.Pi4)).Waveform!.SuitedRevisions);

    private static void AssertShared(Chip chip, IReadOnlyList<Pulse> pulses, IReadOnlyList<string> revisions)
    {
        (string later, TimingWindow[] windows) = s_shared[chip];
        Assert.All(windows, (window, i) => Assert.InRange(pulses[i].DurationNs, window.MinNs, window.MaxNs));
        Assert.Equal([ChipInfo.Get(chip).Name, later], revisions);
    }
}
