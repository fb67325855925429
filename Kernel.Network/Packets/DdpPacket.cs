using System.Buffers.Binary;

namespace Apa10x.Network.Packets;

/// <summary>A DDP packet: bytes for some offset of one long buffer.</summary>
internal readonly ref struct DdpPacket
{
    private const int HeaderLength = 10;
    private const int TimecodeLength = 4;

    private const int VersionMask = 0xC0;
    private const int Version1 = 0x40;
    private const int TimecodeFlag = 0x10;
    private const int StorageReplyOrQueryFlags = 0x0E;
    private const int PushFlag = 0x01;

    private const int Display = 1;
    private const int AllDevices = 255;

    private const int Rgb8 = 0x0B;
    private const int Rgbw8 = 0x1B;

    public PacketKind Kind { get; private init; }

    public bool Pushes { get; private init; }

    public int Sequence { get; private init; }

    /// <summary>Gets the bytes of a pixel, if the packet's type says. Most senders leave it open.</summary>
    public int? PixelLength { get; private init; }

    public long Offset { get; private init; }

    public ReadOnlySpan<byte> Data { get; private init; }

    public long End => Offset + Data.Length;

    public static DdpPacket Parse(ReadOnlySpan<byte> datagram)
    {
        if (datagram.Length < HeaderLength || (datagram[0] & VersionMask) != Version1)
        {
            return new() { Kind = PacketKind.Damaged };
        }

        byte flags = datagram[0];
        if ((flags & StorageReplyOrQueryFlags) != 0 || datagram[3] is not (Display or AllDevices))
        {
            return new() { Kind = PacketKind.Other };
        }

        int start = HeaderLength + ((flags & TimecodeFlag) != 0 ? TimecodeLength : 0);
        int length = BinaryPrimitives.ReadUInt16BigEndian(datagram[8..]);
        if (datagram.Length < start || !Payload.HasLength(datagram[start..], length))
        {
            return new() { Kind = PacketKind.Damaged };
        }

        bool pushes = (flags & PushFlag) != 0;
        return new()
        {
            Kind = length > 0 ? PacketKind.Data : pushes ? PacketKind.Sync : PacketKind.Other,
            Pushes = pushes,
            Sequence = datagram[1] & 0x0F,
            PixelLength = datagram[2] switch { Rgb8 => 3, Rgbw8 => 4, _ => null },
            Offset = BinaryPrimitives.ReadUInt32BigEndian(datagram[4..]),
            Data = datagram.Slice(start, length),
        };
    }
}
