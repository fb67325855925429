using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using Row = System.Runtime.Intrinsics.Vector128<byte>;
using Source = (System.Runtime.Intrinsics.Vector128<byte> Low, System.Runtime.Intrinsics.Vector128<byte> High);

namespace Apa10x;

/// <summary>
/// The NEON line code for 3 and 4 slots. Its interleaving stores, ST3 and ST4, take pointers, which generated code may
/// not use. So this loop is written by hand, and every generated kernel calls it with its own tables.
/// </summary>
/// <remarks>
/// One step, for RGB pixels sent as GRB in 3 slots:
/// <code>
/// load      R0 G0 B0 R1 G1 B1 ... R4 G4 B4 R5
/// shuffle   G0 R0 B0 G1 R1 B1 ... G4 R4 B4 --     each byte has the bits abcdefgh
/// look up   first  = 1a01b01c                     by abc
///           second = 01d01e01                     by de
///           third  = f01g01h0                     by fgh
/// ST3       first[0] second[0] third[0] first[1] second[1] third[1] ...
/// </code>
/// The symbols of the unused last byte are overwritten by the next step.
/// <para>
/// Several steps, named a to d, go side by side: the JIT does not schedule, and a Cortex-A53 would wait for each
/// result. The look-ups are TBX into variables that outlive the loop. That keeps them in the consecutive registers that
/// a store needs; with TBL, the JIT copies them there.
/// </para>
/// </remarks>
internal static unsafe class NeonLineCode
{
    private const int Size = VectorSize.Bits128;

    /// <summary>Loads the source of one step, and gives its bytes in wire order.</summary>
    private interface IGather
    {
        static abstract Source Load(byte* source);

        static abstract Row Shuffle(Source source, Row order);
    }

    /// <inheritdoc cref="EncoderSupport.ExpandWithNeon"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Expand(
        ReadOnlySpan<byte> pixels, Span<byte> destination, int stride, int channels, ReadOnlySpan<byte> tables)
    {
        int slots = (tables.Length / Size) - 1;
        if (stride is < 1 or > 4 || channels is < 1 or > 4 || slots is not (3 or 4))
        {
            return 0;
        }

        int stepPixels = Size / channels;
        int sourceStep = stepPixels * stride;
        int outputStep = stepPixels * channels * slots;
        int loadLength = sourceStep > Size ? 2 * Size : Size;
        if (sourceStep > loadLength || pixels.Length < loadLength || destination.Length < slots * Size)
        {
            return 0;
        }

        // A step loads and stores whole vectors, so it must start that far before the end of each buffer.
        uint count = 1 + Math.Min(
            (uint)(pixels.Length - loadLength) / (uint)sourceStep,
            (uint)(destination.Length - (slots * Size)) / (uint)outputStep);
        var steps = new Steps(count, sourceStep, outputStep);
        ref byte rows = ref MemoryMarshal.GetReference(tables);
        fixed (byte* input = &MemoryMarshal.GetReference(pixels), output = &MemoryMarshal.GetReference(destination))
        {
            if (stride == 1 && channels == 1)
            {
                Run<InOrder>(input, output, steps, ref rows, slots);
            }
            else if (loadLength == Size)
            {
                Run<OneVector>(input, output, steps, ref rows, slots);
            }
            else
            {
                Run<TwoVectors>(input, output, steps, ref rows, slots);
            }
        }

        return (int)count * stepPixels;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Run<TGather>(byte* input, byte* output, Steps steps, ref byte tables, int slots)
        where TGather : struct, IGather
    {
        if (slots == 3)
        {
            RunThreeSlots<TGather>(input, output, steps.Count, steps.Source, steps.Output, ref tables);
        }
        else
        {
            RunFourSlots<TGather>(input, output, steps.Count, steps.Source, steps.Output, ref tables);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RunThreeSlots<TGather>(
        byte* input, byte* output, nuint steps, nint sourceStep, nint outputStep, ref byte tables)
        where TGather : struct, IGather
    {
        Row order = Vector128.LoadUnsafe(ref tables), nibble = Vector128.Create((byte)0x0F);
        Row first = Vector128.LoadUnsafe(ref tables, Size), second = Vector128.LoadUnsafe(ref tables, 2 * Size);
        Row third = Vector128.LoadUnsafe(ref tables, 3 * Size);
        Row a0 = first, a1 = first, a2 = first, b0 = first, b1 = first, b2 = first;
        Row c0 = first, c1 = first, c2 = first, d0 = first, d1 = first, d2 = first;
        for (nuint turns = steps / 4; turns != 0; turns--)
        {
            byte* inputB = input + sourceStep, inputC = input + (2 * sourceStep), inputD = inputC + sourceStep;
            byte* outputB = output + outputStep, outputC = output + (2 * outputStep), outputD = outputC + outputStep;
            Source sourceA = TGather.Load(input), sourceB = TGather.Load(inputB);
            Source sourceC = TGather.Load(inputC), sourceD = TGather.Load(inputD);
            input += 4 * sourceStep;
            Row a = TGather.Shuffle(sourceA, order), b = TGather.Shuffle(sourceB, order);
            Row c = TGather.Shuffle(sourceC, order), d = TGather.Shuffle(sourceD, order);
            Row middleA = a >>> 3, middleB = b >>> 3, middleC = c >>> 3, middleD = d >>> 3;
            Row highA = a >>> 4, highB = b >>> 4, highC = c >>> 4, highD = d >>> 4;
            Row lowA = a & nibble, lowB = b & nibble, lowC = c & nibble, lowD = d & nibble;
            Row midA = middleA & nibble, midB = middleB & nibble, midC = middleC & nibble, midD = middleD & nibble;
            LookUp(ref a0, first, highA, ref a1, second, midA, ref a2, third, lowA);
            LookUp(ref b0, first, highB, ref b1, second, midB, ref b2, third, lowB);
            LookUp(ref c0, first, highC, ref c1, second, midC, ref c2, third, lowC);
            LookUp(ref d0, first, highD, ref d1, second, midD, ref d2, third, lowD);
            AdvSimd.Arm64.StoreVectorAndZip(output, (a0, a1, a2));
            AdvSimd.Arm64.StoreVectorAndZip(outputB, (b0, b1, b2));
            AdvSimd.Arm64.StoreVectorAndZip(outputC, (c0, c1, c2));
            AdvSimd.Arm64.StoreVectorAndZip(outputD, (d0, d1, d2));
            output += 4 * outputStep;
        }

        for (steps %= 4; steps != 0; steps--, input += sourceStep, output += outputStep)
        {
            Row a = TGather.Shuffle(TGather.Load(input), order);
            LookUp(ref a0, first, a >>> 4, ref a1, second, (a >>> 3) & nibble, ref a2, third, a & nibble);
            AdvSimd.Arm64.StoreVectorAndZip(output, (a0, a1, a2));
        }
    }

    /// <summary>Each nibble gives two output bytes: <c>abcdefgh</c> is looked up by ab, cd, ef and gh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RunFourSlots<TGather>(
        byte* input, byte* output, nuint steps, nint sourceStep, nint outputStep, ref byte tables)
        where TGather : struct, IGather
    {
        Row order = Vector128.LoadUnsafe(ref tables), nibble = Vector128.Create((byte)0x0F);
        Row first = Vector128.LoadUnsafe(ref tables, Size), second = Vector128.LoadUnsafe(ref tables, 2 * Size);
        Row a0 = first, a1 = first, a2 = first, a3 = first, b0 = first, b1 = first, b2 = first, b3 = first;
        Row c0 = first, c1 = first, c2 = first, c3 = first;
        for (nuint turns = steps / 3; turns != 0; turns--)
        {
            byte* inputB = input + sourceStep, inputC = input + (2 * sourceStep);
            byte* outputB = output + outputStep, outputC = output + (2 * outputStep);
            Source sourceA = TGather.Load(input), sourceB = TGather.Load(inputB), sourceC = TGather.Load(inputC);
            input = inputC + sourceStep;
            Row a = TGather.Shuffle(sourceA, order), b = TGather.Shuffle(sourceB, order);
            Row c = TGather.Shuffle(sourceC, order);
            Row highA = a >>> 4, lowA = a & nibble, highB = b >>> 4, lowB = b & nibble;
            Row highC = c >>> 4, lowC = c & nibble;
            LookUpTwice(ref a0, first, ref a1, second, highA);
            LookUpTwice(ref a2, first, ref a3, second, lowA);
            LookUpTwice(ref b0, first, ref b1, second, highB);
            LookUpTwice(ref b2, first, ref b3, second, lowB);
            LookUpTwice(ref c0, first, ref c1, second, highC);
            LookUpTwice(ref c2, first, ref c3, second, lowC);
            AdvSimd.Arm64.StoreVectorAndZip(output, (a0, a1, a2, a3));
            AdvSimd.Arm64.StoreVectorAndZip(outputB, (b0, b1, b2, b3));
            AdvSimd.Arm64.StoreVectorAndZip(outputC, (c0, c1, c2, c3));
            output = outputC + outputStep;
        }

        for (steps %= 3; steps != 0; steps--, input += sourceStep, output += outputStep)
        {
            Row a = TGather.Shuffle(TGather.Load(input), order);
            LookUpTwice(ref a0, first, ref a1, second, a >>> 4);
            LookUpTwice(ref a2, first, ref a3, second, a & nibble);
            AdvSimd.Arm64.StoreVectorAndZip(output, (a0, a1, a2, a3));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LookUp(
        ref Row first, Row firstTable, Row high,
        ref Row second, Row secondTable, Row middle,
        ref Row third, Row thirdTable, Row low)
    {
        first = AdvSimd.Arm64.VectorTableLookupExtension(first, firstTable, high);
        third = AdvSimd.Arm64.VectorTableLookupExtension(third, thirdTable, low);
        second = AdvSimd.Arm64.VectorTableLookupExtension(second, secondTable, middle);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LookUpTwice(ref Row first, Row firstTable, ref Row second, Row secondTable, Row nibbles)
    {
        first = AdvSimd.Arm64.VectorTableLookupExtension(first, firstTable, nibbles);
        second = AdvSimd.Arm64.VectorTableLookupExtension(second, secondTable, nibbles);
    }

    /// <summary>How many steps there are, and the bytes by which each advances in the two buffers.</summary>
    private readonly record struct Steps(uint Count, int Source, int Output);

    /// <summary>A stream of packed bytes needs no shuffle.</summary>
    private readonly struct InOrder : IGather
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Source Load(byte* source) => (Vector128.Load(source), default);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Row Shuffle(Source source, Row order) => source.Low;
    }

    private readonly struct OneVector : IGather
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Source Load(byte* source) => (Vector128.Load(source), default);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Row Shuffle(Source source, Row order) => AdvSimd.Arm64.VectorTableLookup(source.Low, order);
    }

    /// <summary>Five pixels of four bytes span two vectors.</summary>
    private readonly struct TwoVectors : IGather
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Source Load(byte* source) => (Vector128.Load(source), Vector128.Load(source + Size));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Row Shuffle(Source source, Row order) => AdvSimd.Arm64.VectorTableLookup(source, order);
    }
}
