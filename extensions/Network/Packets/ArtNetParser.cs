using System.Buffers.Binary;

namespace Apa10x.Network.Packets;

/// <summary>Reads ArtDmx, ArtSync and ArtPoll. Only the opcode and the universe are little-endian.</summary>
internal static class ArtNetParser
{
    public const int MaxUniverse = 0x7FFF;

    private const int CommonLength = 12;
    private const int SyncLength = 14;
    private const int DmxHeaderLength = 18;

    private const int OpPoll = 0x2000;
    private const int OpDmx = 0x5000;
    private const int OpSync = 0x5200;

    public static UniversePacket Parse(ReadOnlySpan<byte> datagram)
    {
        if (datagram.Length < CommonLength || !datagram.StartsWith("Art-Net\0"u8))
        {
            return new() { Kind = PacketKind.Damaged };
        }

        return BinaryPrimitives.ReadUInt16LittleEndian(datagram[8..]) switch
        {
            OpDmx when datagram.Length >= DmxHeaderLength => ParseDmx(datagram),
            OpSync when datagram.Length >= SyncLength => new() { Kind = PacketKind.Sync },
            OpPoll => new() { Kind = PacketKind.Poll },
            OpDmx or OpSync => new() { Kind = PacketKind.Damaged },
            _ => new() { Kind = PacketKind.Other },
        };
    }

    /// <summary>Gives the universes whose nodes an ArtPoll asks for: all, unless it is in targeted mode.</summary>
    public static Extent GetPolledUniverses(ReadOnlySpan<byte> poll)
    {
        const int TargetedFlag = 0x20;
        if (poll.Length < 18 || (poll[12] & TargetedFlag) == 0)
        {
            return new(0, MaxUniverse + 1);
        }

        int top = BinaryPrimitives.ReadUInt16BigEndian(poll[14..]);
        int bottom = BinaryPrimitives.ReadUInt16BigEndian(poll[16..]);
        return new(bottom, top + 1);
    }

    private static UniversePacket ParseDmx(ReadOnlySpan<byte> datagram)
    {
        byte sequence = datagram[12];
        int universe = BinaryPrimitives.ReadUInt16LittleEndian(datagram[14..]);
        int length = BinaryPrimitives.ReadUInt16BigEndian(datagram[16..]);
        ReadOnlySpan<byte> payload = datagram[DmxHeaderLength..];

        // The length should be even. WLED sends odd ones, and Hyperion rounds it up but sends no pad byte.
        bool lacksPadByte = length % 2 == 0 && payload.Length == length - 1;
        length -= lacksPadByte ? 1 : 0;
        bool isLengthSound = length is > 0 and <= UniversePacket.MaxChannels && Payload.HasLength(payload, length);
        if (universe > MaxUniverse || !isLengthSound)
        {
            return new() { Kind = PacketKind.Damaged };
        }

        return new()
        {
            Kind = PacketKind.Data,
            Universe = universe,
            Sequence = sequence == 0 ? null : sequence,
            Data = payload[..length],
        };
    }
}
