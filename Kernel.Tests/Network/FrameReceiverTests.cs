using System.Net;
using System.Net.Sockets;
using Apa10x.Network;
using Apa10x.Network.Sockets;
using Microsoft.Extensions.Time.Testing;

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
        Origin origin = Origin.Read(new IPEndPoint(address, 4048).Serialize().Buffer.Span, address.AddressFamily);
        Assert.Equal((new Origin(SenderAddress.From(address), 4048), text), (origin, origin.Address.ToString()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_way_of_reading_gives_datagrams_of_any_length_and_their_sender(bool isPortable)
    {
        using var socket = new UdpClient(Loopback.AnyPort);
        using var sender = new Loopback(((IPEndPoint)socket.Client.LocalEndPoint!).Port);
        AddressFamily family = socket.Client.AddressFamily;
        using DatagramBatch batch = isPortable ? new SingleDatagram(family) : DatagramBatch.Create(family);
        byte[][] sent = [[], Sample.Bytes(9000), .. Enumerable.Range(1, 70).Select(length => Sample.Bytes(length))];
        sender.Send(sent);

        List<byte[]> received = [];
        while (received.Count < sent.Length && socket.Client.Poll(Eventually.Patience, SelectMode.SelectRead))
        {
            batch.Read(socket.Client, DatagramBatch.Capacity);
            for (int i = 0; i < batch.Count; i++)
            {
                received.Add(batch.Get(i, out Origin origin).ToArray());
                Assert.Equal(new(Feed.Desk, sender.OwnPort), origin);
            }
        }

        Assert.Equal(sent, received);
    }

    [LinuxFact]
    public void The_port_is_shared_with_a_program_on_all_addresses_whichever_starts_first()
    {
        // Bound to the loopback device, it is on 0.0.0.0 as LedFx and OLA are, but nothing else can reach it.
        static Socket BindAsLedFx(int port)
        {
            const int SOL_SOCKET = 1, SO_REUSEADDR = 2, SO_BINDTODEVICE = 25;
            var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
            socket.SetRawSocketOption(SOL_SOCKET, SO_REUSEADDR, BitConverter.GetBytes(1));
            socket.SetRawSocketOption(SOL_SOCKET, SO_BINDTODEVICE, "lo"u8);
            socket.Bind(new IPEndPoint(IPAddress.Any, port));
            return socket;
        }

        using var first = new FrameReceiver(PixelProtocol.Ddp, Loopback.AnyPort, frameLength: 1);
        IPEndPoint endPoint = first.LocalEndPoint;
        using Socket ledFx = BindAsLedFx(endPoint.Port);
        first.Dispose();

        using var second = new FrameReceiver(PixelProtocol.Ddp, endPoint, frameLength: 1);
        using var sender = new Loopback(endPoint.Port);
        sender.Send(Datagram.Ddp(0, [1], push: true));
        Assert.True(second.TryReceive(new byte[1], Eventually.Patience));

        IOException error = Assert.Throws<IOException>(() => new FrameReceiver(PixelProtocol.Ddp, endPoint, 1));
        Assert.Contains("the port is in use", error.Message);
    }

    [Fact]
    public void A_program_is_told_why_packets_make_no_frame()
    {
        using var receiver = new FrameReceiver(PixelProtocol.Sacn, Loopback.AnyPort, frameLength: 3);
        using var sender = new Loopback(receiver.LocalEndPoint.Port);
        sender.Send(Datagram.Sacn(2, [1], 0));
        Eventually.Holds(() => receiver.Statistics.Packets == 1);
        Assert.Contains("for universe 2, but this strip takes universe 1.", Assert.Single(receiver.Warnings));
        Assert.Contains("check ReceiverOptions.Universe and", receiver.Warnings[0]);
    }

    [Fact]
    public void Time_in_which_the_process_stood_still_is_not_counted()
    {
        var time = new FakeTimeProvider();
        var clock = new ListeningClock(time);
        time.Advance(TimeSpan.FromMilliseconds(50));
        Assert.Equal(50, clock.Advance().TotalMilliseconds);
        time.Advance(TimeSpan.FromSeconds(3));
        Assert.InRange(clock.Advance().TotalMilliseconds, 50, 500);
    }
}
