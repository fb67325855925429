namespace Apa10x;

/// <summary>A segment's share of the frame that is being encoded.</summary>
internal ref struct SegmentFrame
{
    public ref byte Source;

    public ref byte Destination;

    public FormatPlan Plan;

    public int LedCount;

    /// <summary>What sets each pixel's level from its alpha, if this frame asks for that.</summary>
    public AlphaLevels? Levels;
}
