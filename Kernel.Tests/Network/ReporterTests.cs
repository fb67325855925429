using Apa10x.Cli;
using Apa10x.Cli.Listen;
using Apa10x.Network;
using Microsoft.Extensions.Time.Testing;

namespace Apa10x.Tests.Network;

/// <summary>What a service writes to its log while it runs.</summary>
public sealed class ReporterTests : IDisposable
{
    private readonly FrameReceiver _receiver = new(PixelProtocol.Ddp, Loopback.AnyPort, frameLength: 3);
    private readonly FakeTimeProvider _time = new();
    private readonly StringWriter _log = new();
    private readonly StatusArea _area;
    private readonly Reporter _reporter;

    public ReporterTests()
    {
        _area = new(new Host(Stream.Null, Stream.Null, _log), isSimulated: false);
        _reporter = new(_receiver, PixelFormat.Rgb, _area, _time);
    }

    private string[] Lines => _log.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);

    [Fact]
    public void Losses_get_a_line_each_minute_while_they_last()
    {
        using var sender = new Loopback(_receiver.LocalEndPoint.Port);
        var cutter = new Cutter(PixelProtocol.Ddp, packetLength: 1);
        long sent = 0;
        for (int second = 1; second <= 300; second++)
        {
            byte[][] packets = cutter.Cut([1, 2, 3]);
            packets = second < 120 && second % 2 == 1 ? [packets[0], packets[2]] : packets;
            sender.Send(packets);
            sent += packets.Length;
            Assert.True(SpinWait.SpinUntil(() => _receiver.Statistics.Packets == sent, Eventually.Patience));
            _time.Advance(TimeSpan.FromSeconds(1));
            _reporter.Update();
        }

        Assert.Equal(3, Lines.Length);
        Assert.StartsWith("warning: 5 of the last 10 frames had a part missing.", Lines[0]);
    }

    [Fact]
    public void So_does_a_limit_that_is_reached()
    {
        for (int second = 1; second <= 300; second++)
        {
            _reporter.WasLimited |= second <= 70;
            _time.Advance(TimeSpan.FromSeconds(1));
            _reporter.Update();
        }

        Assert.Equal(2, Lines.Length);
        Assert.All(Lines, line => Assert.StartsWith("warning: The power limit has dimmed frames.", line));
    }

    public void Dispose()
    {
        _area.Dispose();
        _receiver.Dispose();
        _log.Dispose();
    }
}
