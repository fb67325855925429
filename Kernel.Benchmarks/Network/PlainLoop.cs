using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Apa10x.Benchmarks.Network;

/// <summary>The baseline: <c>Poll</c> and <c>Receive</c> for each packet. It only counts them.</summary>
internal sealed class PlainLoop : Sink
{
    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);

    public PlainLoop(Footage footage, int bufferLength)
        : base(footage, offset: 0, footage.FrameLength)
    {
        _socket.ReceiveBufferSize = bufferLength;
        _socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
    }

    public override int Port => ((IPEndPoint)_socket.LocalEndPoint!).Port;

    public override int BufferLength => _socket.ReceiveBufferSize;

    public override void Dispose()
    {
        base.Dispose();
        _socket.Dispose();
    }

    protected override void TakeFrames()
    {
        int packetsPerFrame = (Length + Output.UniverseChannels - 1) / Output.UniverseChannels;
        byte[] datagram = new byte[1 << 16];
        int packets = 0;
        while (!IsStopping)
        {
            if (_socket.Poll(Wait, SelectMode.SelectRead) && _socket.Receive(datagram) > 0
                && ++packets % packetsPerFrame == 0)
            {
                TakenAt[(packets / packetsPerFrame) - 1] = Stopwatch.GetTimestamp();
            }
        }
    }
}
