using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using static System.Runtime.Intrinsics.Arm.AdvSimd.Arm64;
using Row = System.Runtime.Intrinsics.Vector128<byte>;

namespace Apa10x;

/// <summary>Turns eight lanes into bit planes with NEON, by the steps of <see cref="X86LaneKernel"/>.</summary>
/// <remarks>
/// Each step is written for all eight rows before the next, since the JIT does not schedule and a Cortex-A53 runs in
/// order. One ZIP and ST4 do the work of three rounds of interleaving.
/// </remarks>
internal static unsafe class NeonLaneKernel
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Run(byte* source, byte* planes, int blocks, LaneGroup* group, LaneGather gather)
    {
        // Each turn stores the block before. Variables that outlive a turn stay in the consecutive registers that ST4
        // needs; others the JIT would copy there. The first turn stores zeros, which the second overwrites.
        Row low0 = Row.Zero, low1 = low0, low2 = low0, low3 = low0;
        Row high0 = low0, high1 = low0, high2 = low0, high3 = low0;
        byte* pending = planes;

        // The JIT would load these again after every store.
        var shuffles = (LaneShuffle*)group->Shuffles;
        nuint startA = group->Starts[0], startB = group->Starts[1], startC = group->Starts[2];
        nuint startD = group->Starts[3], startE = group->Starts[4], startF = group->Starts[5];
        nuint startG = group->Starts[6], startH = group->Starts[7];
        Row orderA = Load(shuffles), orderB = Load(shuffles + 1), orderC = Load(shuffles + 2);
        Row orderD = Load(shuffles + 3), orderE = Load(shuffles + 4), orderF = Load(shuffles + 5);
        Row orderG = Load(shuffles + 6), orderH = Load(shuffles + 7);
        Row lowPairs = Vector128.Create((byte)0x33), lowBits = Vector128.Create((byte)0x55);
        nint sourceStep = gather.BlockSourceBytes, outputStep = 8 * gather.BlockPackedBytes;
        do
        {
            Row sourceA = Vector128.Load(source + startA), sourceC = Vector128.Load(source + startC);
            Row sourceB = Vector128.Load(source + startB), sourceD = Vector128.Load(source + startD);
            Row sourceE = Vector128.Load(source + startE), sourceG = Vector128.Load(source + startG);
            Row sourceF = Vector128.Load(source + startF), sourceH = Vector128.Load(source + startH);
            source += sourceStep;
            blocks--;
            Row a = VectorTableLookup(sourceA, orderA), c = VectorTableLookup(sourceC, orderC);
            Row b = VectorTableLookup(sourceB, orderB), d = VectorTableLookup(sourceD, orderD);
            Row e = VectorTableLookup(sourceE, orderE), g = VectorTableLookup(sourceG, orderG);
            Row f = VectorTableLookup(sourceF, orderF), h = VectorTableLookup(sourceH, orderH);

            // Rows four apart swap nibbles.
            Row copyA = Copy(a), copyC = Copy(c), copyB = Copy(b), copyD = Copy(d);
            Row nibbles0 = InsertHigh(a, e), nibbles2 = InsertHigh(c, g);
            Row nibbles1 = InsertHigh(b, f), nibbles3 = InsertHigh(d, h);
            Row nibbles4 = InsertLow(copyA, e), nibbles6 = InsertLow(copyC, g);
            Row nibbles5 = InsertLow(copyB, f), nibbles7 = InsertLow(copyD, h);

            // Rows two apart swap pairs of bits. There are registers for six shifted rows at a time.
            Row down0 = nibbles0 >>> 2, up2 = nibbles2 << 2, down1 = nibbles1 >>> 2, up3 = nibbles3 << 2;
            Row down4 = nibbles4 >>> 2, up6 = nibbles6 << 2;
            Row pairs2 = Select(lowPairs, down0, nibbles2), pairs0 = Select(lowPairs, nibbles0, up2);
            Row down5 = nibbles5 >>> 2, up7 = nibbles7 << 2;
            Row pairs3 = Select(lowPairs, down1, nibbles3), pairs1 = Select(lowPairs, nibbles1, up3);
            Row pairs6 = Select(lowPairs, down4, nibbles6), pairs4 = Select(lowPairs, nibbles4, up6);
            Row pairs7 = Select(lowPairs, down5, nibbles7), pairs5 = Select(lowPairs, nibbles5, up7);

            // Neighbours swap single bits. An add shifts left by one, and more of a core's pipes can do it.
            Row half2 = pairs2 >>> 1, half0 = pairs0 >>> 1, twice3 = pairs3 + pairs3, twice1 = pairs1 + pairs1;
            Row half6 = pairs6 >>> 1, twice7 = pairs7 + pairs7;
            Row bit3 = Select(lowBits, half2, pairs3), bit1 = Select(lowBits, half0, pairs1);
            Row half4 = pairs4 >>> 1, twice5 = pairs5 + pairs5;
            Row bit2 = Select(lowBits, pairs2, twice3), bit0 = Select(lowBits, pairs0, twice1);
            Row bit7 = Select(lowBits, half6, pairs7), bit6 = Select(lowBits, pairs6, twice7);
            Row bit5 = Select(lowBits, half4, pairs5), bit4 = Select(lowBits, pairs4, twice5);

            StoreVectorAndZip(pending, (low0, low1, low2, low3));
            StoreVectorAndZip(pending + 64, (high0, high1, high2, high3));
            pending = planes;
            planes += outputStep;

            // Each row is now the plane of one bit. For packed bytes x, y...:
            //     ZIP   x7 x3 y7 y3 ...   x6 x2 y6 y2 ...   x5 x1 y5 y1 ...   x4 x0 y4 y0 ...
            //     ST4   x7 x6 x5 x4 x3 x2 x1 x0 y7 y6 ...
            low0 = ZipLow(bit7, bit3);
            high0 = ZipHigh(bit7, bit3);
            low2 = ZipLow(bit5, bit1);
            high2 = ZipHigh(bit5, bit1);
            low1 = ZipLow(bit6, bit2);
            high1 = ZipHigh(bit6, bit2);
            low3 = ZipLow(bit4, bit0);
            high3 = ZipHigh(bit4, bit0);
        }
        while (blocks != 0);

        StoreVectorAndZip(pending, (low0, low1, low2, low3));
        StoreVectorAndZip(pending + 64, (high0, high1, high2, high3));
    }

    /// <summary>SLI overwrites an operand. The JIT's own copy comes right before it, and stalls a Cortex-A53.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Row Copy(Row row) => AdvSimd.Max(row, row);

    /// <summary>Turns <c>AAAAaaaa</c> and <c>BBBBbbbb</c> into <c>bbbbaaaa</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Row InsertHigh(Row a, Row b) => AdvSimd.ShiftLeftAndInsert(a, b, 4);

    /// <summary>Turns them into <c>BBBBAAAA</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Row InsertLow(Row a, Row b) => AdvSimd.ShiftRightAndInsert(b, a, 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Row Load(LaneShuffle* shuffle) => Vector128.Load((byte*)shuffle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Row Select(Row mask, Row inside, Row outside) => AdvSimd.BitwiseSelect(mask, inside, outside);
}
