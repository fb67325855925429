using System.Text.RegularExpressions;
using Apa10x.Cli;
using Apa10x.Cli.Input;
using Apa10x.Simulation;

namespace Apa10x.Tests.Cli;

public class ShowTests
{
    private readonly JumpingTime _time = new();

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Redirected_output_is_plain_and_ends_by_itself(Chip chip)
    {
        string text = ToolRun.Of($"show --chip {chip} --color 505050 --pixels 2").Succeeds().Text;
        string grey = $"({Sample.AsShown(0x50, chip):x2}){{3}}(00){{0,2}}";
        Assert.Matches($"^frame 0\n  {grey} {grey}\n", text);
        Assert.Contains("frames a second\nSimulated: 1 frame, 0 timing violations", text);
    }

    [Theory]
    [InlineData(true, 120)]
    [InlineData(false, 1)]
    public void A_terminal_gets_an_animation_in_colour_unless_NO_COLOR_is_set(bool allowsColor, int frames)
    {
        Host OnTerminal(Host host) => host with { OutputIsTerminal = true, AllowsColor = allowsColor };
        string text = Run("--pattern rainbow", OnTerminal).Text;
        Assert.Equal(allowsColor, text.Contains('\e'));
        Assert.Contains(allowsColor ? "\e[38;2;255;0;0m● " : "  ff0000 ", text);
        Assert.Contains($"Simulated: {frames} frame", text);
    }

    [Theory]
    [InlineData("--matrix 200x100")]
    [InlineData("--pixels 5000")]
    public void The_picture_keeps_inside_the_window(string size)
    {
        static Host InSmallWindow(Host host) => host with { OutputIsTerminal = true, GetTerminalSize = () => (60, 20) };
        string text = Run($"--pattern rainbow --frames 1 {size}", InSmallWindow).Text;
        string[] lines = Regex.Replace(text, @"\e\[[0-9;]*[A-Za-z]", "").Split('\n');
        Assert.InRange(lines.Length, 10, 20);
        Assert.InRange(lines.Max(line => line.Length), 40, 59);
    }

    [Fact]
    public void A_matrix_is_drawn_as_the_viewer_sees_it() => Assert.StartsWith(
        "frame 0\n  010101 020202\n  030303 040404\n",
        Run("--color 010101,020202,030303,040404 --matrix 2x2 --serpentine --rotate 90").Text);

    [Theory]
    [InlineData("--pattern chase --pixels 3 --frames 2", "frame 1\n  808080 ffffff 404040\n")]
    [InlineData("--pattern ruler --pixels 11", "181818 00ff00 181818 181818 181818 181818 ff0000\n  ffff00\n")]
    [InlineData("--pattern rgb --pixels 7", "  ff0000 00ff00 00ff00 0000ff 0000ff 0000ff 000000\n")]
    [InlineData("--pattern rgb --matrix 2x3 --columns", "  ff0000 0000ff\n  00ff00 0000ff\n  00ff00 0000ff\n")]
    [InlineData(
        "--pattern rgb --pixels 1 --fps 1 --frames 4",
        "ff0000\nframe 1\n  00ff00\nframe 2\n  00ff00\nframe 3\n  0000ff\n")]
    public void Patterns_draw_what_they_promise(string options, string expected) =>
        Assert.Contains(expected, Run(options).Text);

    [Theory]
    [MemberData(nameof(Sample.AllOrders), MemberType = typeof(Sample))]
    public void The_colour_test_names_the_order_of_the_strip(ColorOrder real)
    {
        using var leds = new SimulatedStrip(Chip.Apa104, 6, new() { Order = real });
        InstallationInfo info = InstallationInfo.Of(new() { Chip = "apa104", Pixels = 6 });
        byte[] pixels = PatternSource.Create(Pattern.Rgb, new(6, 1, IsMatrix: false), 30, info).Frames.Single().Pixels;
        var encoder = new LedEncoder(Chip.Apa104, new() { Order = ColorOrder.Gbr });
        leds.Write(encoder.Frame(pixels, PixelFormat.Rgb), 2_400_000);

        string Seen(int led) => leds.Pixels[led].R > 0 ? "red" : leds.Pixels[led].G > 0 ? "green" : "blue";
        string advice = $"1 {Seen(0)}, 2 {Seen(1)}, 3 {Seen(3)}: --order {real.ToString().ToLowerInvariant()}";
        Assert.Contains(advice, Run("--pattern rgb --order gbr").Text);
    }

    [Fact]
    public void A_simulated_board_warns_of_its_default_bufsiz() =>
        Assert.Contains("spidev.bufsiz=8192", Run("--color red --board pi4 --pixels 500").Error);

    [Theory]
    [InlineData("--pattern sparkle", "Choose from: rainbow, chase, ruler, rgb")]
    [InlineData("--pattern rainbow --color red", "exactly one of")]
    [InlineData("--pattern rainbow --fps 0", "--fps: 0 is out of range")]
    [InlineData("--pattern rainbow --pixels 2000000", "for the simulated strip")]
    [InlineData("--pattern rainbow --device ft232h", "Add --pixels")]
    [InlineData("--color red --device spi0", "is not a device")]
    [InlineData("--color red --device ft232h --board pi4", "Leave --board out")]
    public void A_mistake_gets_one_line_and_no_output(string options, string message) =>
        ToolRun.Of("show --chip apa104 " + options).IsRefused(message);

    private ToolRun Run(string options, Func<Host, Host>? configure = null)
    {
        Host Configure(Host host) => (configure?.Invoke(host) ?? host) with { Time = _time };
        return ToolRun.Of([], Configure, "show --chip apa104 " + options).Succeeds();
    }
}
