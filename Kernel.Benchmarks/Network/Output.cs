using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Apa10x.Network;
using Apa10x.Tests.Network;

namespace Apa10x.Benchmarks.Network;

/// <summary>The sender's line to one controller. It reuses its packets, so any allocation is the receiver's.</summary>
internal sealed class Output : IDisposable
{
    public const int UniverseChannels = 510;

    private const int DdpChannels = 1440;
    private const int SyncUniverse = 63_999;

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly PixelProtocol _protocol;
    private readonly int _offset;
    private readonly (byte[] Bytes, int Channels)[] _packets;
    private readonly byte[] _sync;

    public Output(PixelProtocol protocol, Sink sink, bool syncs)
    {
        (_protocol, _offset) = (protocol, sink.Offset);
        _socket.Connect(IPAddress.Loopback, sink.Port);

        bool isDdp = protocol == PixelProtocol.Ddp;
        byte[][] parts = [.. new byte[sink.Length].Chunk(isDdp ? DdpChannels : UniverseChannels)];
        byte[] Wrap(byte[] part, int i) => protocol switch
        {
            PixelProtocol.Ddp => Datagram.Ddp(i * DdpChannels, part, push: !syncs && i == parts.Length - 1),
            PixelProtocol.Sacn => Datagram.Sacn(1 + i, part, sequence: 0, syncUniverse: syncs ? SyncUniverse : 0),
            _ => Datagram.ArtDmx(i, part),
        };
        _packets = [.. parts.Select((part, i) => (Wrap(part, i), part.Length))];
        _sync = protocol switch
        {
            PixelProtocol.Ddp => Datagram.Ddp(0, [], push: true),
            PixelProtocol.Sacn => Datagram.SacnSync(SyncUniverse, sequence: 0),
            _ => Datagram.ArtSync(),
        };
    }

    public int PacketsPerFrame => _packets.Length;

    public long PacketsSent { get; private set; }

    /// <summary>Gets the timestamp just before the newest packet was sent.</summary>
    public long LastSentAt { get; private set; }

    /// <summary>Gets the longest that the sender was held up between two data packets of one frame.</summary>
    public TimeSpan LongestPause { get; private set; }

    public void SendData(ReadOnlySpan<byte> frame, int number)
    {
        ReadOnlySpan<byte> rest = frame[_offset..];
        foreach ((byte[] packet, int channels) in _packets)
        {
            (int index, long sequence) = _protocol switch
            {
                PixelProtocol.Ddp => (Datagram.DdpSequenceAt, 1 + (PacketsSent % 15)),
                PixelProtocol.Sacn => (Datagram.SacnSequenceAt, number % 256),
                _ => (Datagram.ArtNetSequenceAt, 1 + (number % 255)),
            };
            packet[index] = (byte)sequence;
            rest[..channels].CopyTo(packet.AsSpan(^channels));
            rest = rest[channels..];
            long previous = packet == _packets[0].Bytes ? Stopwatch.GetTimestamp() : LastSentAt;
            Send(packet);
            TimeSpan pause = Stopwatch.GetElapsedTime(previous);
            LongestPause = pause > LongestPause ? pause : LongestPause;
        }
    }

    public void SendSync(int number)
    {
        if (_protocol == PixelProtocol.Ddp)
        {
            _sync[Datagram.DdpSequenceAt] = (byte)(1 + (PacketsSent % 15));
        }
        else if (_protocol == PixelProtocol.Sacn)
        {
            _sync[Datagram.SacnSyncSequenceAt] = (byte)number;
        }

        Send(_sync);
    }

    public void Dispose() => _socket.Dispose();

    private void Send(byte[] packet)
    {
        LastSentAt = Stopwatch.GetTimestamp();
        _socket.Send(packet);
        PacketsSent++;
    }
}
