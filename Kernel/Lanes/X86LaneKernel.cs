using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>The steps of a transposition that SSSE3 and AVX2 spell differently.</summary>
internal unsafe interface IX86Rows<TRow>
{
    static abstract TRow Broadcast(byte value);

    /// <summary>Loads a lane's pixels, and shuffles them into wire order.</summary>
    static abstract TRow Gather(byte* pixels, LaneShuffle* shuffle);

    /// <summary>Swaps the first row's bits outside a mask with the second row's bits inside it.</summary>
    static abstract void SwapBits(ref TRow first, ref TRow second, byte distance, TRow mask);

    /// <summary>Turns <c>a0 a1 ...</c> and <c>b0 b1 ...</c> into <c>a0 b0 a1 b1 ...</c>, over both rows.</summary>
    static abstract void InterleaveBytes(ref TRow a, ref TRow b);

    /// <summary>The same for elements of two bytes.</summary>
    static abstract void InterleavePairs(ref TRow a, ref TRow b);

    /// <summary>The same for elements of four bytes.</summary>
    static abstract void InterleaveQuads(ref TRow a, ref TRow b);

    /// <summary>Stores eight rows. The upper halves of wide rows go <paramref name="upperOffset"/> later.</summary>
    static abstract void Store(
        byte* planes, nint upperOffset, TRow a, TRow b, TRow c, TRow d, TRow e, TRow f, TRow g, TRow h);
}

/// <summary>Turns eight lanes into bit planes, with one vector of each lane at a time.</summary>
/// <remarks>
/// At every byte position, the eight rows are a matrix of 8 × 8 bits. Three rounds of swaps transpose it:
/// <code>
///         lanes a-h            4 apart            2 apart            1 apart
/// row 0   a7a6a5a4a3a2a1a0     e3e2e1e0a3a2a1a0   g1g0e1e0c1c0a1a0   h0g0f0e0d0c0b0a0
/// row 7   h7h6h5h4h3h2h1h0     h7h6h5h4d7d6d5d4   h7h6f7f6d7d6b7b6   h7g7f7e7d7c7b7a7
/// </code>
/// Three rounds of interleaving then put the eight planes of each packed byte side by side, row 7 first.
/// </remarks>
internal static unsafe class X86LaneKernel<TRows, TRow>
    where TRows : struct, IX86Rows<TRow>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Run(byte* source, byte* planes, int blocks, LaneGroup* group, LaneGather gather)
    {
        TRow lowNibbles = TRows.Broadcast(0x0F), lowPairs = TRows.Broadcast(0x33), lowBits = TRows.Broadcast(0x55);
        nint sourceStep = gather.BlockSourceBytes, outputStep = 8 * gather.BlockPackedBytes;
        nint upperOffset = outputStep / 2;
        var shuffles = (LaneShuffle*)group->Shuffles;
        do
        {
            TRow row0 = TRows.Gather(source + group->Starts[0], shuffles);
            TRow row1 = TRows.Gather(source + group->Starts[1], shuffles + 1);
            TRow row2 = TRows.Gather(source + group->Starts[2], shuffles + 2);
            TRow row3 = TRows.Gather(source + group->Starts[3], shuffles + 3);
            TRow row4 = TRows.Gather(source + group->Starts[4], shuffles + 4);
            TRow row5 = TRows.Gather(source + group->Starts[5], shuffles + 5);
            TRow row6 = TRows.Gather(source + group->Starts[6], shuffles + 6);
            TRow row7 = TRows.Gather(source + group->Starts[7], shuffles + 7);

            TRows.SwapBits(ref row0, ref row4, distance: 4, lowNibbles);
            TRows.SwapBits(ref row1, ref row5, distance: 4, lowNibbles);
            TRows.SwapBits(ref row2, ref row6, distance: 4, lowNibbles);
            TRows.SwapBits(ref row3, ref row7, distance: 4, lowNibbles);
            TRows.SwapBits(ref row0, ref row2, distance: 2, lowPairs);
            TRows.SwapBits(ref row1, ref row3, distance: 2, lowPairs);
            TRows.SwapBits(ref row4, ref row6, distance: 2, lowPairs);
            TRows.SwapBits(ref row5, ref row7, distance: 2, lowPairs);
            TRows.SwapBits(ref row0, ref row1, distance: 1, lowBits);
            TRows.SwapBits(ref row2, ref row3, distance: 1, lowBits);
            TRows.SwapBits(ref row4, ref row5, distance: 1, lowBits);
            TRows.SwapBits(ref row6, ref row7, distance: 1, lowBits);

            // Odd rows get packed bytes 0-7, and even rows 8-15.
            TRows.InterleaveBytes(ref row7, ref row6);
            TRows.InterleaveBytes(ref row5, ref row4);
            TRows.InterleaveBytes(ref row3, ref row2);
            TRows.InterleaveBytes(ref row1, ref row0);

            // Rows 7 and 3 get bytes 0-3, rows 5 and 1 get 4-7, rows 6 and 2 get 8-11, and rows 4 and 0 the rest.
            TRows.InterleavePairs(ref row7, ref row5);
            TRows.InterleavePairs(ref row3, ref row1);
            TRows.InterleavePairs(ref row6, ref row4);
            TRows.InterleavePairs(ref row2, ref row0);

            // Each row gets all the planes of two packed bytes.
            TRows.InterleaveQuads(ref row7, ref row3);
            TRows.InterleaveQuads(ref row5, ref row1);
            TRows.InterleaveQuads(ref row6, ref row2);
            TRows.InterleaveQuads(ref row4, ref row0);
            TRows.Store(planes, upperOffset, row7, row3, row5, row1, row6, row2, row4, row0);

            source += sourceStep;
            planes += outputStep;
        }
        while (--blocks != 0);
    }
}
