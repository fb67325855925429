using Apa10x.Cli.Doctor;
using Apa10x.Dpi;
using Apa10x.Simulation;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Lanes;

/// <summary>Each Pi's own limit of lines, and its real clock.</summary>
public class DpiBoardTests
{
    /// <summary>A line holds 40 bits, so 3,400 pixels and their reset take 2,043 lines and 3 of blanking.</summary>
    [Theory]
    [InlineData("pi3", 3400, null)]
    [InlineData("pi3", 3410, "a Pi 0-3 takes 2048 lines")]
    [InlineData("pi4", 12_000, null)]
    [InlineData("pi4", 13_000, "a Pi 4 takes 7680 lines")]
    [InlineData("pi5", 3320, null)]
    [InlineData("pi5", 3330, "a Pi 5 takes 4096 lines but waits only 100 ms for a frame, which is 1995")]
    public void A_named_board_has_its_own_limit(string board, int pixels, string? refusal)
    {
        var run = ToolRun.Of($"timing --chip apa104 --device dpi --board {board} --lanes 1 --pixels {pixels}");
        if (refusal is null)
        {
            Assert.Equal("", run.Succeeds().Error);
        }
        else
        {
            Assert.Contains(refusal, run.Error.ReplaceLineEndings(" "));
            Assert.Equal(2, run.ExitCode);
        }
    }

    [Fact]
    public void With_no_board_a_tall_mode_names_those_that_cannot_show_it()
    {
        var request = new DpiRequest(Chip.Ws2812b, [5000], options: null);
        string warning = Assert.Single(DpiPlan.ForOverlay(request).Warnings);
        string refusal =
            Assert.Throws<ArgumentException>(() => DpiPlan.ForMode(request, RecordingScreen.UsualMode, "")).Message;
        Assert.All([warning, refusal], text => Assert.Matches("Pi 0-3 takes 2048 lines; a Pi 5 takes 4096", text));
    }

    /// <summary>Puts each edge of 64 lines on the 54 MHz tick that a fractional divider would give it.</summary>
    [Theory]
    [InlineData(Chip.Apa104)]
    [InlineData(Chip.Ws2812bV5)]
    [InlineData(Chip.Fw1906)]
    public void The_margin_on_a_Pi_4_is_that_of_its_real_edges(Chip chip)
    {
        var request = new DpiRequest(chip, [20], options: null) { Board = DpiBoard.Pi4 };
        DpiWaveform wave = DpiPlan.ForOverlay(request).Waveform;
        static double ToNanoseconds(long clock) => clock * 54_000_000 / 38_400_000 * 1e9 / 54e6;
        static double Margin(long first, long last, TimingWindow window)
        {
            double duration = ToNanoseconds(last) - ToNanoseconds(first);
            return Math.Min(duration - window.MinNs, window.MaxNs - duration);
        }

        OneWireTiming timing = request.Timing;
        IEnumerable<double> margins =
            from bit in Enumerable.Range(0, 64 * wave.BitsPerLine)
            let start = wave.Locate(bit)
            let end = wave.Locate(bit + 1)
            from margin in new[]
            {
                Margin(start, start + wave.ZeroHigh, timing.T0H), Margin(start + wave.ZeroHigh, end, timing.T0L),
                Margin(start, start + wave.OneHigh, timing.T1H), Margin(start + wave.OneHigh, end, timing.T1L),
            }
            select margin;
        Assert.Equal(margins.Min(), wave.MarginNs, 1e-3);
    }

    [Fact]
    public void A_Pi_4_gets_the_pulses_that_suit_its_edges()
    {
        var request = new DpiRequest(Chip.Fw1906, [20], options: null);
        DpiWaveform even = DpiPlan.ForOverlay(request).Waveform;
        Assert.Equal(20.4, (even with { Mode = DpiBoard.Pi4.AddEdges(even.Mode) }).MarginNs, 0.1);
        Assert.Equal(29.6, DpiPlan.ForOverlay(request with { Board = DpiBoard.Pi4 }).Waveform.MarginNs, 0.1);
    }

    [Fact]
    public void A_thin_margin_on_a_Pi_4_is_warned_of_and_cured_by_its_own_overlay()
    {
        var anyBoard = new DpiRequest(Chip.Ws2811, [20], options: null);
        DpiRequest pi4 = anyBoard with { Board = DpiBoard.Pi4 };
        Assert.StartsWith("On a Pi 4", Assert.Single(DpiPlan.ForOverlay(anyBoard).Warnings));
        Assert.Contains("of margin", Assert.Single(DpiPlan.ForMode(pi4, RecordingScreen.UsualMode, "").Warnings));
        Assert.Empty(DpiPlan.ForOverlay(pi4).Warnings);
    }

    [Theory]
    [InlineData(38_400_000.0, true, "33.317 ms, which is a pixel clock of 38.400 MHz, 100.0%")]
    [InlineData(25_600_000.0, false, "does not fit at the measured rate: T0H is 625")]
    [InlineData(39_400_000.0, false, "is not as planned")]
    [InlineData(null, true, "cannot be measured")]
    public void Doctor_measures_the_clock_from_the_flips(double? realHz, bool isSound, string finding)
    {
        var screen = new RecordingScreen(RecordingScreen.UsualMode) { RealClockHz = realHz };
        using var strip = new DpiStrip(screen, new(Chip.Apa104, [10], options: null));
        var output = new StringWriter();
        Assert.Equal(isSound, DpiDoctor.Measure(output, strip));
        Assert.Contains(finding, output.ToString());

        var leds = new SimulatedLanes(Chip.Apa104, [10]);
        screen.ScanInto(leds);
        Assert.Equal(new Rgb[10], leds.Lanes[0].Colors());
    }

    [Fact]
    public void A_chip_that_must_be_kept_alive_is_told_that_closing_ends_the_frames()
    {
        var request = new DpiRequest(Chip.Tm1814, [10], new() { Invert = true });
        using var strip = new DpiStrip(new RecordingScreen(DpiPlan.ForOverlay(request).Mode), request);
        Assert.Contains("only while it is open", Assert.Single(strip.Warnings));
    }
}
