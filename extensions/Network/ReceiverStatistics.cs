namespace Apa10x.Network;

/// <summary>What a receiver has counted since it was opened.</summary>
public readonly record struct ReceiverStatistics
{
    /// <summary>Gets the frames that were put together, with those that a newer one replaced unread.</summary>
    public long Frames { get; internal init; }

    /// <summary>Gets all the packets that arrived.</summary>
    public long Packets { get; internal init; }

    /// <summary>
    /// Gets the packets that did not arrive in time, as far as their sequence numbers show. It falls again if a gap
    /// turns out to be the sender's way of counting.
    /// </summary>
    public long Lost { get; internal init; }

    /// <summary>Gets the packets that were dropped because they came late, or twice.</summary>
    public long Late { get; internal init; }

    /// <summary>Gets the packets that were short, lied about their length, or were of another protocol.</summary>
    public long Damaged { get; internal init; }

    /// <summary>Gets the packets for other offsets, universes or DDP ids.</summary>
    public long Stray { get; internal init; }

    /// <summary>Gets the packets of senders that are not allowed, or that had to give way to another.</summary>
    public long Refused { get; internal init; }
}
