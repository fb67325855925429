namespace Apa10x.Network.Packets;

/// <summary>What sACN and Art-Net have in common: the channels of one DMX universe, or a sync.</summary>
internal readonly ref struct UniversePacket
{
    public const int MaxChannels = 512;

    public PacketKind Kind { get; init; }

    public int Universe { get; init; }

    /// <summary>Gets sACN's id of the sender. Art-Net has none.</summary>
    public UInt128 SourceId { get; init; }

    public int Priority { get; init; }

    /// <summary>Gets the packet's number, unless the sender does not count.</summary>
    public int? Sequence { get; init; }

    /// <summary>Gets the universe of the sync packets, or 0 if none is named.</summary>
    public int SyncUniverse { get; init; }

    public bool IsPreview { get; init; }

    /// <summary>Gets what the channels mean. Only 0 is for levels; 0xDD, for one, gives each a priority.</summary>
    public int StartCode { get; init; }

    public bool EndsStream { get; init; }

    public ReadOnlySpan<byte> Data { get; init; }
}
