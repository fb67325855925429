using System.Buffers.Binary;
using System.Net;

namespace Apa10x.Network.Discovery;

/// <summary>Writes Art-Net's answer to a poll. It could name four universes, but xLights reads only one.</summary>
internal static class ArtPollReply
{
    public const int Length = 239;

    /// <summary>Replies go to this port, from whichever the poll came.</summary>
    public const int Port = 6454;

    /// <summary>The replies of a node are numbered from 1, in one byte.</summary>
    public const int MaxCount = 255;

    private const int AddressAt = 10;
    private const int PortAt = 14;
    private const int NetAt = 18;
    private const int SubNetAt = 19;
    private const int OemAt = 20;
    private const int Status1At = 23;
    private const int ShortNameAt = 26;
    private const int LongNameAt = 44;
    private const int ReportAt = 108;
    private const int PortCountAt = 173;
    private const int PortTypesAt = 174;
    private const int OutputUniversesAt = 190;
    private const int HardwareAddressAt = 201;
    private const int BindAddressAt = 207;
    private const int BindIndexAt = 211;
    private const int Status2At = 212;

    private const ushort UnknownOem = 0x00FF;
    private const byte NormalAndSetLocally = 0xD0;
    private const byte DmxOutput = 0x80;
    private const byte Has15BitUniverses = 0x08;

    public static void Write(Span<byte> reply, int universe, int index, IPAddress address, OwnNetwork network)
    {
        reply.Clear();
        "Art-Net\0\0\u0021"u8.CopyTo(reply);
        address.TryWriteBytes(reply[AddressAt..], out _);
        BinaryPrimitives.WriteUInt16LittleEndian(reply[PortAt..], Port);
        reply[NetAt] = (byte)(universe >> 8);
        reply[SubNetAt] = (byte)((universe >> 4) & 0x0F);
        BinaryPrimitives.WriteUInt16BigEndian(reply[OemAt..], UnknownOem);
        reply[Status1At] = NormalAndSetLocally;
        "apa10x"u8.CopyTo(reply[ShortNameAt..]);
        "Apa10xKernel pixel controller"u8.CopyTo(reply[LongNameAt..]);
        "#0001 [0000] Ready"u8.CopyTo(reply[ReportAt..]);

        reply[PortCountAt] = 1;
        reply[PortTypesAt] = DmxOutput;

        // The protocol reads only the low four bits here, but OLA compares the subnet in the high four too.
        reply[OutputUniversesAt] = (byte)universe;
        network.HardwareAddress.TryCopyTo(reply[HardwareAddressAt..BindAddressAt]);
        address.TryWriteBytes(reply[BindAddressAt..], out _);
        reply[BindIndexAt] = (byte)(index + 1);
        reply[Status2At] = Has15BitUniverses;
    }
}
