using Apa10x.Cli;
using Apa10x.Cli.Displays;
using Apa10x.Cli.Input;
using Apa10x.Cli.Playback;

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
        string text = Run("--pattern rainbow", host => host with { OutputIsTerminal = true, AllowsColor = allowsColor }).Text;
        Assert.Equal(allowsColor, text.Contains('\e'));
        Assert.Contains(allowsColor ? "\e[38;2;255;0;0m● " : "  ff0000 ", text);
        Assert.Contains($"Simulated: {frames} frame", text);
    }

    [Theory]
    [InlineData("--matrix 200x100")]
    [InlineData("--pixels 5000")]
    public void The_picture_keeps_inside_the_window(string size)
    {
        string text = Run($"--pattern rainbow --frames 1 {size}", host => host with { OutputIsTerminal = true, GetTerminalSize = () => (60, 20) }).Text;
        string[] lines = System.Text.RegularExpressions.Regex.Replace(text, @"\e\[[0-9;]*[A-Za-z]", "").Split('\n');
        Assert.InRange(lines.Length, 10, 20);
        Assert.InRange(lines.Max(line => line.Length), 40, 59);
    }

    [Fact]
    public void A_matrix_is_drawn_as_the_viewer_sees_it() =>
        Assert.StartsWith("frame 0\n  010101 020202\n  030303 040404\n", Run("--color 010101,020202,030303,040404 --matrix 2x2 --serpentine --rotate 90").Text);

    [Theory]
    [InlineData("--pattern chase --pixels 3 --frames 2", "frame 1\n  808080 ffffff 404040\n")]
    [InlineData("--pattern ruler --pixels 11", "181818 00ff00 181818 181818 181818 181818 ff0000\n  ffff00\n")]
    [InlineData("--pattern rgb --pixels 7", "  ff0000 00ff00 00ff00 0000ff 0000ff 0000ff 000000\n")]
    [InlineData("--pattern rgb --matrix 2x3 --columns", "  ff0000 0000ff\n  00ff00 0000ff\n  00ff00 0000ff\n")]
    [InlineData("--pattern rgb --pixels 1 --fps 1 --frames 4", "ff0000\nframe 1\n  00ff00\nframe 2\n  00ff00\nframe 3\n  0000ff\n")]
    public void Patterns_draw_what_they_promise(string options, string expected) => Assert.Contains(expected, Run(options).Text);

    [Theory]
    [MemberData(nameof(Sample.AllOrders), MemberType = typeof(Sample))]
    public void The_colour_test_names_the_order_of_the_strip(ColorOrder real)
    {
        using var leds = new Apa10x.Simulation.SimulatedStrip(Chip.Apa104, 6, new() { Order = real });
        leds.Write(new LedEncoder(Chip.Apa104, new() { Order = ColorOrder.Gbr }).Frame(PatternSource.Create(Pattern.Rgb, new(6, 1, false), 30).Frames.Single().Pixels, PixelFormat.Rgb), 2_400_000);
        string Seen(int led) => leds.Pixels[led].R > 0 ? "red" : leds.Pixels[led].G > 0 ? "green" : "blue";
        Assert.Contains($"1 {Seen(0)}, 2 {Seen(1)}, 3 {Seen(3)}: --order {real.ToString().ToLowerInvariant()}", Run("--pattern rgb --order gbr").Text);
    }

    [Fact]
    public void A_simulated_board_warns_of_its_default_bufsiz() => Assert.Contains("spidev.bufsiz=8192", Run("--color red --board pi4 --pixels 500").Error);

    [Fact]
    public void Late_wake_ups_do_not_add_up()
    {
        Assert.Contains("Simulated: 601 frames at 60.0 a second", Run("--input - --pixels 1 --fps 60", input: new byte[601 * 3]).Text);
        Assert.InRange(_time.Elapsed.TotalSeconds, 10, 10.01);
    }

    [Fact]
    public void A_GIF_plays_at_its_own_pace_and_repeats_on_request()
    {
        Assert.Contains("frame 4\n  ff0000\n\n", Run("--input - --frames 5", input: TestImages.Gif(25, [1], [2])).Text);
        Assert.InRange(_time.Elapsed.TotalSeconds, 1, 1.01);
    }

    [Fact]
    public void A_raw_file_repeats_on_request_and_a_pipe_cannot()
    {
        using var files = new Workspace();
        string file = files.Write("frames.rgb", [1, 1, 1, 2, 2, 2]);
        Assert.Contains("frame 2\n  010101\n\n", ToolRun.Of("show --chip apa104 --pixels 1 --frames 3 --fps 1000", "--input", file).Succeeds().Text);
        ToolRun.Of([1, 1, 1, 2, 2, 2], "show --chip apa104 --pixels 1 --input - --loop").IsRefused("cannot repeat a pipe");
    }

    [Fact]
    public void A_failed_frame_is_sent_again_while_patience_lasts()
    {
        int writes = 0;
        var port = new RecordingPort { OnWrite = () => _ = ++writes is 2 or 3 or > 4 ? throw new IOException("Unplugged.") : 0 };
        using var display = new StripDisplay(new(port, Chip.Apa102, 1), port, TextWriter.Null) { Patience = TimeSpan.FromSeconds(5) };
        var host = new Host(Stream.Null, Stream.Null, TextWriter.Null) { Time = _time, OnStopSignal = _ => Stream.Null };
        var player = new Player(display, PixelFormat.Rgb, host, () => { });

        Assert.Throws<IOException>(() => player.Play([new([1, 1, 1]), new([2, 2, 2]), new([3, 3, 3])]));
        Assert.Equal([1, 2], port.Transfers.Select(transfer => transfer[5]));
        Assert.InRange(_time.Elapsed.TotalSeconds, 5, 7);
    }

    [Theory]
    [InlineData("--pattern sparkle", "Choose from: rainbow, chase, ruler, rgb")]
    [InlineData("--pattern rainbow --color red", "exactly one of")]
    [InlineData("--pattern rainbow --fps 0", "--fps: 0 is out of range")]
    [InlineData("--pattern rainbow --pixels 2000000", "for the simulated strip")]
    [InlineData("--pattern rainbow --device ft232h", "Add --pixels")]
    [InlineData("--color red --device spi0", "is not a device")]
    [InlineData("--color red --device ft232h --board pi4", "Leave --board out")]
    public void A_mistake_gets_one_line_and_no_output(string options, string message) => ToolRun.Of("show --chip apa104 " + options).IsRefused(message);

    private ToolRun Run(string options, Func<Host, Host>? configure = null, byte[]? input = null) =>
        ToolRun.Of(input ?? [], host => (configure?.Invoke(host) ?? host) with { Time = _time }, "show --chip apa104 " + options).Succeeds();
}
