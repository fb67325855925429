using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Row = System.Runtime.Intrinsics.Vector512<byte>;

namespace Apa10x;

/// <summary>Turns lanes into bit planes with AVX-512, where GFNI transposes 8 × 8 bits in one step.</summary>
/// <remarks>
/// The shuffles only have to collect one packed byte of all eight lanes in each 64-bit word. For lanes a-h:
/// <code>
/// permute   h0 g0 h1 g1 ...           two lanes, in wire order
/// unpack    h0 g0 f0 e0 h1 g1 f1 e1   four lanes
/// unpack    h0 g0 f0 e0 d0 c0 b0 a0   eight lanes, last first as GF2P8AFFINEQB wants them
/// affine    the planes of bits 7 to 0 of packed byte 0
/// </code>
/// </remarks>
internal static unsafe class GfniLaneKernel
{
    /// <summary>The packed bytes of a block: 16 RGB pixels, whose planes are six whole vectors.</summary>
    public const int PackedBytes = 48;

    private const int Size = VectorSize.Bits512;

    /// <summary>Byte n picks bit 7 - n from each byte of the matrix.</summary>
    private const ulong TopBitFirst = 0x0102_0408_1020_4080;

    // The tables: the mask of the loads, the permutes of packed bytes 0-31 and 32-47, and those that join planes.
    private const int LoadMask = 0;
    private const int FirstPermute = Size;
    private const int LastPermute = 2 * Size;
    private const int LowJoin = 3 * Size;
    private const int HighJoin = 4 * Size;

    /// <summary>A permute cannot give zeros, so an absent channel takes a byte that the loads mask off.</summary>
    private const int MaskedByte = Size - 1;

    public static int GetBlockPixels(int stride, int[] offsets) =>
        Math.Min(PackedBytes / offsets.Length, (offsets.Contains(ChannelMap.Absent) ? MaskedByte : Size) / stride);

    public static byte[] PlanTables(LaneGather gather)
    {
        byte[] tables = new byte[HighJoin + Size];
        tables.AsSpan(LoadMask, gather.BlockSourceBytes).Fill(byte.MaxValue);
        for (int packedByte = 0; packedByte < PackedBytes; packedByte++)
        {
            // No unpack crosses a 16-byte quarter, so a packed byte starts in the quarter where its planes end up.
            (int vector, int word) = Math.DivRem(packedByte, 8);
            (int quarter, int half) = gather.WordSize == 1 ? (word / 2, word % 2) : (word % 4, word / 4);
            int place = (vector < 4 ? FirstPermute : LastPermute) + (16 * quarter) + (vector % 4 * 4) + (2 * half);
            int source = gather.FindSource(packedByte) is int found and not ChannelMap.Absent ? found : MaskedByte;
            (tables[place], tables[place + 1]) = ((byte)source, (byte)(Size + source));
        }

        // The joins interleave pairs of bytes from two vectors: 0 1 64 65 2 3 66 67...
        for (int place = 0; place < 2 * Size; place++)
        {
            tables[LowJoin + place] = (byte)((place / 4 * 2) + (place % 2) + (place / 2 % 2 * Size));
        }

        return tables;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run(
        byte* source, byte* planes, int blocks, LaneGroup* groups, int groupCount, LaneGather gather)
    {
        switch (groupCount)
        {
            case 1:
                Run<OneGroup>(source, planes, blocks, groups, gather);
                break;
            case 2:
                Run<TwoGroups>(source, planes, blocks, groups, gather);
                break;
            case 3:
                Run<ThreeGroups>(source, planes, blocks, groups, gather);
                break;
            default:
                Run<FourGroups>(source, planes, blocks, groups, gather);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Run<TGroups>(byte* source, byte* planes, int blocks, LaneGroup* groups, LaneGather gather)
        where TGroups : struct, IGroups
    {
        ref byte tables = ref MemoryMarshal.GetArrayDataReference(gather.Tables);
        Row inBlock = Vector512.IsNegative(Vector512.LoadUnsafe(ref tables, LoadMask).AsSByte()).AsByte();
        Row first = Vector512.LoadUnsafe(ref tables, FirstPermute);
        Row last = Vector512.LoadUnsafe(ref tables, LastPermute);
        Row low = Vector512.LoadUnsafe(ref tables, LowJoin), high = Vector512.LoadUnsafe(ref tables, HighJoin);
        Row bits = Vector512.Create(TopBitFirst).AsByte();
        Row active = RepeatActiveLanes(groups, TGroups.Count);
        nint sourceStep = gather.BlockSourceBytes, outputStep = gather.BlockPixels * gather.OutputPerPixel;
        Starts startsA = new(groups), startsB = TGroups.Count > 1 ? new(groups + 1) : default;
        Starts startsC = TGroups.Count > 2 ? new(groups + 2) : default;
        Starts startsD = TGroups.Count > 3 ? new(groups + 3) : default;
        do
        {
            Planes a = Transpose(source, startsA, inBlock, first, last, bits);
            Planes b = TGroups.Count > 1 ? Transpose(source, startsB, inBlock, first, last, bits) : default;
            Planes c = TGroups.Count > 2 ? Transpose(source, startsC, inBlock, first, last, bits) : default;
            Planes d = TGroups.Count > 3 ? Transpose(source, startsD, inBlock, first, last, bits) : default;
            Store<TGroups>(planes, 0, a.V0, b.V0, c.V0, d.V0, active, low, high);
            Store<TGroups>(planes, 1, a.V1, b.V1, c.V1, d.V1, active, low, high);
            Store<TGroups>(planes, 2, a.V2, b.V2, c.V2, d.V2, active, low, high);
            Store<TGroups>(planes, 3, a.V3, b.V3, c.V3, d.V3, active, low, high);
            Store<TGroups>(planes, 4, a.V4, b.V4, c.V4, d.V4, active, low, high);
            Store<TGroups>(planes, 5, a.V5, b.V5, c.V5, d.V5, active, low, high);
            source += sourceStep;
            planes += outputStep;
        }
        while (--blocks != 0);
    }

    /// <summary>Gives the mask that clears the lanes which have ended, in every word of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Row RepeatActiveLanes(LaneGroup* groups, int count)
    {
        uint word = 0;
        for (int group = 0; group < count; group++)
        {
            word |= (uint)groups[group].ActiveLanes << (8 * group);
        }

        return Vector512.Create(word * (count == 1 ? 0x0101_0101u : count == 2 ? 0x0001_0001u : 1)).AsByte();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Planes Transpose(byte* source, Starts starts, Row inBlock, Row first, Row last, Row bits)
    {
        (Row hg, Row lastHG) = LoadPair(source, starts.HG, inBlock, first, last);
        (Row fe, Row lastFE) = LoadPair(source, starts.FE, inBlock, first, last);
        Row hgfe0 = Avx512Ops.UnpackLow16(hg, fe), hgfe1 = Avx512Ops.UnpackHigh16(hg, fe);
        Row hgfe2 = Avx512Ops.UnpackLow16(lastHG, lastFE);
        (Row dc, Row lastDC) = LoadPair(source, starts.DC, inBlock, first, last);
        (Row ba, Row lastBA) = LoadPair(source, starts.BA, inBlock, first, last);
        Row dcba0 = Avx512Ops.UnpackLow16(dc, ba), dcba1 = Avx512Ops.UnpackHigh16(dc, ba);
        Row dcba2 = Avx512Ops.UnpackLow16(lastDC, lastBA);

        Planes planes;
        planes.V0 = Avx512Ops.AffineTransform(bits, Avx512Ops.UnpackLow32(hgfe0, dcba0));
        planes.V1 = Avx512Ops.AffineTransform(bits, Avx512Ops.UnpackHigh32(hgfe0, dcba0));
        planes.V2 = Avx512Ops.AffineTransform(bits, Avx512Ops.UnpackLow32(hgfe1, dcba1));
        planes.V3 = Avx512Ops.AffineTransform(bits, Avx512Ops.UnpackHigh32(hgfe1, dcba1));
        planes.V4 = Avx512Ops.AffineTransform(bits, Avx512Ops.UnpackLow32(hgfe2, dcba2));
        planes.V5 = Avx512Ops.AffineTransform(bits, Avx512Ops.UnpackHigh32(hgfe2, dcba2));
        return planes;
    }

    /// <summary>Interleaves two lanes' packed bytes: 0-31 in one vector, and 32-47 in another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Row First, Row Last) LoadPair(byte* source, ulong starts, Row inBlock, Row first, Row last)
    {
        Row odd = Avx512Ops.MaskLoad(source + (starts >> 32), inBlock);
        Row even = Avx512Ops.MaskLoad(source + (uint)starts, inBlock);
        return (Avx512Ops.PermuteVar64x8x2(odd, first, even), Avx512Ops.PermuteVar64x8x2(odd, last, even));
    }

    /// <summary>Interleaves the groups' planes of eight packed bytes into words: <c>a0 b0 c0 d0 a1 b1...</c></summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<TGroups>(
        byte* planes, int vector, Row a, Row b, Row c, Row d, Row active, Row low, Row high)
        where TGroups : struct, IGroups
    {
        if (TGroups.Count == 1)
        {
            (a & active).Store(planes + (vector * Size));
            return;
        }

        Row lowAB = Avx512Ops.UnpackLow8(a, b), highAB = Avx512Ops.UnpackHigh8(a, b);
        if (TGroups.Count == 2)
        {
            (lowAB & active).Store(planes + (2 * vector * Size));
            (highAB & active).Store(planes + (((2 * vector) + 1) * Size));
            return;
        }

        Row lowCD = Avx512Ops.UnpackLow8(c, d), highCD = Avx512Ops.UnpackHigh8(c, d);
        (Avx512Ops.PermuteVar64x8x2(lowAB, low, lowCD) & active).Store(planes + (4 * vector * Size));
        (Avx512Ops.PermuteVar64x8x2(lowAB, high, lowCD) & active).Store(planes + (((4 * vector) + 1) * Size));
        (Avx512Ops.PermuteVar64x8x2(highAB, low, highCD) & active).Store(planes + (((4 * vector) + 2) * Size));
        (Avx512Ops.PermuteVar64x8x2(highAB, high, highCD) & active).Store(planes + (((4 * vector) + 3) * Size));
    }

    private interface IGroups
    {
        static abstract int Count { get; }
    }

    /// <summary>A group's offsets, two to a register. Loads of them would hold up the loads of the pixels.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Starts(LaneGroup* group)
    {
        public readonly ulong BA = ((ulong*)group->Starts)[0], DC = ((ulong*)group->Starts)[1];
        public readonly ulong FE = ((ulong*)group->Starts)[2], HG = ((ulong*)group->Starts)[3];
    }

    /// <summary>The one-byte planes of a block of one group: eight packed bytes in each vector.</summary>
    private struct Planes
    {
        public Row V0, V1, V2, V3, V4, V5;
    }

    private readonly struct OneGroup : IGroups
    {
        public static int Count => 1;
    }

    private readonly struct TwoGroups : IGroups
    {
        public static int Count => 2;
    }

    private readonly struct ThreeGroups : IGroups
    {
        public static int Count => 3;
    }

    private readonly struct FourGroups : IGroups
    {
        public static int Count => 4;
    }
}
