using System.Buffers.Binary;
using System.Net.Sockets;

namespace Apa10x.Network;

/// <summary>The address and port from which a datagram came.</summary>
internal readonly record struct Origin(SenderAddress Address, int Port)
{
    /// <summary>Where the fields lie in a <c>sockaddr_in</c> and a <c>sockaddr_in6</c>, on every system.</summary>
    private const int PortAt = 2;
    private const int V4AddressAt = 4;
    private const int V6AddressAt = 8;

    public static Origin Read(ReadOnlySpan<byte> socketAddress, AddressFamily family)
    {
        SenderAddress address = family == AddressFamily.InterNetwork
            ? SenderAddress.FromV4(BinaryPrimitives.ReadUInt32BigEndian(socketAddress[V4AddressAt..]))
            : new(BinaryPrimitives.ReadUInt128BigEndian(socketAddress[V6AddressAt..]));
        return new(address, BinaryPrimitives.ReadUInt16BigEndian(socketAddress[PortAt..]));
    }

    public void Write(Span<byte> socketAddress, AddressFamily family)
    {
        BinaryPrimitives.WriteUInt16BigEndian(socketAddress[PortAt..], (ushort)Port);
        if (family == AddressFamily.InterNetwork)
        {
            BinaryPrimitives.WriteUInt32BigEndian(socketAddress[V4AddressAt..], (uint)Address.Bits);
        }
        else
        {
            BinaryPrimitives.WriteUInt128BigEndian(socketAddress[V6AddressAt..], Address.Bits);
        }
    }
}
