namespace Apa10x.Network;

/// <summary>How long a receiver waits. Its times count from when it was opened.</summary>
internal static class Timeouts
{
    /// <summary>The time of something that has not happened.</summary>
    public static readonly TimeSpan LongAgo = TimeSpan.FromDays(-1);

    /// <summary>After this a sender counts as gone. It is sACN's figure, which WLED also uses for DDP.</summary>
    public static readonly TimeSpan Silence = TimeSpan.FromSeconds(2.5);

    /// <summary>Art-Net's figure for going back to showing data without ArtSync.</summary>
    public static readonly TimeSpan ArtSync = TimeSpan.FromSeconds(4);

    /// <summary>For the rest of a burst: longer than a gap within one, and shorter than that between frames.</summary>
    public static readonly TimeSpan Burst = TimeSpan.FromMilliseconds(10);

    /// <summary>For a universe that may never come, since senders leave out what has not changed.</summary>
    public static readonly TimeSpan MissingUniverse = TimeSpan.FromMilliseconds(30);

    /// <summary>A packet that was overtaken follows the other this closely.</summary>
    public static readonly TimeSpan Overtaking = TimeSpan.FromMilliseconds(1);

    /// <summary>After this a sender may have been started again, with another sequence number or source id.</summary>
    public static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>When packets have made no frame for this long, the reason is worth telling.</summary>
    public static readonly TimeSpan Stalled = TimeSpan.FromSeconds(1);

    /// <summary>Art-Net has a longer silence, as it repeats a still picture only every 4 s.</summary>
    public static TimeSpan GetSilence(PixelProtocol protocol) =>
        protocol == PixelProtocol.ArtNet ? TimeSpan.FromSeconds(10) : Silence;
}
