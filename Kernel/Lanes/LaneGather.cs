using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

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
        (PixelsPerLed, Stride, Offsets) = isInOrder ? (stride, 1, [0]) : (1, stride, offsets);
        (WordSize, Path) = (wordSize, path ?? ChoosePath());
        OutputPerPixel = Offsets.Length * 8 * wordSize;
        int storedBytes;
        if (Path == SimdPath.Scalar)
        {
            BlockPixels = ScalarLaneKernel.GetBlockPixels(Stride);
            (LoadLength, storedBytes, Tables) = (BlockSourceBytes, BlockPackedBytes, ScalarLaneKernel.PlanTables(this));
        }
        else if (Path == SimdPath.Avx512)
        {
            BlockPixels = GfniLaneKernel.GetBlockPixels(Stride, Offsets);
            (LoadLength, storedBytes) = (BlockSourceBytes, GfniLaneKernel.PackedBytes);
            Tables = GfniLaneKernel.PlanTables(this);
        }
        else
        {
            // No shuffle crosses the 16-byte halves of an AVX2 vector, so its load starts early, by Lead bytes:
            //     .. R0 G0 B0 ... R4 G4 B4 | R5 G5 B5 ... R9 G9 B9 ..
            int halves = Path == SimdPath.Avx2 ? 2 : 1, halfPixels = HalfSize / Math.Max(Stride, Offsets.Length);
            (BlockPixels, Lead) = (halves * halfPixels, (halves - 1) * (HalfSize - (halfPixels * Stride)));
            (LoadLength, storedBytes) = (halves * HalfSize, HalfSize + ((halves - 1) * halfPixels * Offsets.Length));
            Shuffle = PlanShuffle(halfPixels * Offsets.Length);
        }

        StoreLength = storedBytes * 8 * wordSize;
        PixelsReadBefore = CountPixels(Lead, Stride);
        PixelsReadAfter = CountPixels(LoadLength - Lead - BlockSourceBytes, Stride);
        PixelsWrittenAfter = CountPixels(storedBytes - BlockPackedBytes, Offsets.Length);
    }

    public SimdPath Path { get; }

    /// <summary>Gets how many of this gather's pixels make one LED: 1, unless its bytes count as pixels.</summary>
    public int PixelsPerLed { get; }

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

    /// <summary>Gets the bytes that a block reads from each lane, which may be more than its pixels have.</summary>
    public int LoadLength { get; }

    /// <summary>Gets the bytes that a block writes, which may be more than its planes have.</summary>
    public int StoreLength { get; }

    public int PixelsReadBefore { get; }

    public int PixelsReadAfter { get; }

    public int PixelsWrittenAfter { get; }

    /// <summary>Gets the shuffle of an active lane, for the 128-bit and 256-bit kernels.</summary>
    public LaneShuffle Shuffle { get; }

    /// <summary>Gets the shuffle of a lane that has ended, which gives zeros.</summary>
    public LaneShuffle ZeroShuffle { get; } =
        MemoryMarshal.Read<LaneShuffle>([.. Enumerable.Repeat(TableSection.ZeroIndex, LaneShuffle.Size)]);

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

    /// <summary>The 512-bit kernel needs GFNI, and the other x86 one takes the runtime's own vectors.</summary>
    private static SimdPath ChoosePath() =>
        SimdSupport.UsesAvx512 && Gfni.V512.IsSupported ? SimdPath.Avx512
        : !Ssse3.IsSupported ? SimdSupport.Path
        : Vector<byte>.Count switch { HalfSize => SimdPath.Ssse3, 2 * HalfSize => SimdPath.Avx2, _ => SimdPath.Scalar };

    private static int CountPixels(int bytes, int bytesPerPixel) => (int)Arithmetic.DivideUp(bytes, bytesPerPixel);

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
