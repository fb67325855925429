namespace Apa10x.Network.Packets;

/// <summary>What a parser makes of a datagram.</summary>
internal enum PacketKind
{
    Damaged,

    /// <summary>Well formed, but no concern of a display: a query, a poll or a discovery.</summary>
    Other,

    Data,

    /// <summary>No data, only the order to show what came before.</summary>
    Sync,
}
