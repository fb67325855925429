using System.Net;
using System.Net.Sockets;

namespace Apa10x.Tests.Network;

/// <summary>A sender that can reach only this machine.</summary>
internal sealed class Loopback(int port) : IDisposable
{
    public static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);

    private readonly UdpClient _client = new(AnyPort);

    /// <summary>Gets the bytes that have been sent back to us.</summary>
    public int Answered => _client.Available;

    public int OwnPort => ((IPEndPoint)_client.Client.LocalEndPoint!).Port;

    public byte[] Receive()
    {
        IPEndPoint? sender = null;
        _client.Client.ReceiveTimeout = (int)Eventually.Patience.TotalMilliseconds;
        return _client.Receive(ref sender);
    }

    public void Send(params byte[][] datagrams)
    {
        foreach (byte[] datagram in datagrams)
        {
            _client.Send(datagram, new IPEndPoint(IPAddress.Loopback, port));
        }
    }

    public void Dispose() => _client.Dispose();
}
