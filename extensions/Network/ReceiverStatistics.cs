namespace Apa10x.Network;

/// <summary>What a receiver has counted since it was opened.</summary>
public record struct ReceiverStatistics
{
    /// <summary>Gets the frames that were put together, with those that a newer one replaced unread.</summary>
    public long Frames { get; internal set; }

    /// <summary>Gets all the packets that arrived.</summary>
    public long Packets { get; internal set; }

    /// <summary>Gets the frames that had a part missing, unless the sender left it out on purpose.</summary>
    public long Lost { get; internal set; }

    /// <summary>Gets the packets that were dropped because they came late.</summary>
    public long Late { get; internal set; }

    /// <summary>Gets the packets that were short, lied about their length, or were of another protocol.</summary>
    public long Damaged { get; internal set; }

    /// <summary>Gets the packets for other offsets, universes or DDP ids.</summary>
    public long Stray { get; internal set; }

    /// <summary>Gets the packets of senders that are not allowed, or that had to give way to another.</summary>
    public long Refused { get; internal set; }
}
