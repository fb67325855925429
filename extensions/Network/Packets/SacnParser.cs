using System.Buffers.Binary;

namespace Apa10x.Network.Packets;

/// <summary>Reads E1.31: three nested layers, each of which states its length to the end of the packet.</summary>
internal static class SacnParser
{
    public const int MinUniverse = 1;
    public const int MaxUniverse = 63_999;

    private const int RootLayer = 16;
    private const int FramingLayer = 38;
    private const int DmpLayer = 115;
    private const int StartCode = 125;
    private const int SyncLength = 49;

    private const int RootData = 4;
    private const int RootExtended = 8;
    private const int FramingSync = 1;
    private const int FramingData = 2;

    private const int MaxPriority = 200;
    private const int PreviewFlag = 0x80;
    private const int TerminatedFlag = 0x40;

    private static ReadOnlySpan<byte> Preamble => "\0\u0010\0\0ASC-E1.17\0\0\0"u8;

    /// <summary>Gets "set property", its address type, a first address of 0 and a step of 1.</summary>
    private static ReadOnlySpan<byte> DmpHeader => [0x02, 0xA1, 0, 0, 0, 1];

    public static UniversePacket Parse(ReadOnlySpan<byte> datagram)
    {
        if (datagram.Length < SyncLength || !datagram.StartsWith(Preamble))
        {
            return new() { Kind = PacketKind.Damaged };
        }

        int end = GetEnd(datagram, RootLayer);
        if (end < SyncLength || !Payload.HasLength(datagram, end) || GetEnd(datagram, FramingLayer) != end)
        {
            return new() { Kind = PacketKind.Damaged };
        }

        return (GetVector(datagram, RootLayer), GetVector(datagram, FramingLayer)) switch
        {
            (RootData, FramingData) => ParseData(datagram[..end]),
            (RootExtended, FramingSync) => ParseSync(datagram),
            (RootExtended, _) => new() { Kind = PacketKind.Other },
            _ => new() { Kind = PacketKind.Damaged },
        };
    }

    private static UniversePacket ParseData(ReadOnlySpan<byte> packet)
    {
        if (packet.Length <= StartCode || packet.Length > StartCode + 1 + UniversePacket.MaxChannels)
        {
            return new() { Kind = PacketKind.Damaged };
        }

        byte priority = packet[108];
        int syncUniverse = GetWord(packet, 109);
        byte options = packet[112];
        int universe = GetWord(packet, 113);
        int valueCount = GetWord(packet, 123);
        bool isSound = GetEnd(packet, DmpLayer) == packet.Length
            && packet[(DmpLayer + 2)..].StartsWith(DmpHeader)
            && StartCode + valueCount == packet.Length
            && priority <= MaxPriority
            && universe is >= MinUniverse and <= MaxUniverse
            && syncUniverse <= MaxUniverse;
        bool isEmpty = valueCount == 1 && (options & TerminatedFlag) == 0;
        return new()
        {
            Kind = !isSound ? PacketKind.Damaged : isEmpty ? PacketKind.Other : PacketKind.Data,
            Universe = universe,
            SourceId = GetSourceId(packet),
            Priority = priority,
            Sequence = packet[111],
            SyncUniverse = syncUniverse,
            IsPreview = (options & PreviewFlag) != 0,
            StartCode = packet[StartCode],
            EndsStream = (options & TerminatedFlag) != 0,
            Data = packet[(StartCode + 1)..],
        };
    }

    private static UniversePacket ParseSync(ReadOnlySpan<byte> packet) => new()
    {
        Kind = PacketKind.Sync,
        SourceId = GetSourceId(packet),
        Sequence = packet[44],
        SyncUniverse = GetWord(packet, 45),
    };

    private static UInt128 GetSourceId(ReadOnlySpan<byte> packet) =>
        BinaryPrimitives.ReadUInt128BigEndian(packet[22..]);

    /// <summary>A layer starts with four bits of flags and twelve of length.</summary>
    private static int GetEnd(ReadOnlySpan<byte> packet, int layer) => layer + (GetWord(packet, layer) & 0x0FFF);

    private static int GetVector(ReadOnlySpan<byte> packet, int layer) =>
        BinaryPrimitives.ReadInt32BigEndian(packet[(layer + 2)..]);

    private static int GetWord(ReadOnlySpan<byte> packet, int offset) =>
        BinaryPrimitives.ReadUInt16BigEndian(packet[offset..]);
}
