using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Turns lanes into bit planes without SIMD, using 64-bit words as vectors of eight bytes.</summary>
internal static unsafe class ScalarLaneKernel
{
    private const int WordBytes = sizeof(ulong);
    private const ulong EveryByte = 0x0101_0101_0101_0101;

    /// <summary>The index after the planes of a block's source, where zeros stand for an absent channel.</summary>
    private const int ZeroIndex = WordBytes * Batch.MaxStride;

    /// <summary>Eight pixels are whole words. Short pixels take several times as many, to share the set-up.</summary>
    public static int GetBlockPixels(int stride) => WordBytes * (int)Arithmetic.DivideUp(3, stride);

    /// <summary>Lists the source byte of each packed byte in a block.</summary>
    public static byte[] PlanTables(LaneGather gather) =>
    [
        .. Enumerable.Range(0, gather.BlockPackedBytes)
            .Select(gather.FindSource)
            .Select(source => (byte)(source == ChannelMap.Absent ? ZeroIndex : source)),
    ];

    /// <summary>Transposes blocks of eight lanes in the source's order, and then copies them into wire order.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Run(byte* source, byte* planes, int blocks, LaneGroup* group, LaneGather gather)
    {
        ulong* bySource = stackalloc ulong[ZeroIndex + 1];
        bySource[ZeroIndex] = 0;
        ulong active = group->ActiveLanes * EveryByte;
        do
        {
            TransposeWords(source, gather.BlockSourceBytes, group, bySource);
            source += gather.BlockSourceBytes;
            foreach (byte index in gather.Tables)
            {
                Write(planes, bySource[index] & active);
                planes += WordBytes;
            }
        }
        while (--blocks != 0);
    }

    /// <summary>Transposes the few pixels that no block covers, and touches nothing around them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void RunPixels(
        byte* source, byte* destination, int first, int end, LaneGroup* groups, int groupCount, LaneGather gather)
    {
        int wordSize = gather.WordSize;
        source += first * gather.Stride;
        destination += first * gather.OutputPerPixel;
        for (; first < end; first++, source += gather.Stride)
        {
            foreach (int offset in gather.Offsets)
            {
                for (int group = 0; group < wordSize; group++)
                {
                    bool isZero = offset == ChannelMap.Absent || group >= groupCount;
                    ulong planes = isZero ? 0 : TransposeByte(source + offset, groups + group);
                    for (int plane = 0; plane < 8; plane++, planes <<= 8)
                    {
                        destination[(plane * wordSize) + group] = (byte)(planes >> 56);
                    }
                }

                destination += 8 * wordSize;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Read(byte* source) => BinaryPrimitives.ReadUInt64LittleEndian(new(source, WordBytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(byte* destination, ulong word) =>
        BinaryPrimitives.WriteUInt64LittleEndian(new(destination, WordBytes), word);

    /// <summary>Swaps the first word's bits outside a mask with the second word's bits inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Swap(ref ulong first, ref ulong second, int distance, ulong mask)
    {
        ulong difference = ((first >> distance) ^ second) & mask;
        second ^= difference;
        first ^= difference << distance;
    }

    /// <summary>Gives one word of planes for each source byte. The steps are those of the vector kernels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void TransposeWords(byte* source, int length, LaneGroup* group, ulong* planes)
    {
        for (byte* end = source + length; source < end; source += WordBytes, planes += WordBytes)
        {
            ulong a = Read(source + group->Starts[0]), b = Read(source + group->Starts[1]);
            ulong c = Read(source + group->Starts[2]), d = Read(source + group->Starts[3]);
            ulong e = Read(source + group->Starts[4]), f = Read(source + group->Starts[5]);
            ulong g = Read(source + group->Starts[6]), h = Read(source + group->Starts[7]);

            // Transpose the bits at each byte position, so that a holds bit 0 of every lane, and h bit 7.
            SwapFour(ref a, ref e, ref b, ref f, ref c, ref g, ref d, ref h, 4, 0x0F * EveryByte);
            SwapFour(ref a, ref c, ref b, ref d, ref e, ref g, ref f, ref h, 2, 0x33 * EveryByte);
            SwapFour(ref a, ref b, ref c, ref d, ref e, ref f, ref g, ref h, 1, 0x55 * EveryByte);

            // Transpose the bytes, top bit first, so that h holds the planes of source byte 0, and a those of byte 7.
            SwapFour(ref h, ref d, ref g, ref c, ref f, ref b, ref e, ref a, 32, 0x0000_0000_FFFF_FFFF);
            SwapFour(ref h, ref f, ref g, ref e, ref d, ref b, ref c, ref a, 16, 0x0000_FFFF_0000_FFFF);
            SwapFour(ref h, ref g, ref f, ref e, ref d, ref c, ref b, ref a, 8, 0x00FF_00FF_00FF_00FF);
            (planes[0], planes[1], planes[2], planes[3]) = (h, g, f, e);
            (planes[4], planes[5], planes[6], planes[7]) = (d, c, b, a);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SwapFour(
        ref ulong first0, ref ulong second0, ref ulong first1, ref ulong second1,
        ref ulong first2, ref ulong second2, ref ulong first3, ref ulong second3,
        int distance, ulong mask)
    {
        Swap(ref first0, ref second0, distance, mask);
        Swap(ref first1, ref second1, distance, mask);
        Swap(ref first2, ref second2, distance, mask);
        Swap(ref first3, ref second3, distance, mask);
    }

    /// <summary>Gives the planes of one byte of eight lanes, with that of bit n in byte n.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong TransposeByte(byte* source, LaneGroup* group)
    {
        ulong rows = 0;
        for (int lane = LaneGroup.Lanes - 1; lane >= 0; lane--)
        {
            rows = (rows << 8) | source[group->Starts[lane]];
        }

        // Swap ever larger blocks across the diagonal of the 8 × 8 bits.
        Swap(ref rows, ref rows, 7, 0x00AA_00AA_00AA_00AA);
        Swap(ref rows, ref rows, 14, 0x0000_CCCC_0000_CCCC);
        Swap(ref rows, ref rows, 28, 0x0000_0000_F0F0_F0F0);
        return rows & (group->ActiveLanes * EveryByte);
    }
}
