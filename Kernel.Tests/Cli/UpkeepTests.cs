using System.IO.Pipelines;
using System.Text;

namespace Apa10x.Tests.Cli;

/// <summary>What <c>show</c> does on real ports: with LEDs that need refreshing, and with ports that fail.</summary>
public sealed class UpkeepTests : IDisposable
{
    private const string ThreeFrames = "--chip apa102 --pixels 1 --raw --input - --fps 1000";

    private readonly Dictionary<string, WatchedPort> _ports = new() { ["/dev/a"] = new(), ["ft232h"] = new() };
    private readonly Pipe _input = new();
    private readonly Stream _writer;

    public UpkeepTests() => _writer = _input.Writer.AsStream();

    private WatchedPort Port => _ports["/dev/a"];

    private WatchedPort Usb => _ports["ft232h"];

    [Fact]
    public void A_still_picture_is_refreshed_until_a_signal_and_is_still_dithered()
    {
        using RunningTool tool = Start("--chip tm1814 --color 030303 --brightness 128 --dither --device /dev/a");
        Port.Await(Tm1814(new(1, 1, 1)), times: 2);
        Port.Await(Tm1814(new(2, 2, 2)), times: 2);
        tool.Interrupt();
        tool.EndsWith(0);
        Assert.Contains("so the strip is kept refreshed until Ctrl+C", tool.Error);
        Assert.Equal(Tm1814(default), Port.Transfers[^1]);
    }

    [Theory]
    [InlineData("--input -")]
    [InlineData("--input - --raw")]
    [InlineData("--listen ddp://127.0.0.1:0 --hold")]
    public void A_silent_source_gets_black_and_a_signal_still_ends_the_run(string source)
    {
        using RunningTool tool = Start($"--chip apa102 --pixels 1 {source} --device /dev/a");
        Port.Await(Reference.Apa102Frame([0, 0, 0]));
        tool.Interrupt();
        tool.EndsWith(0);
        Assert.True(Port.IsDisposed);
    }

    [Fact]
    public void A_chip_with_a_demo_is_kept_black_until_the_first_frame_of_a_pipe()
    {
        using RunningTool tool = Start("--chip tm1814 --pixels 1 --input - --frames 1 --device /dev/a");
        Eventually.Holds(() => Port.Transfers.Length >= 2);
        Assert.All(Port.Transfers, frame => Assert.Equal(Tm1814(default), frame));
        _writer.Write([1, 2, 3, 0]);
        _writer.Close();
        tool.EndsWith(0);
        Assert.Equal(Tm1814(new(1, 2, 3)), Port.Transfers[^1]);
    }

    [Fact]
    public void A_port_that_hangs_is_reported_and_a_signal_still_ends_the_run()
    {
        using var release = new ManualResetEventSlim();
        Port.OnWrite = () => release.Wait(Eventually.Patience);
        using RunningTool tool = Start("--chip apa102 --pixels 1 --pattern chase --device /dev/a");
        tool.AwaitError("warning: /dev/a: A write takes far longer than its frame.");
        tool.Interrupt();
        tool.EndsWith(2);
        Assert.Contains("The last frame did not reach /dev/a.", tool.Error);
        release.Set();
    }

    [Fact]
    public void A_run_follows_its_settings_file_and_keeps_the_old_settings_when_the_new_are_refused()
    {
        using var files = new Workspace();
        string Save(string keys) => files.Write(
            "leds.json", Encoding.UTF8.GetBytes($$"""{ "device": "/dev/a", "chip": "apa102", {{keys}} }"""));

        using RunningTool tool = Start($"--input - --raw --order rgb --config {Save("\"pixels\": 1")}");
        _writer.Write([200, 0, 0]);
        Port.Await(Reference.Apa102Frame([200, 0, 0], order: "RGB"));
        Save("\"pixels\": 1, \"brightness\": 0.5");
        Port.Await(Reference.Apa102Frame([100, 0, 0], order: "RGB"));

        Save("\"pixels\": 1, \"brightnes\": 1");
        tool.AwaitError("the old ones stay");
        Save("\"pixels\": 2");
        tool.AwaitError("the old ones stay. The picture's size");
        _writer.Write([0, 200, 0]);
        _writer.Close();
        tool.EndsWith(0);
        Assert.Equal(Reference.Apa102Frame([0, 100, 0], order: "RGB"), Port.Transfers[^1]);
    }

    [Fact]
    public void Any_chip_can_be_given_a_keep_alive()
    {
        using RunningTool tool = Start("--chip apa102 --color 010203 --keep-alive 30 --device /dev/a");
        Port.Await(Reference.Apa102Frame([1, 2, 3]), times: 3);
        tool.Interrupt();
        tool.EndsWith(0);
    }

    [Fact]
    public void Other_chips_get_a_still_picture_once()
    {
        using RunningTool tool = Start("--chip apa102 --color 010203 --device /dev/a");
        tool.EndsWith(0);
        Assert.Equal([Reference.Apa102Frame([1, 2, 3])], Port.Transfers);
        Assert.Empty(tool.Error);
    }

    [Fact]
    public void A_stalled_source_goes_on_dithering_and_ends_rounded_plainly()
    {
        using RunningTool tool = Start($"{ThreeFrames} --brightness 128 --dither --device /dev/a");
        _writer.Write([3, 3, 3]);
        Port.Await(Reference.Apa102Frame([1, 1, 1]), times: 2);
        _writer.Close();
        tool.EndsWith(0);
        Assert.Equal(Reference.Apa102Frame([2, 2, 2]), Port.Transfers[^1]);
    }

    [Fact]
    public void An_error_in_the_port_blanks_the_strip_if_it_can()
    {
        FailWhen(Port, write => write == 2);
        using RunningTool tool = Start($"{ThreeFrames} --device /dev/a", [1, 1, 1, 2, 2, 2, 3, 3, 3]);
        tool.EndsWith(2);
        Assert.Equal([1, 0], Port.Transfers.Select(transfer => transfer[5]));
    }

    [Fact]
    public void An_FT232H_is_waited_for_and_misses_no_frame()
    {
        FailWhen(Usb, write => write == 2);
        using RunningTool tool = Start($"{ThreeFrames} --device ft232h", [1, 1, 1, 2, 2, 2, 3, 3, 3]);
        tool.EndsWith(0);
        Assert.Equal([1, 2, 3], Usb.Transfers.Select(transfer => transfer[5]));
    }

    [Fact]
    public void An_FT232H_that_stays_away_ends_the_run_after_30_seconds()
    {
        var time = new JumpingTime();
        FailWhen(Usb, write => write > 1);
        using RunningTool tool = Start($"{ThreeFrames} --device ft232h", [1, 1, 1, 2, 2, 2, 3, 3, 3], time);
        tool.EndsWith(2);
        Assert.Contains("Unplugged. Trying again for 30 s.", tool.Error);
        Assert.InRange(time.Elapsed.TotalSeconds, 30, 32);
    }

    [Fact]
    public void A_lane_that_fails_lets_the_others_go_on_and_spoils_the_exit_code()
    {
        Usb.Unplug();
        using RunningTool tool = Start("--chip apa102 --color red,blue --frames 3 --device /dev/a --device ft232h");
        tool.EndsWith(2);
        Assert.Equal(3, Port.Transfers.Length);
        Assert.Contains("warning: ft232h: It is unplugged. The other lanes go on.", tool.Error);
        Assert.Contains("The last frame did not reach ft232h. It is unplugged.", tool.Error);
    }

    [Fact]
    public void The_run_ends_when_every_lane_has_failed()
    {
        _ports["/dev/b"] = new();
        Array.ForEach([Port, _ports["/dev/b"]], port => port.Unplug());
        using RunningTool tool = Start("--chip apa102 --pixels 2 --pattern chase --device /dev/a --device /dev/b");
        tool.EndsWith(2);
        Assert.Contains("Every lane has failed. It is unplugged.", tool.Error);
    }

    public void Dispose() => _writer.Dispose();

    private static void FailWhen(WatchedPort port, Func<int, bool> fails)
    {
        int writes = 0;
        port.OnWrite = () => _ = fails(++writes) ? throw new IOException("Unplugged.") : 0;
    }

    private byte[] Tm1814(Rgb color) => new LedEncoder(Chip.Tm1814, port: Port).Frame([color]);

    private RunningTool Start(string options, byte[]? input = null, TimeProvider? time = null) => new(
        $"show {options}",
        host => host with
        {
            Input = (input is null ? _input.Reader : PipeReader.Create(new MemoryStream(input))).AsStream(),
            Time = time ?? host.Time,
            OpenLeds = settings => LedController.Open(settings, device => _ports[device]),
        });
}
