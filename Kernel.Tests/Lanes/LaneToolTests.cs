using System.Text.Json;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Lanes;

public class LaneToolTests
{
    [Fact]
    public void Encode_writes_the_planes_of_each_frame()
    {
        int[] lengths = [30, 30, 15];
        byte[] frames = Sample.Bytes(2 * 225);
        byte[] Planes(byte[] rgb) => LaneReference.Planes(Reference.Reorder(rgb, "RGB", "GRB"), lengths, 3);
        ToolRun run = ToolRun.Of(frames, "encode --chip ws2812b --lanes 30,30,15 --input - --format bin").Succeeds();
        Assert.Equal([.. Planes(frames[..225]), .. Planes(frames[225..])], run.Output);
    }

    [Fact]
    public void Hex_has_the_words_of_one_wire_byte_on_each_line() => Assert.Equal(
        "01 01 01 01 01 01 01 01\n02 00 00 00 00 00 00 00\n00 00 00 00 00 00 00 02\n",
        ToolRun.Of("encode --chip apa104 --lanes 2 --color red,008001").Succeeds().Text);

    [Theory]
    [InlineData("ws2812b", "", "slots")]
    [InlineData("ws2812b", "--board dpi", "on DPI at 38.4 MHz")]
    [InlineData("ws2812b", "--board pi5", "slots")]
    [InlineData("tm1814", "--board dpi --invert", "on DPI at 38.4 MHz")]
    [InlineData("apa102", "", "clock and data")]
    public void Simulated_lanes_show_the_picture_that_one_strip_would(string chip, string port, string headline)
    {
        string command = $"show --chip {chip} --matrix 48x24 --serpentine --pattern rainbow";
        string[] parts = ToolRun.Of($"{command} --lanes 24 {port}").Succeeds().Text.Split("\n\n");
        Assert.Equal(ToolRun.Of(command).Succeeds().Text.Split("\n\n")[0], parts[0]);
        Assert.Contains(headline, parts[1]);
        Assert.Contains("1152 pixels in 24 lanes of 48", parts[1]);
        Assert.Contains("1 frame, 0 timing violations", parts[1]);
    }

    [Fact]
    public void An_uneven_cut_is_spelled_out()
    {
        ToolRun run = ToolRun.Of("show --chip ws2812b --color red --pixels 11 --lanes 3").Succeeds();
        Assert.Contains("the first 2 have 4 and the rest 3", run.Error);
        Assert.Contains("11 pixels in 3 lanes of 3 to 4", run.Text);
    }

    [Theory]
    [InlineData("--board pi5")]
    [InlineData("--lanes 3,4")]
    [InlineData("--lanes 3,4 --board dpi")]
    [InlineData("--lanes 3,4 --board pi5")]
    public void The_simulated_LEDs_are_as_many_as_the_layout_has(string route)
    {
        ToolRun run = ToolRun.Of($"show {route} --chip ws2812b --color red,blue --pixels 2 --skip 3 --group 2");
        Assert.Contains("frame 0\n  ff0000 0000ff\n", run.Succeeds().Text);
        Assert.Contains("0 timing violations", run.Text);
    }

    [Theory]
    [InlineData("encode")]
    [InlineData("show")]
    [InlineData("show --board dpi")]
    public void An_order_that_drops_a_colour_is_warned_of_on_every_route(string command) => Assert.Contains(
        "lacks some of r, g and b",
        ToolRun.Of($"{command} --chip ws2812b --order xgb --color red --lanes 1,1").Succeeds().Error);

    [Fact]
    public void A_pattern_with_no_length_gives_every_lane_one() => Assert.Contains(
        "864 pixels in 24 lanes of 36", ToolRun.Of("show --chip ws2812b --lanes 24 --pattern chase").Succeeds().Text);

    [Fact]
    public void Timing_gives_the_overlay_the_margins_the_rate_and_the_pins()
    {
        const string Command = "timing --chip apa104 --board dpi --lanes 24 --pixels 26400";
        string text = ToolRun.Of(Command).Succeeds().Text;
        string[] expected =
        [
            "margin 107.",
            "T1L      442.7 ns  250-550 ns",
            "26400 pixels in 24 lanes of 1100: 33.32 ms, at most 30.0 frames a second",
            "\ndtoverlay=vc4-kms-dpi-generic,rgb888,clock-frequency=38400000\n",
            "\ndtparam=hactive=1920,hfp=0,hsync=1,hbp=0,vactive=663,vfp=1,vsync=1,vbp=1\n",
            "   0    1100  GPIO4        7\n",
            "  23    1100  GPIO27      13\n",
        ];
        Assert.All(expected, part => Assert.Contains(part, text));

        JsonElement json = JsonElement.Parse(ToolRun.Of(Command, "--json").Succeeds().Text);
        Assert.Equal(38.4e6 / 1921 / 666, json.GetProperty("maxFrameRate").GetDouble(), 1e-9);
        IEnumerable<int> pins =
            json.GetProperty("lanes").EnumerateArray().Select(lane => lane.GetProperty("gpio").GetInt32());
        Assert.Equal(Enumerable.Range(4, 24), pins);
    }

    [Fact]
    public void Timing_with_no_length_fills_every_pin_at_30_frames_a_second() => Assert.Contains(
        "24408 pixels in 24 lanes of 1017", ToolRun.Of("timing --board dpi").Succeeds().Text);

    [Fact]
    public void Timing_on_SPI_ports_is_that_of_the_longest_lane()
    {
        string longest = ToolRun.Of("timing --chip ws2812b --board pi5 --pixels 300").Succeeds().Text;
        string lanes = ToolRun.Of("timing --chip ws2812b --board pi5 --lanes 100,300").Succeeds().Text;
        Assert.Contains(longest[..longest.IndexOf("300 pixels", StringComparison.Ordinal)], lanes);
        Assert.EndsWith(longest[longest.IndexOf(" ms, at most", StringComparison.Ordinal)..], lanes);
    }

    [Theory]
    [InlineData("encode --lanes 33 --pixels 66", "--lanes: 33 is out of range")]
    [InlineData("encode --lanes 3,x", "'x' is not a whole number")]
    [InlineData("encode --lanes 0,0", "add up to 0 LEDs")]
    [InlineData("encode --lanes 3,4 --pixels 8", "--lanes adds up to 7 LEDs, but the frame has 8")]
    [InlineData("encode --lanes 4", "too few for 4 lanes")]
    [InlineData("encode --lanes 1,1 --format vcd", "Bit planes have no waveform")]
    [InlineData("encode --lanes 1,1 --clock 3MHz", "--clock shapes an SPI waveform")]
    [InlineData("show --lanes 1,1 --board dpi --clock 3MHz", "DPI has the clock of its mode")]
    [InlineData("show --device dip", "is not a device")]
    [InlineData("show --lanes 25 --pixels 25 --board dpi", "DPI has 24 pins")]
    [InlineData("show --lanes 1,1 --device /nowhere/a", "--lanes gives 2, but --device names 1")]
    [InlineData("show --pixels 2 --device /nowhere/a --device /nowhere/a", "is named twice")]
    [InlineData("show --pixels 2 --device /nowhere/a --device /nowhere/b --lanes 3", "names 2")]
    [InlineData("show --device dpi:Nowhere-9 --board jetson", "Leave --board out")]
    public void Mistakes_are_refused_with_the_cure(string command, string message) =>
        ToolRun.Of($"{command} --chip ws2812b --color red").IsRefused(message);
}
