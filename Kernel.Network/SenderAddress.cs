using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace Apa10x.Network;

/// <summary>An IP address as a value, since an <see cref="IPAddress"/> for each packet would allocate.</summary>
/// <param name="Bits">The IPv6 address, or the IPv4 one mapped into IPv6.</param>
internal readonly record struct SenderAddress(UInt128 Bits)
{
    private const ulong MappedPrefix = 0xFFFF_0000_0000;

    /// <summary>Where the address lies in a <c>sockaddr_in</c>.</summary>
    private const int V4Offset = 4;

    /// <summary>Where the address lies in a <c>sockaddr_in6</c>.</summary>
    private const int V6Offset = 8;

    public static SenderAddress From(IPAddress address) =>
        new(BinaryPrimitives.ReadUInt128BigEndian(address.MapToIPv6().GetAddressBytes()));

    public static SenderAddress From(SocketAddress address) => address.Family == AddressFamily.InterNetwork
        ? new(MappedPrefix | BinaryPrimitives.ReadUInt32BigEndian(address.Buffer.Span[V4Offset..]))
        : new(BinaryPrimitives.ReadUInt128BigEndian(address.Buffer.Span[V6Offset..]));

    public override string ToString()
    {
        Span<byte> bytes = stackalloc byte[16];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, Bits);
        var address = new IPAddress(bytes);
        return (address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address).ToString();
    }
}
