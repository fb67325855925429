namespace Apa10x.Network.Packets;

/// <summary>What sACN and Art-Net have in common: the channels of one DMX universe, or a sync.</summary>
internal readonly ref struct UniversePacket
{
    public const int MaxChannels = 512;

    public PacketKind Kind { get; init; }

    public int Universe { get; init; }

    /// <summary>Gets sACN's id of the sender. Art-Net has none, so the address stands in for it.</summary>
    public UInt128? Source { get; init; }

    public int Priority { get; init; }

    /// <summary>Gets the packet's number within its universe, unless the sender does not count.</summary>
    public int? Sequence { get; init; }

    /// <summary>Gets the universe of the sync packets, or 0 if none is named.</summary>
    public int SyncUniverse { get; init; }

    /// <summary>Gets whether the data is not meant for lights: a preview, or that of another start code.</summary>
    public bool IsAside { get; init; }

    public bool EndsStream { get; init; }

    public ReadOnlySpan<byte> Data { get; init; }
}
