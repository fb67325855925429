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

    [Fact]
    public Task Timing_text_snapshot() => Verify(ToolRun.Of("timing --chip apa104 --pixels 1024").Succeeds().Text);
}
