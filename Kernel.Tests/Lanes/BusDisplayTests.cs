using Apa10x.Cli;
using Apa10x.Cli.Displays;
using Apa10x.Cli.Lanes;

namespace Apa10x.Tests.Lanes;

public sealed class BusDisplayTests : IDisposable
{
    private static readonly TimeSpan s_timeout = TimeSpan.FromMinutes(1);
    private static readonly int[] s_lengths = [3, 1, 2];

    private readonly StringWriter _warnings = new();

    private readonly RecordingPort[] _ports =
        [new(new SpidevProfile(SpidevBoard.Pi5)), new(Ft232HPort.DefaultProfile), new()];

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Each_port_gets_the_frame_that_a_strip_of_its_own_would(Chip chip)
    {
        PixelFormat format = ChipInfo.Get(chip).PixelFormat;
        int stride = format.BytesPerPixel();
        byte[] pixels = Sample.Bytes(s_lengths.Sum() * stride);
        _ports[0] = new();
        using (BusDisplay display = Open(chip))
        {
            display.Show(pixels, format);
            display.Finish();
        }

        Assert.All(_ports, (port, lane) =>
        {
            byte[] own = pixels[(s_lengths[..lane].Sum() * stride)..][..(s_lengths[lane] * stride)];
            Assert.Equal(new LedEncoder(chip, null, port).Frame(own, format), Assert.Single(port.Transfers));
            Assert.Single(port.Calls, "Dispose");
        });
    }

    [Fact]
    public void One_power_limit_and_one_layout_cover_all_the_ports()
    {
        var options = new LedOptions { PowerLimit = new(60), Layout = PixelLayout.FromIndices([5, 4, 3, 2, 1, 0]) };
        byte[] pixels = Sample.Bytes(18);
        using BusDisplay display = Open(Chip.Ws2801, options);
        display.Show(pixels, PixelFormat.Rgb);

        // A WS2801 frame is its pixels and nothing else.
        byte[] chain = new LedEncoder(Chip.Ws2801, options).Frame(pixels, PixelFormat.Rgb);
        Assert.Equal(chain, _ports.SelectMany(port => port.Transfers[0]));
        Assert.InRange(display.EstimatedMilliamps!.Value, 55, 60);
    }

    [Fact]
    public void The_ports_are_written_at_the_same_time()
    {
        using var allWriting = new Barrier(_ports.Length);
        int met = 0;
        Array.ForEach(_ports, port => port.OnWrite = () =>
            Interlocked.Add(ref met, allWriting.SignalAndWait(s_timeout) ? 1 : 0));
        using BusDisplay display = Open(Chip.Ws2812b);
        display.Blank();
        Assert.Equal(_ports.Length, met);
    }

    [Fact]
    public void A_port_that_fails_is_reported_once_and_the_others_go_on()
    {
        _ports[1].OnWrite = () => throw new IOException("It is unplugged.");
        using BusDisplay display = Open(Chip.Ws2812b);
        for (int frame = 0; frame < 5; frame++)
        {
            display.Blank();
        }

        Assert.Equal([5, 0, 5], _ports.Select(port => port.Transfers.Count));
        Assert.Equal("warning: port 1: It is unplugged. The other lanes go on.", _warnings.ToString().Trim());
        string message = Assert.Throws<IOException>(display.Finish).Message;
        Assert.Equal("The last frame did not reach port 1. It is unplugged.", message);

        _ports[1].OnWrite = null;
        display.Blank();
        display.Finish();
        display.Blank();
        Assert.Equal(2, _ports[1].Transfers.Count);
        Assert.EndsWith("port 1 works again.", _warnings.ToString().Trim());
    }

    [Fact]
    public void A_port_that_hangs_does_not_stall_the_others_and_then_gets_the_newest_frame()
    {
        using var release = new ManualResetEventSlim();
        _ports[2].OnWrite = () => release.Wait(s_timeout);
        using BusDisplay display = Open(Chip.Apa102, slack: TimeSpan.FromMilliseconds(20));
        for (int frame = 0; frame < 5; frame++)
        {
            display.Show(Sample.Bytes(18, seed: frame), PixelFormat.Rgb);
        }

        byte[] last = Sample.Bytes(18, seed: 4);
        byte[] firstLane = Reference.Apa102Frame(last[..9]);
        Assert.True(SpinWait.SpinUntil(() => _ports[0].Transfers.ToArray().Any(IsFirstLane), s_timeout));
        Assert.Empty(_ports[2].Transfers);
        Assert.Contains("port 2: A write takes far longer than its frame.", _warnings.ToString());

        release.Set();
        display.Finish();
        Assert.Equal(Reference.Apa102Frame(last[12..]), _ports[2].Transfers[^1]);

        bool IsFirstLane(byte[]? transfer) => firstLane.SequenceEqual(transfer ?? []);
    }

    [Fact]
    public void A_frame_fails_when_every_port_does()
    {
        Array.ForEach(_ports, port => port.OnWrite = () => throw new IOException("It is unplugged."));
        using BusDisplay display = Open(Chip.Ws2812b);
        Assert.Equal("Every lane has failed. It is unplugged.", Assert.Throws<IOException>(display.Blank).Message);
    }

    [Fact]
    public void A_port_that_is_refused_closes_those_before_it()
    {
        _ports[1] = new() { MaxTransferLength = 8 };
        Assert.Throws<ArgumentException>(() => Open(Chip.Ws2812b));
        Assert.All(_ports[..2], port => Assert.Equal("Dispose", port.Calls[^1]));
        Assert.All(_ports, port => Assert.Empty(port.Transfers));
    }

    public void Dispose() => _warnings.Dispose();

    private BusDisplay Open(Chip chip, LedOptions? options = null, TimeSpan? slack = null)
    {
        var host = new Host(Stream.Null, Stream.Null, _warnings);
        var request = new DisplayRequest(
            ChipInfo.Get(chip), options ?? new(), new(s_lengths.Sum(), 1, false), s_lengths, host, TextWriter.Null);
        return new(request, lane => ($"port {lane}", _ports[lane])) { Slack = slack ?? s_timeout };
    }
}
