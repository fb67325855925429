using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using Row = System.Runtime.Intrinsics.Vector128<byte>;

namespace Apa10x;

/// <summary>
/// The NEON loop for clocked pixels of four bytes, such as the APA102's. Its store of four registers takes a pointer,
/// which generated code may not use. So it is written by hand, and generated kernels call it with their own shuffle.
/// </summary>
/// <remarks>
/// TBX leaves a byte alone if its index is out of range, so the levels are set once and stay in their registers:
/// <code>
/// load   R0 G0 B0 R1 G1 B1 R2 G2 B2 R3 G3 B3 R4 G4 B4 R5
/// TBX    LL B0 G0 R0 LL B1 G1 R1 LL B2 G2 R2 LL B3 G3 R3
/// </code>
/// </remarks>
internal static unsafe class NeonPacker
{
    /// <summary>Eight vectors side by side hide each one's latency on a Cortex-A53, which runs in order.</summary>
    private const int BlockPixels = 32;

    private const int Size = VectorSize.Bits128;

    private interface IStride
    {
        static abstract int Bytes { get; }
    }

    /// <inheritdoc cref="EncoderSupport.PackWithNeon"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Pack(
        ReadOnlySpan<byte> pixels, Span<byte> destination, int stride, Row shuffle, byte fill)
    {
        uint count = stride == 3 ? (uint)pixels.Length / 3 : (uint)pixels.Length / 4;
        if (stride is not (3 or 4) || count < BlockPixels || count > (uint)destination.Length / 4)
        {
            return 0;
        }

        fixed (byte* source = &MemoryMarshal.GetReference(pixels), output = &MemoryMarshal.GetReference(destination))
        {
            if (stride == 3)
            {
                Run<ThreeBytes>(source, output, count, shuffle, fill);
            }
            else
            {
                Run<FourBytes>(source, output, count, shuffle, fill);
            }
        }

        return (int)count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Run<TStride>(byte* input, byte* output, nuint count, Row shuffle, byte fill)
        where TStride : struct, IStride
    {
        var block = new Block<TStride>(shuffle, fill);
        nuint stride = (nuint)TStride.Bytes;
        byte* lastInput = input + ((count - BlockPixels) * stride);
        byte* lastOutput = output + ((count - BlockPixels) * 4);

        // A store across a 16-byte boundary costs two, so the first vector is stored alone and the rest are aligned.
        Merge(Vector128.Create(fill), Vector128.Load(input), shuffle).Store(output);
        nuint skipped = (0 - (nuint)output) % Size / 4;
        input += skipped * stride;
        output += skipped * 4;

        // Each store has a pointer of its own. An add between two stores would stall a Cortex-A53.
        const int Half = 4 * Size;
        byte* second = output + Half, third = output + (2 * Half), fourth = output + (3 * Half);
        for (nuint turns = (count - skipped) / (2 * BlockPixels); turns != 0;)
        {
            turns--;
            block.Pack(input, 0, output, second);
            block.Pack(input, BlockPixels * TStride.Bytes, third, fourth);
            input += 2 * BlockPixels * stride;
            output += 4 * Half;
            second += 4 * Half;
            third += 4 * Half;
            fourth += 4 * Half;
        }

        if (output < lastOutput)
        {
            block.Pack(input, 0, output, second);
        }

        // The rest is one block that may overlap the one before.
        if (output != lastOutput + (BlockPixels * 4))
        {
            block.Pack(lastInput, 0, lastOutput, lastOutput + Half);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Row Merge(Row words, Row source, Row shuffle) =>
        AdvSimd.Arm64.VectorTableLookupExtension(words, source, shuffle);

    /// <summary>The eight vectors of a block's output, which stay in registers.</summary>
    private struct Block<TStride>
        where TStride : struct, IStride
    {
        private readonly Row _shuffle, _lastShuffle;
        private Row _a, _b, _c, _d, _e, _f, _g, _h;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Block(Row shuffle, byte fill)
        {
            Row filled = Vector128.Create(fill);
            (_a, _b, _c, _d, _e, _f, _g, _h) = (filled, filled, filled, filled, filled, filled, filled, filled);

            // The last load starts early, so that it ends with the block.
            (_shuffle, _lastShuffle) = (shuffle, shuffle + Vector128.Create((byte)(Size - (4 * TStride.Bytes))));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Pack(byte* input, int start, byte* firstHalf, byte* secondHalf)
        {
            int step = 4 * TStride.Bytes;
            Row a = Vector128.Load(input + start), b = Vector128.Load(input + (start + step));
            Row c = Vector128.Load(input + (start + (2 * step))), d = Vector128.Load(input + (start + (3 * step)));
            Row e = Vector128.Load(input + (start + (4 * step))), f = Vector128.Load(input + (start + (5 * step)));
            Row g = Vector128.Load(input + (start + (6 * step)));
            Row h = Vector128.Load(input + (start + (8 * step) - Size));
            _a = Merge(_a, a, _shuffle);
            _b = Merge(_b, b, _shuffle);
            _c = Merge(_c, c, _shuffle);
            _d = Merge(_d, d, _shuffle);
            _e = Merge(_e, e, _shuffle);
            _f = Merge(_f, f, _shuffle);
            _g = Merge(_g, g, _shuffle);
            _h = Merge(_h, h, _lastShuffle);
            AdvSimd.Arm64.Store(firstHalf, (_a, _b, _c, _d));
            AdvSimd.Arm64.Store(secondHalf, (_e, _f, _g, _h));
        }
    }

    private readonly struct ThreeBytes : IStride
    {
        public static int Bytes => 3;
    }

    private readonly struct FourBytes : IStride
    {
        public static int Bytes => 4;
    }
}
