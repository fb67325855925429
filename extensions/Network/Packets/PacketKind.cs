namespace Apa10x.Network.Packets;

/// <summary>What a parser makes of a datagram.</summary>
internal enum PacketKind
{
    Damaged,

    /// <summary>Well formed, but no concern of a display: a reply, a setting or a list of universes.</summary>
    Other,

    /// <summary>A sender asks who is there: an ArtPoll, or a DDP query for the status or the configuration.</summary>
    Poll,

    Data,

    /// <summary>No data, only the order to show what came before.</summary>
    Sync,
}
