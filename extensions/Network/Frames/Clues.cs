namespace Apa10x.Network.Frames;

/// <summary>Signs that a sender and a receiver are set up differently. They take a fixed room.</summary>
internal record struct Clues
{
    /// <summary>Gets or sets the offsets or universes in front of ours for which data came.</summary>
    public Extent Below { get; set; }

    /// <summary>Gets or sets the offsets or universes behind ours for which data came.</summary>
    public Extent Above { get; set; }

    /// <summary>Gets or sets the channels that a universe seems to have, if that is not what we take.</summary>
    public int? UniverseSize { get; set; }

    /// <summary>Gets or sets the bytes of a pixel, if a DDP packet has stated them.</summary>
    public int? PixelLength { get; set; }

    /// <summary>Gets or sets the last sender that was not allowed.</summary>
    public SenderAddress? Forbidden { get; set; }

    /// <summary>Gets or sets the last sender that had to give way to another.</summary>
    public SenderAddress? Rival { get; set; }

    /// <summary>Gets or sets the last sender of a damaged packet.</summary>
    public SenderAddress? Garbled { get; set; }

    /// <summary>Gets or sets the last DDP id, other than the display's, for which data came.</summary>
    public int? Destination { get; set; }

    /// <summary>Gets or sets the first sender that asked who is there.</summary>
    public SenderAddress? Poller { get; set; }

    /// <summary>Gets or sets the last sender that asked from outside this machine's networks.</summary>
    public SenderAddress? DistantPoller { get; set; }

    /// <summary>Gets or sets why the packets since the last frame have made no other.</summary>
    public Obstacles Obstacles { get; set; }
}
