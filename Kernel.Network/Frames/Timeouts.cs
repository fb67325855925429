namespace Apa10x.Network.Frames;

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

    /// <summary>For a last universe that may never come, since some senders leave out what has not changed.</summary>
    public static readonly TimeSpan LastUniverse = TimeSpan.FromSeconds(1);
}
