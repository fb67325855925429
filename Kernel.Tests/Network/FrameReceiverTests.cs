using System.Net;
using Apa10x.Network;

namespace Apa10x.Tests.Network;

/// <summary>The receiver on a real socket.</summary>
public class FrameReceiverTests
{
    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void A_slow_reader_gets_the_newest_frame_and_only_once(PixelProtocol protocol)
    {
        using var receiver = new FrameReceiver(protocol, Loopback.AnyPort, frameLength: 1500);
        using var sender = new Loopback(receiver.LocalEndPoint.Port);
        var cutter = new Cutter(protocol, packetLength: 510);
        byte[] frame = new byte[1500];
        Assert.True(receiver.IsSilent);

        sender.Send([.. Enumerable.Range(0, 20).SelectMany(number => cutter.Cut(Sample.Bytes(1500, number)))]);
        Eventually.Holds(() => receiver.Statistics.Packets == 60);

        Assert.False(receiver.IsSilent);
        Assert.True(receiver.TryReceive(frame, TimeSpan.Zero));
        Assert.Equal(Sample.Bytes(1500, seed: 19), frame);
        Assert.False(receiver.TryReceive(frame, TimeSpan.FromMilliseconds(1)));
        Assert.Equal(new ReceiverStatistics { Frames = 20, Packets = 60 }, receiver.Statistics);
    }

    [Fact]
    public void Empty_huge_and_asking_datagrams_get_no_answer_and_do_no_harm()
    {
        using var receiver = new FrameReceiver(PixelProtocol.Ddp, Loopback.AnyPort, frameLength: 3);
        using var sender = new Loopback(receiver.LocalEndPoint.Port);
        byte[] query = [0x42, 0, 0, 251, 0, 0, 0, 0, 0, 0];
        sender.Send([], new byte[9000], query, Datagram.Ddp(0, [1, 2], push: true));

        byte[] frame = new byte[3];
        Assert.True(receiver.TryReceive(frame, Eventually.Patience));
        Assert.Equal([1, 2, 0], frame);
        Assert.Equal((2, 0), (receiver.Statistics.Damaged, sender.Answered));
    }

    [Fact]
    public async Task Disposing_ends_a_wait()
    {
        var receiver = new FrameReceiver(PixelProtocol.Ddp, Loopback.AnyPort, frameLength: 3);
        Task waiting = Task.Run(() => receiver.TryReceive(new byte[3], Timeout.InfiniteTimeSpan));
        receiver.Dispose();
        receiver.Dispose();
        await Assert.ThrowsAsync<ObjectDisposedException>(() => waiting.WaitAsync(Eventually.Patience));
    }

    [Fact]
    public void A_buffer_of_another_length_is_refused()
    {
        using var receiver = new FrameReceiver(PixelProtocol.Ddp, Loopback.AnyPort, frameLength: 3);
        ArgumentException error = Assert.Throws<ArgumentException>(() => receiver.TryReceive([], TimeSpan.Zero));
        Assert.Contains("takes exactly 3", error.Message);
    }

    [Theory]
    [InlineData("127.0.0.1")]
    [InlineData("::1")]
    public void A_sender_is_recognised_in_either_family(string text)
    {
        IPAddress address = IPAddress.Parse(text);
        SenderAddress sender = SenderAddress.From(new IPEndPoint(address, 4048).Serialize());
        Assert.Equal((SenderAddress.From(address), text), (sender, sender.ToString()));
    }
}
