namespace Apa10x;

/// <summary>Where a segment finds its pixels in a frame's picture, and puts its bytes in the output.</summary>
/// <param name="Format">The format of its pixels.</param>
/// <param name="SourceOffset">The byte at which they start. With a layout, that of the layout's pixel 0.</param>
/// <param name="PackedOffset">The byte at which its output starts.</param>
/// <param name="LedCount">The number of its LEDs.</param>
internal readonly record struct SegmentPlace(PixelFormat Format, int SourceOffset, int PackedOffset, int LedCount)
{
    /// <summary>Gets whether the alpha of RGBA pixels is their level. A segment without levels ignores it.</summary>
    public bool AlphaIsLevel { get; init; }
}
