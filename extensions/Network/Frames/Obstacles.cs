namespace Apa10x.Network.Frames;

/// <summary>Reasons why packets make no frame.</summary>
[Flags]
internal enum Obstacles
{
    None = 0,

    /// <summary>They are damaged, refused or for another strip. The other <see cref="Clues"/> say which.</summary>
    Dropped = 1 << 0,

    Preview = 1 << 1,
    StartCode = 1 << 2,
    Terminated = 1 << 3,
    Late = 1 << 4,

    /// <summary>They are pushes or syncs, with no data for us before them.</summary>
    OnlySync = 1 << 5,

    /// <summary>They are data, and wait for a push or a sync.</summary>
    NoSync = 1 << 6,

    /// <summary>They are polls, replies or other business of the protocol.</summary>
    NoPixels = 1 << 7,

    /// <summary>Stands for reasons that are too recent to be named.</summary>
    Any = 1 << 8,
}
