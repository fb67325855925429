using System.IO.Pipelines;
using Apa10x.Cli;
using Apa10x.Cli.Displays;
using Apa10x.Cli.Input;
using Apa10x.Cli.Playback;

namespace Apa10x.Tests.Cli;

/// <summary>The pace of <c>show</c>, and what it leaves on the strip.</summary>
public sealed class PlayingTests : IDisposable
{
    private const string DimStill = "show --chip ws2812b --color 402010 --pixels 8 --brightness 6";

    private readonly JumpingTime _time = new();
    private readonly Workspace _files = new();

    private Host QuietHost =>
        new(Stream.Null, Stream.Null, TextWriter.Null) { Time = _time, OnStopSignal = _ => Stream.Null };

    [Fact]
    public void Late_wake_ups_do_not_add_up()
    {
        ToolRun run = Run("--input - --pixels 1 --fps 60", new byte[601 * 3]);
        Assert.Contains("Simulated: 601 frames at 60.0 a second", run.Text);
        Assert.InRange(_time.Elapsed.TotalSeconds, 10, 10.01);
    }

    [Fact]
    public void A_GIF_plays_at_its_own_pace_and_repeats_on_request()
    {
        Assert.Contains("frame 4\n  ff0000\n\n", Run("--input - --frames 5", TestImages.Gif(25, [1], [2])).Text);
        Assert.InRange(_time.Elapsed.TotalSeconds, 1, 1.01);
    }

    [Fact]
    public void A_raw_file_repeats_on_request_and_a_pipe_cannot()
    {
        byte[] frames = [1, 1, 1, 2, 2, 2];
        string file = _files.Write("frames.rgb", frames);
        ToolRun run = ToolRun.Of("show --chip apa104 --pixels 1 --frames 3 --fps 1000 --input", file).Succeeds();
        Assert.Contains("frame 2\n  010101\n\n", run.Text);
        ToolRun.Of(frames, "show --chip apa104 --pixels 1 --input - --loop").IsRefused("cannot repeat a pipe");
    }

    [Fact]
    public void Live_skips_to_the_newest_frame_while_the_strip_is_busy()
    {
        using var isShowing = new ManualResetEventSlim();
        using var isAllRead = new ManualResetEventSlim();
        IEnumerable<Frame> Camera()
        {
            for (byte number = 1; number <= 100; number++)
            {
                yield return new([number]);
                Assert.True(isShowing.Wait(Eventually.Patience));
            }

            isAllRead.Set();
        }

        List<byte> shown = [];
        foreach (Frame frame in NewestFrames.Of(Camera()))
        {
            isShowing.Set();
            Assert.True(isAllRead.Wait(Eventually.Patience));
            shown.Add(frame.Pixels[0]);
        }

        Assert.Equal([1, 100], shown);
    }

    [Fact]
    public void Live_never_waits_and_ends_on_the_last_frame()
    {
        ToolRun run = Run("--input - --pixels 1 --live", [.. new byte[3 * 600], 1, 2, 3]);
        Assert.Contains("  010203\n\n", run.Text);
        Assert.Equal(TimeSpan.Zero, _time.Elapsed);
    }

    [Fact]
    public void Live_shows_each_frame_as_it_comes_and_a_rate_is_its_limit()
    {
        var pipe = new Pipe();
        using Stream writer = pipe.Writer.AsStream();
        using var tool = new RunningTool(
            "show --chip ws2812b --input - --raw --pixels 1 --live --fps 2 --frames 2",
            host => host with { Input = pipe.Reader.AsStream(), Time = _time });
        writer.Write([1, 1, 1]);
        tool.AwaitOutput("frame 0\n  010101\n");
        writer.Write([2, 2, 2]);
        tool.EndsWith(0);
        Assert.Contains("frame 1\n  020202\n\n", tool.Output);
        Assert.True(_time.Elapsed.TotalSeconds >= 0.5);
    }

    [Fact]
    public void A_live_limit_counts_from_a_frames_arrival()
    {
        IEnumerable<Frame> AfterAPause()
        {
            _time.Elapsed += TimeSpan.FromSeconds(10);
            yield return new([1, 1, 1]);
            yield return new([2, 2, 2]);
        }

        List<double> seconds = [];
        using LedController leds = LedController.Simulate(new() { Chip = "apa102", Pixels = 1 });
        var display = new SharedDisplay(leds, QuietHost) { AfterFrame = () => seconds.Add(_time.Elapsed.TotalSeconds) };
        var player = new Player(display, QuietHost) { IsLive = true, FramesPerSecond = 2 };
        using var stop = new StopSignal(QuietHost);
        player.Play(AfterAPause(), stop);
        Assert.InRange(seconds[1] - seconds[0], 0.5, 0.51);
    }

    [Theory]
    [InlineData(2, "--matrix 800x1", "A frame takes 24.6 ms on the wire, and the GIF gives it 20,")]
    [InlineData(10, "--matrix 2000x1", null)]
    [InlineData(2, "--matrix 800x1 --fps 40", null)]
    [InlineData(10, "--matrix 800x1 --fps 41", "The wire carries at most 40.6 frames a second")]
    public void The_rate_warning_goes_by_the_rate_that_is_played(byte centiseconds, string options, string? warning)
    {
        string error = Run($"--input - {options}", TestImages.Gif(centiseconds, [1], [2])).Error;
        string[] warnings = [.. error.Split('\n').Where(line => line.StartsWith("warning", StringComparison.Ordinal))];
        Assert.Equal(warning is null ? 0 : 1, warnings.Length);
        Assert.All(warnings, line => Assert.Contains(warning!, line));
    }

    [Theory]
    [InlineData("--dither")]
    [InlineData("--dither --frames 1")]
    public void A_dithered_picture_that_is_sent_once_is_rounded_plainly_and_ends(string options)
    {
        ToolRun run = ToolRun.Of($"{DimStill} {options}").Succeeds();
        Assert.Equal(ToolRun.Of(DimStill).Text, run.Text);
        Assert.Contains("rounded plainly. Use --loop", run.Error);
    }

    [Fact]
    public void A_picture_that_is_repeated_is_dithered()
    {
        ToolRun run = ToolRun.Of($"{DimStill} --dither --frames 2 --fps 1000").Succeeds();
        Assert.True(run.Text.Split('\n')[1].Split(' ', StringSplitOptions.RemoveEmptyEntries).Distinct().Count() > 1);
        Assert.Empty(run.Error);
    }

    [Theory]
    [InlineData("--raw")]
    [InlineData("--raw --live")]
    public void An_error_in_the_source_blanks_the_strip(string options)
    {
        ToolRun run = ToolRun.Of([1, 2, 3, 4], $"show --chip ws2812b --input - --pixels 1 {options}");
        Assert.Equal((2, "frame 0\n  010203\nframe 1\n  000000\n"), (run.ExitCode, run.Text));
        Assert.Contains("ends inside a frame", run.Error);
    }

    [Fact]
    public void The_preview_shows_where_each_output_begins()
    {
        string config = _files.Write("leds.json", """
            { "chip": "apa102", "outputs": [{ "pixels": 2 }, { "pixels": 3, "skip": 1, "reverse": true }] }
            """u8.ToArray());
        Host OnTerminal(Host host) => host with { OutputIsTerminal = true };
        string text = ToolRun.Of([], OnTerminal, "show --color red,red,red,red,black --config", config).Succeeds().Text;
        Assert.Equal("◆●●●◇", string.Concat(text.Where("◆◇●·".Contains)));
        Assert.Contains("The outputs begin at the pixels 0, 4", text);
    }

    public void Dispose() => _files.Dispose();

    private ToolRun Run(string options, byte[] input) =>
        ToolRun.Of(input, host => host with { Time = _time }, "show --chip ws2812b " + options).Succeeds();
}
