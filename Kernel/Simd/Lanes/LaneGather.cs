namespace Apa10x;

/// <summary>How a transposition takes wire bytes from source pixels, which makes the channel order free.</summary>
/// <remarks>
/// Each 16-byte half of a vector takes as many whole pixels as fit. A 32-byte load starts early, so that the pixels of
/// its lower half end in the middle, where those of its upper half begin.
/// </remarks>
internal sealed class LaneGather
{
    private const int HalfSize = 16;

    /// <summary>The shuffle index that gives a zero, on x86 and on ARM64.</summary>
    private const byte ZeroIndex = 0x80;

    /// <param name="stride">The bytes in a source pixel.</param>
    /// <param name="offsets">Each wire byte's offset in a source pixel, or <see cref="ChannelMap.Absent"/>.</param>
    /// <param name="wordSize">The bytes in a bit plane.</param>
    public LaneGather(int stride, int[] offsets, int wordSize)
    {
        // Bytes that are in wire order already count as pixels of one byte, which fill every vector.
        bool isInOrder = offsets.SequenceEqual(Enumerable.Range(0, stride));
        (Scale, Stride, Offsets) = isInOrder ? (stride, 1, [0]) : (1, stride, offsets);
        OutputPerPixel = Offsets.Length * 8 * wordSize;

        int halves = LaneKernels.VectorSize / HalfSize;
        HalfPixels = HalfSize / Math.Max(Stride, Offsets.Length);
        BlockPixels = halves * HalfPixels;
        int spareSourceBytes = HalfSize - (HalfPixels * Stride);
        int spareWireBytes = HalfSize - (HalfPixels * Offsets.Length);
        Lead = halves == 2 ? spareSourceBytes : 0;
        PixelsReadBefore = (int)Arithmetic.DivideUp(Lead, Stride);
        PixelsReadAfter = (int)Arithmetic.DivideUp(spareSourceBytes, Stride);
        PixelsWrittenAfter = (int)Arithmetic.DivideUp(spareWireBytes, Offsets.Length);
        Shuffle = PlanShuffle();
    }

    /// <summary>Gets how many of this gather's pixels make one of the caller's.</summary>
    public int Scale { get; }

    public int Stride { get; }

    public int[] Offsets { get; }

    /// <summary>Gets the length of the planes of one pixel.</summary>
    public int OutputPerPixel { get; }

    public int HalfPixels { get; }

    /// <summary>Gets the pixels of a lane in one vector, or 0 on a processor that has none.</summary>
    public int BlockPixels { get; }

    /// <summary>Gets how many bytes before its first pixel a vector is loaded.</summary>
    public int Lead { get; }

    public int PixelsReadBefore { get; }

    public int PixelsReadAfter { get; }

    public int PixelsWrittenAfter { get; }

    public LaneVector Shuffle { get; }

    /// <summary>Gets the shuffle of a lane that has ended.</summary>
    public LaneVector DarkShuffle { get; } = PlanDarkShuffle();

    private static LaneVector PlanDarkShuffle()
    {
        LaneVector indices = default;
        ((Span<byte>)indices).Fill(ZeroIndex);
        return indices;
    }

    private LaneVector PlanShuffle()
    {
        LaneVector indices = DarkShuffle;
        for (int wireByte = 0; wireByte < HalfPixels * Offsets.Length; wireByte++)
        {
            (int pixel, int channel) = Math.DivRem(wireByte, Offsets.Length);
            if (Offsets[channel] != ChannelMap.Absent)
            {
                int index = (pixel * Stride) + Offsets[channel];
                indices[wireByte] = (byte)(Lead + index);
                indices[HalfSize + wireByte] = (byte)index;
            }
        }

        return indices;
    }
}
