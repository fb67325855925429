using System.Buffers.Binary;

namespace Apa10x.Network.Packets;

/// <summary>A DDP packet: bytes for some offset of one long buffer.</summary>
internal readonly ref struct DdpPacket
{
    public const int HeaderLength = 10;
    public const int ConfigId = 250;
    public const int StatusId = 251;

    private const int TimecodeLength = 4;

    private const int VersionMask = 0xC0;
    private const int Version1 = 0x40;
    private const int TimecodeFlag = 0x10;
    private const int StorageReplyOrQueryFlags = 0x0E;
    private const int QueryFlag = 0x02;
    private const int PushFlag = 0x01;

    private const int UnsetId = 0;
    private const int DisplayId = 1;
    private const int ControlId = 246;
    private const int AllDevicesId = 255;

    /// <summary>Hyperion sets this bit of the type, and means the usual types by the others.</summary>
    private const int CustomTypeFlag = 0x80;
    private const int Rgb8 = 0x0B;
    private const int Rgbw8 = 0x1B;

    public PacketKind Kind { get; private init; }

    public int Destination { get; private init; }

    /// <summary>Gets whether it is for the default display. Home-made senders often leave the id at 0.</summary>
    public bool IsForDisplay => Destination is UnsetId or DisplayId or AllDevicesId;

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
        byte destination = datagram[3];
        if ((flags & StorageReplyOrQueryFlags) == QueryFlag && destination is ConfigId or StatusId)
        {
            return new() { Kind = PacketKind.Poll, Destination = destination };
        }

        if ((flags & StorageReplyOrQueryFlags) != 0 || destination is ControlId or ConfigId or StatusId)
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
            Destination = destination,
            Pushes = pushes,
            Sequence = datagram[1] & 0x0F,
            PixelLength = (datagram[2] & ~CustomTypeFlag) switch { Rgb8 => 3, Rgbw8 => 4, _ => null },
            Offset = BinaryPrimitives.ReadUInt32BigEndian(datagram[4..]),
            Data = datagram.Slice(start, length),
        };
    }
}
