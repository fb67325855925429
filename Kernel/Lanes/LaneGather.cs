namespace Apa10x;

/// <summary>How a transposition takes packed bytes from source pixels, which makes the channel order free.</summary>
/// <remarks>A <i>block</i> is the pixels of one lane that a kernel takes in one pass of its loop.</remarks>
internal sealed class LaneGather
{
    private const int HalfSize = VectorSize.Bits128;

    /// <param name="stride">The bytes in a source pixel.</param>
    /// <param name="offsets">Each packed byte's offset in a source pixel, or <see cref="ChannelMap.Absent"/>.</param>
    /// <param name="wordSize">The bytes in a bit plane.</param>
    /// <param name="path">The kernel to plan for. By default, the best that this processor has.</param>
    public LaneGather(int stride, int[] offsets, int wordSize, SimdPath? path = null)
    {
        // Bytes that are in wire order already count as pixels of one byte, which fill every vector.
        bool isInOrder = offsets.SequenceEqual(Enumerable.Range(0, stride));
        (Scale, Stride, Offsets) = isInOrder ? (stride, 1, [0]) : (1, stride, offsets);
        (WordSize, Path) = (wordSize, path ?? SimdSupport.LanePath);
        OutputPerPixel = Offsets.Length * 8 * wordSize;
        if (Path == SimdPath.Scalar)
        {
            BlockPixels = ScalarLaneKernel.GetBlockPixels(Stride);
            Tables = ScalarLaneKernel.PlanTables(this);
            return;
        }

        if (Path == SimdPath.Avx512)
        {
            BlockPixels = GfniLaneKernel.GetBlockPixels(Stride, Offsets);
            PixelsWrittenAfter = CountPixels(GfniLaneKernel.PackedBytes - BlockPackedBytes, Offsets.Length);
            Tables = GfniLaneKernel.PlanTables(this);
            return;
        }

        // No shuffle crosses the 16-byte halves of an AVX2 vector, so its load starts early, by Lead bytes:
        //     .. R0 G0 B0 ... R4 G4 B4 | R5 G5 B5 ... R9 G9 B9 ..
        int halfPixels = HalfSize / Math.Max(Stride, Offsets.Length);
        int spareSourceBytes = HalfSize - (halfPixels * Stride);
        (BlockPixels, Lead) = Path == SimdPath.Avx2 ? (2 * halfPixels, spareSourceBytes) : (halfPixels, 0);
        PixelsReadBefore = CountPixels(Lead, Stride);
        PixelsReadAfter = CountPixels(spareSourceBytes, Stride);
        PixelsWrittenAfter = CountPixels(HalfSize - (halfPixels * Offsets.Length), Offsets.Length);
        Shuffle = PlanShuffle(halfPixels * Offsets.Length);
    }

    public SimdPath Path { get; }

    /// <summary>Gets how many of this gather's pixels make one of the caller's.</summary>
    public int Scale { get; }

    public int Stride { get; }

    public int[] Offsets { get; }

    public int WordSize { get; }

    /// <summary>Gets the length of the planes of one pixel.</summary>
    public int OutputPerPixel { get; }

    public int BlockPixels { get; }

    public int BlockSourceBytes => BlockPixels * Stride;

    public int BlockPackedBytes => BlockPixels * Offsets.Length;

    /// <summary>Gets how many bytes before its first pixel a block is loaded.</summary>
    public int Lead { get; }

    public int PixelsReadBefore { get; }

    public int PixelsReadAfter { get; }

    public int PixelsWrittenAfter { get; }

    /// <summary>Gets the shuffle of an active lane, for the 128-bit and 256-bit kernels.</summary>
    public LaneShuffle Shuffle { get; }

    /// <summary>Gets the shuffle of a lane that has ended, which gives zeros.</summary>
    public LaneShuffle ZeroShuffle { get; } = PlanZeroShuffle();

    /// <summary>Gets the tables of the scalar or the 512-bit kernel.</summary>
    public byte[] Tables { get; } = [];

    /// <summary>Gives a packed byte's offset in a block's source, or <see cref="ChannelMap.Absent"/>.</summary>
    public int FindSource(int packedByte)
    {
        (int pixel, int channel) = Math.DivRem(packedByte, Offsets.Length);
        return pixel >= BlockPixels || Offsets[channel] == ChannelMap.Absent
            ? ChannelMap.Absent
            : (pixel * Stride) + Offsets[channel];
    }

    private static int CountPixels(int bytes, int bytesPerPixel) => (int)Arithmetic.DivideUp(bytes, bytesPerPixel);

    private static LaneShuffle PlanZeroShuffle()
    {
        LaneShuffle indices = default;
        ((Span<byte>)indices).Fill(TableSection.ZeroIndex);
        return indices;
    }

    private LaneShuffle PlanShuffle(int halfPackedBytes)
    {
        LaneShuffle indices = ZeroShuffle;
        for (int packedByte = 0; packedByte < halfPackedBytes; packedByte++)
        {
            if (FindSource(packedByte) is int source and not ChannelMap.Absent)
            {
                indices[packedByte] = (byte)(Lead + source);
                indices[HalfSize + packedByte] = (byte)source;
            }
        }

        return indices;
    }
}
