using System.Collections.Concurrent;
using Apa10x.Cli;
using Apa10x.Cli.Displays;
using Apa10x.Cli.Input;
using Apa10x.Cli.Playback;

namespace Apa10x.Tests.Cli;

/// <summary>Real LEDs that need frames while the source gives none.</summary>
public sealed class UpkeepTests : IDisposable
{
    private const string Black = "black";

    private readonly Leds _leds = new();
    private readonly StringWriter _error = new();
    private readonly Host _host;
    private volatile Func<bool>? _signal;

    public UpkeepTests() => _host = new(Stream.Null, Stream.Null, _error)
    {
        OnStopSignal = action =>
        {
            _signal = action;
            return Stream.Null;
        },
    };

    [Fact]
    public void Every_chip_with_a_demo_is_refreshed_at_half_its_limit_or_faster()
    {
        ChipInfo[] chips = [.. ChipInfo.All.Where(chip => chip.KeepAlive is not null)];
        Assert.NotEmpty(chips);
        Assert.All(chips, chip => Assert.True(Refresh.For(chip, dithers: false)!.Delay <= chip.KeepAlive / 2));
    }

    [Theory]
    [InlineData(Chip.Tm1814, false)]
    [InlineData(Chip.Ws2812b, true)]
    public void A_stalled_source_has_its_last_whole_frame_repeated(Chip chip, bool dithers)
    {
        IEnumerable<Frame> Pipe()
        {
            byte[] pixels = [1, 1, 1];
            yield return new(pixels);
            pixels[0] = 2;
            _leds.Await("010101", times: 3);
        }

        byte[]? lit = CreatePlayer(chip, frameCount: 9, dithers).Play(Pipe());
        Assert.Equal([1, 1, 1], lit);
        Assert.All(_leds.Sent.SkipWhile(frame => frame == Black), frame => Assert.Equal("010101", frame));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_still_or_slow_picture_is_refreshed_until_a_signal(int frames)
    {
        Player player = CreatePlayer(Chip.Tm1814, frameCount: null);
        Assert.Contains("kept refreshed until Ctrl+C, so that tm1814 does not start its demo", _error.ToString());

        Task playing = Background.Start(() => player.Play(Enumerable.Repeat(new Frame([1, 1, 1]), frames)));
        _leds.Await("010101", times: 4);
        _signal!();
        await playing.WaitAsync(Eventually.Patience);
        Assert.Equal(Black, _leds.Sent.Last());
    }

    [Fact]
    public void Black_is_sent_until_the_first_frame_comes()
    {
        IEnumerable<Frame> Network()
        {
            _leds.Await(Black, times: 2);
            yield return new([1, 1, 1]);
        }

        CreatePlayer(Chip.Tm1814, frameCount: 1).Play(Network());
        Assert.Equal("010101", _leds.Sent.Last());
    }

    [Fact]
    public void Black_is_sent_while_a_pipe_withholds_its_first_bytes()
    {
        var source = new FrameSource(default, PixelFormat.Rgb, SourceKind.Stream, []);
        FrameSource Open()
        {
            _leds.Await(Black, times: 2);
            return source;
        }

        Assert.Same(source, CreateUpkeep(Chip.Tm1814, frameCount: null).AwaitSource(Open, () => _leds));
    }

    [Fact]
    public void Other_chips_get_a_still_picture_once()
    {
        Assert.Null(CreatePlayer(Chip.Ws2812b, frameCount: null).Play([new([1, 1, 1])]));
        Assert.Equal(["010101"], _leds.Sent);
        Assert.Empty(_error.ToString());
    }

    [Fact]
    public void A_picture_that_is_kept_alive_is_still_dithered()
    {
        Upkeep upkeep = CreateUpkeep(Chip.Tm1814, frameCount: null);
        Assert.True(upkeep.Adjust(new() { Dither = true }, SourceKind.Still).Dither);
    }

    public void Dispose()
    {
        _error.Dispose();
        _leds.Dispose();
    }

    private Upkeep CreateUpkeep(Chip chip, long? frameCount) =>
        new(ChipInfo.All.Single(each => each.Chip == chip), isSimulated: false, frameCount, _host);

    private Player CreatePlayer(Chip chip, long? frameCount, bool dithers = false)
    {
        Upkeep upkeep = CreateUpkeep(chip, frameCount);
        upkeep.Announce();
        return new(_leds, PixelFormat.Rgb, _host, () => { })
        {
            FramesPerSecond = 0.001,
            Refresh = upkeep.GetRefresh(new() { Dither = dithers }),
            HoldsLastFrame = upkeep.HoldsLastFrame,
        };
    }

    private sealed class Leds : IDisplay
    {
        public ConcurrentQueue<string> Sent { get; } = new();

        public double MaxFrameRate => 1000;

        public void Await(string frame, int times) =>
            Eventually.Holds(() => Sent.Count(each => each == frame) >= times);

        public void Show(ReadOnlySpan<byte> pixels, PixelFormat format) => Sent.Enqueue(Convert.ToHexString(pixels));

        public void Blank() => Sent.Enqueue(Black);

        public void Start()
        {
        }

        public void Finish()
        {
        }

        public void Dispose()
        {
        }
    }
}
