using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Row = System.Numerics.Vector<byte>;

namespace Apa10x;

/// <summary>Turns eight lanes into bit planes with SSSE3 or AVX2, one vector of each lane at a time.</summary>
/// <remarks>
/// At every byte position, the eight rows are a matrix of 8 × 8 bits. Three rounds of swaps transpose it:
/// <code>
///         lanes a-h            4 apart            2 apart            1 apart
/// row 0   a7a6a5a4a3a2a1a0     e3e2e1e0a3a2a1a0   g1g0e1e0c1c0a1a0   h0g0f0e0d0c0b0a0
/// row 7   h7h6h5h4h3h2h1h0     h7h6h5h4d7d6d5d4   h7h6f7f6d7d6b7b6   h7g7f7e7d7c7b7a7
/// </code>
/// Three rounds of interleaving then put the eight planes of each packed byte side by side, row 7 first.
/// </remarks>
internal static unsafe class X86LaneKernel
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Run(byte* source, byte* planes, int blocks, LaneGroup* group, LaneGather gather)
    {
        Row lowNibbles = new(0x0F), lowPairs = new(0x33), lowBits = new(0x55);
        nint sourceStep = gather.BlockSourceBytes, outputStep = 8 * gather.BlockPackedBytes;
        nint upperOffset = outputStep / 2;
        var shuffles = (LaneShuffle*)group->Shuffles;
        do
        {
            Row row0 = Gather(source + group->Starts[0], shuffles);
            Row row1 = Gather(source + group->Starts[1], shuffles + 1);
            Row row2 = Gather(source + group->Starts[2], shuffles + 2);
            Row row3 = Gather(source + group->Starts[3], shuffles + 3);
            Row row4 = Gather(source + group->Starts[4], shuffles + 4);
            Row row5 = Gather(source + group->Starts[5], shuffles + 5);
            Row row6 = Gather(source + group->Starts[6], shuffles + 6);
            Row row7 = Gather(source + group->Starts[7], shuffles + 7);

            SwapBits(ref row0, ref row4, distance: 4, lowNibbles);
            SwapBits(ref row1, ref row5, distance: 4, lowNibbles);
            SwapBits(ref row2, ref row6, distance: 4, lowNibbles);
            SwapBits(ref row3, ref row7, distance: 4, lowNibbles);
            SwapBits(ref row0, ref row2, distance: 2, lowPairs);
            SwapBits(ref row1, ref row3, distance: 2, lowPairs);
            SwapBits(ref row4, ref row6, distance: 2, lowPairs);
            SwapBits(ref row5, ref row7, distance: 2, lowPairs);
            SwapBits(ref row0, ref row1, distance: 1, lowBits);
            SwapBits(ref row2, ref row3, distance: 1, lowBits);
            SwapBits(ref row4, ref row5, distance: 1, lowBits);
            SwapBits(ref row6, ref row7, distance: 1, lowBits);

            // Rows 7 to 4 get packed bytes 0-7, and rows 3 to 0 the rest.
            Interleave(ref row7, ref row3);
            Interleave(ref row6, ref row2);
            Interleave(ref row5, ref row1);
            Interleave(ref row4, ref row0);

            // Rows 7 and 6 get packed bytes 0-3, rows 5 and 4 get 4-7, and so on.
            Interleave(ref row7, ref row5);
            Interleave(ref row6, ref row4);
            Interleave(ref row3, ref row1);
            Interleave(ref row2, ref row0);

            // Each row gets all the planes of two packed bytes.
            Interleave(ref row7, ref row6);
            Interleave(ref row5, ref row4);
            Interleave(ref row3, ref row2);
            Interleave(ref row1, ref row0);
            Store(planes, upperOffset, row7, row6, row5, row4, row3, row2, row1, row0);

            source += sourceStep;
            planes += outputStep;
        }
        while (--blocks != 0);
    }

    /// <summary>Turns <c>a0 a1 ...</c> and <c>b0 b1 ...</c> into <c>a0 b0 a1 b1 ...</c>, over both rows.</summary>
    /// <remarks>On AVX2, each 16-byte half is interleaved by itself.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Interleave(ref Row a, ref Row b)
    {
        if (Row.Count == VectorSize.Bits256)
        {
            Vector256<byte> x = a.AsVector256(), y = b.AsVector256();
            (a, b) = (Avx2.UnpackLow(x, y).AsVector(), Avx2.UnpackHigh(x, y).AsVector());
        }
        else
        {
            Vector128<byte> x = a.AsVector128(), y = b.AsVector128();
            (a, b) = (Sse2.UnpackLow(x, y).AsVector(), Sse2.UnpackHigh(x, y).AsVector());
        }
    }

    /// <summary>Loads a lane's pixels, and shuffles them into wire order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Row Gather(byte* pixels, LaneShuffle* shuffle) => Row.Count == VectorSize.Bits256
        ? Avx2.Shuffle(Vector256.Load(pixels), Vector256.Load((byte*)shuffle)).AsVector()
        : Ssse3.Shuffle(Vector128.Load(pixels), Vector128.Load((byte*)shuffle)).AsVector();

    /// <summary>Swaps the first row's bits outside a mask with the second row's bits inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SwapBits(ref Row first, ref Row second, byte distance, Row mask)
    {
        // x86 cannot shift single bytes, but the mask drops the bits that cross from a neighbour.
        Row difference = ((Row)((Vector<ushort>)first >>> distance) ^ second) & mask;
        second ^= difference;
        first ^= (Row)((Vector<ushort>)difference << distance);
    }

    /// <summary>Stores eight rows. The upper halves of wide rows go <paramref name="upperOffset"/> later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(byte* planes, nint upperOffset, Row a, Row b, Row c, Row d, Row e, Row f, Row g, Row h)
    {
        a.AsVector128().Store(planes);
        b.AsVector128().Store(planes + 16);
        c.AsVector128().Store(planes + 32);
        d.AsVector128().Store(planes + 48);
        e.AsVector128().Store(planes + 64);
        f.AsVector128().Store(planes + 80);
        g.AsVector128().Store(planes + 96);
        h.AsVector128().Store(planes + 112);
        if (Row.Count == VectorSize.Bits256)
        {
            // Extracting the upper halves would cost shuffles. A whole row stored 16 bytes early places its upper
            // half, and the next store covers its lower half.
            byte* upper = planes + upperOffset;
            h.Store(upper + 96);
            g.Store(upper + 80);
            f.Store(upper + 64);
            e.Store(upper + 48);
            d.Store(upper + 32);
            c.Store(upper + 16);
            b.Store(upper);
            a.AsVector256().GetUpper().Store(upper);
        }
    }
}
