using System.Net;
using System.Net.Sockets;

namespace Apa10x.Network.Sockets;

/// <summary>Reads one datagram at a time, as any system can.</summary>
internal sealed class SingleDatagram(AddressFamily family) : DatagramBatch
{
    private readonly byte[] _buffer = new byte[MaxDatagramLength];
    private readonly SocketAddress _sender = new(family);
    private int _length;

    public override void Read(Socket socket, int limit)
    {
        try
        {
            _length = socket.ReceiveFrom(_buffer, SocketFlags.None, _sender);
            Count = 1;
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.ConnectionReset)
        {
            // This is how Windows reports that one of our replies found its port closed.
            Count = 0;
        }
    }

    public override ReadOnlySpan<byte> Get(int index, out Origin origin)
    {
        origin = Origin.Read(_sender.Buffer.Span, family);
        return _buffer.AsSpan(0, _length);
    }
}
