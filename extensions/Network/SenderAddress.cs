using System.Buffers.Binary;
using System.Net;

namespace Apa10x.Network;

/// <summary>An IP address as a value, since an <see cref="IPAddress"/> for each packet would allocate.</summary>
/// <param name="Bits">The IPv6 address, or the IPv4 one mapped into IPv6.</param>
internal readonly record struct SenderAddress(UInt128 Bits)
{
    private const ulong MappedPrefix = 0xFFFF_0000_0000;

    public static SenderAddress From(IPAddress address) =>
        new(BinaryPrimitives.ReadUInt128BigEndian(address.MapToIPv6().GetAddressBytes()));

    public static SenderAddress FromV4(uint address) => new(MappedPrefix | address);

    public IPAddress ToIPAddress()
    {
        Span<byte> bytes = stackalloc byte[16];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, Bits);
        var address = new IPAddress(bytes);
        return address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
    }

    public override string ToString() => ToIPAddress().ToString();
}
