using System.Text.Json.Nodes;

namespace Apa10x.Tests.Cli;

public class TimingCommandTests
{
    [Theory]
    [InlineData("2400000")]
    [InlineData("2.4MHz")]
    [InlineData("2.4 mhz")]
    [InlineData("2400k")]
    [InlineData("2,4MHz")]
    [InlineData("2.400 MHz")]
    [InlineData("2,400,000 Hz")]
    [InlineData("2_400_000")]
    [InlineData("2.4e6")]
    public void Clocks_are_read_in_every_spelling(string clock)
    {
        JsonNode json = JsonNode.Parse(ToolRun.Of("timing --chip apa104 --json", "--clock", clock).Succeeds().Text)!;
        Assert.Equal((2_400_000, 3), ((int)json["clockHz"]!, (int)json["slots"]!));
        Assert.Equal(("100", "110"), ((string?)json["zero"], (string?)json["one"]));
        Assert.Equal(116.7, (double)json["marginNs"]!, 1);
    }

    [Theory]
    [InlineData("2.4", "Add a unit, as in 2.4MHz")]
    [InlineData("0.8", "as in 0.8MHz.")]
    [InlineData("0", "out of range")]
    [InlineData("2,400k", "thousands or decimals")]
    [InlineData("fast", "is not a frequency")]
    [InlineData("9GHz", "out of range")]
    public void An_unclear_clock_is_refused(string clock, string message) =>
        ToolRun.Of($"timing --chip apa104 --clock {clock}").IsRefused(message);

    [Theory]
    [InlineData("--board pi4 --clock 2.4MHz", 2_380_952, 3)]
    [InlineData("--board Pi5", 3_333_333, 4)]
    [InlineData("--board ft232h", 2_500_000, 3)]
    [InlineData(
        "--clock 960,000 --t0h 900-1100 --t1h 1900-2100 --t0l 1900-2100 --t1l 900-1100 --period 1-9999", 960_000, 3)]
    [InlineData("--slots 6", 4_848_485, 6)]
    [InlineData("--clock 3MHz --t0l 600-1000 --t1h 600-950", 3_000_000, 3)]
    public void Timing_gives_the_real_clock(string options, int hertz, int slots)
    {
        JsonNode json = JsonNode.Parse(ToolRun.Of($"timing --chip apa104 --json {options}").Succeeds().Text)!;
        Assert.Equal((hertz, slots), ((int)Math.Round((double)json["clockHz"]!), (int)json["slots"]!));
    }

    [Fact]
    public void Timing_warns_of_a_frame_over_the_default_bufsiz() => Assert.Contains(
        "spidev.bufsiz=12288",
        ToolRun.Of("timing --chip apa104 --board pi4 --pixels 1024").Succeeds().Error);

    [Theory]
    [InlineData("ws2811", "datasheet", "")]
    [InlineData("ws2812b", "second-hand", "")]
    [InlineData("hd108", "second-hand", "")]
    [InlineData("ucs2904", "nominal", "T0H T1H")]
    [InlineData("tm1829", "nominal", "T0L T1L")]
    [InlineData("tm1809 --pixels 8 --lanes 2", "nominal", "T0L T1L Period")]
    [InlineData("ucs2904 --t0h 200-600", "nominal", "T1H")]
    public void Timing_gives_the_evidence_and_marks_each_assumed_window(string chip, string evidence, string assumed)
    {
        string text = ToolRun.Of($"timing --chip {chip}").Succeeds().Text;
        Assert.Contains($"\nEvidence: {evidence}", text);
        IEnumerable<string> marked = text.Split('\n').Where(row => row.Contains("(assumed window)"));
        Assert.Equal(assumed, string.Join(' ', marked.Select(row => row.Trim().Split(' ')[0])));

        JsonNode json = JsonNode.Parse(ToolRun.Of($"timing --json --chip {chip}").Text)!;
        IEnumerable<JsonNode?> flagged = json["pulses"]?.AsArray().Where(pulse => (bool)pulse!["assumed"]!) ?? [];
        Assert.Equal(evidence, (string?)json["evidence"]);
        Assert.Equal(assumed, string.Join(' ', flagged.Select(pulse => (string?)pulse!["name"])));
    }

    [Fact]
    public void DPI_marks_assumed_windows_too() => Assert.Matches(
        @"(?s)T0H [^\n]*\(assumed window\).*Evidence: nominal",
        ToolRun.Of("timing --chip ucs2904 --board dpi").Succeeds().Text);

    [Theory]
    [InlineData("--pixels 3 --skip 1 --group 2", "3 pixels on 7 LEDs: 243 bytes")]
    [InlineData("--matrix 4x2 --serpentine", "8 pixels: 252 bytes")]
    [InlineData("--pixels 4 --group 2 --lanes 2", "8 pixels in 2 lanes of 4")]
    public void The_frame_is_as_long_as_the_chain_of_LEDs(string layout, string line) =>
        Assert.Contains(line, ToolRun.Of($"timing --chip ws2812b {layout}").Succeeds().Text);

    [Fact]
    public void The_users_own_window_is_not_presented_as_the_datasheets() =>
        Assert.Matches(@"T0H .* 200-600 ns .*\(your window\)", ToolRun.Of("timing --chip apa104 --t0h 200-600").Text);

    [Fact]
    public void A_line_that_rests_high_is_explained_and_needs_no_warning_behind_an_inverter()
    {
        ToolRun direct = ToolRun.Of("timing --chip tm1829").Succeeds();
        Assert.Contains("rests high, so at its pin T0H and T1H are low", direct.Text);
        Assert.Contains("most ports rest low between frames", direct.Error);
        Assert.DoesNotContain("rest low", ToolRun.Of("timing --chip tm1829 --invert").Succeeds().Error);
    }

    [Theory]
    [InlineData("--board pi5", "ws2812b and ws2812b-v5")]
    [InlineData("--board dpi", "ws2812b and ws2812b-v5")]
    [InlineData("--board pi4 --clock 2.4MHz", "ws2812b")]
    public void Timing_says_which_revisions_a_waveform_suits(string port, string revisions)
    {
        string text = ToolRun.Of($"timing --chip ws2812b {port}").Succeeds().Text;
        Assert.Contains($"Revisions that this waveform suits: {revisions}.\n", text);
        Assert.DoesNotContain("(your window)", text);

        JsonNode json = JsonNode.Parse(ToolRun.Of($"timing --chip ws2812b {port} --json").Text)!;
        Assert.Equal(revisions, string.Join(" and ", json["suitedRevisions"]!.AsArray()));
    }

    [Fact]
    public void The_PIO_carries_1024_APA104_at_30_frames_a_second_with_no_warning()
    {
        ToolRun run = ToolRun.Of("timing --device pio --gpio 18 --chip apa104 --pixels 1024 --json").Succeeds();
        Assert.InRange((double)JsonNode.Parse(run.Text)!["maxFrameRate"]!, 30, 35);
        Assert.Empty(run.Error);
    }

    [Fact]
    public Task Timing_text_snapshot() => Verify(ToolRun.Of("timing --chip apa104 --pixels 1024").Succeeds().Text);
}
