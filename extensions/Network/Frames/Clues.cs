namespace Apa10x.Network.Frames;

/// <summary>Why sound packets make no frame.</summary>
[Flags]
internal enum Obstacles
{
    None = 0,
    Preview = 1,
    StartCode = 2,
    Terminated = 4,
    OnlySync = 8,
    NoSync = 16,
    NoPixels = 32,
}

/// <summary>Signs that a sender and a receiver are set up differently. <see cref="Advice"/> words each.</summary>
internal sealed class Clues
{
    /// <summary>Gets or sets the offsets or universes in front of ours for which data came.</summary>
    public Extent Below { get; set; }

    /// <summary>Gets or sets the other offsets or universes for which data came.</summary>
    public Extent Above { get; set; }

    /// <summary>Gets or sets the channels that a universe seems to have, if that is not what we take.</summary>
    public int? UniverseSize { get; set; }

    /// <summary>Gets or sets the bytes of a pixel, if a DDP packet has stated them.</summary>
    public int? PixelLength { get; set; }

    /// <summary>Gets or sets the last DDP id, other than the display's, for which data came.</summary>
    public int? Destination { get; set; }

    public SenderAddress? Forbidden { get; set; }

    public SenderAddress? Rival { get; set; }

    public SenderAddress? Garbled { get; set; }

    public SenderAddress? Poller { get; set; }

    public SenderAddress? DistantPoller { get; set; }
}
