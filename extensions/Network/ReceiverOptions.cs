using System.Collections.ObjectModel;
using System.Net;

namespace Apa10x.Network;

/// <summary>Which of a sender's channels make the frame, and who may send them. A channel is one byte.</summary>
public sealed record ReceiverOptions
{
    /// <summary>
    /// Gets how many channels come before the frame: DDP's offset, or those from the start of <see cref="Universe"/>.
    /// </summary>
    public int Offset { get; init; }

    /// <summary>Gets the first universe. The default is 1 for sACN, and 0 for Art-Net.</summary>
    public int? Universe { get; init; }

    /// <summary>
    /// Gets the bytes of the frame that begin a universe, each with that universe, or with null where unused bytes
    /// begin. If <see cref="Universe"/> is set, it replaces an entry for byte 0. DDP ignores them all.
    /// </summary>
    public IReadOnlyDictionary<int, int?> UniverseStarts { get; init; } = ReadOnlyDictionary<int, int?>.Empty;

    /// <summary>Gets how many channels of each universe count, up to 512. The default is 510.</summary>
    public int UniverseSize { get; init; } = 510;

    /// <summary>Gets the universe of an sACN sender's multicast sync packets, if its data does not name it.</summary>
    public int? SyncUniverse { get; init; }

    /// <summary>Gets the only addresses whose packets count. With none, anybody may send.</summary>
    public IReadOnlyList<IPAddress> AllowedSenders { get; init; } = [];

    /// <summary>
    /// Gets whether to answer ArtPoll and DDP's queries, so that senders can find us. Replies go by unicast, at a
    /// bounded rate, and only to allowed senders on this machine's own networks. sACN has no such question.
    /// </summary>
    public bool Announce { get; init; }

    /// <summary>
    /// Gets whether the pixels of a sender that has gone stay in later frames until they are replaced. By default
    /// they turn black.
    /// </summary>
    public bool Hold { get; init; }

    /// <summary>Gets the most to ask for as a socket's buffer. The benchmark models a stock kernel with it.</summary>
    internal int MaxBufferLength { get; init; } = 1 << 26;
}
