using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>Joins the one-byte planes of two or four groups of lanes into words.</summary>
/// <remarks>
/// <code>
/// rows    a0 a1 a2 ...   b0 b1 b2 ...   c0 c1 c2 ...   d0 d1 d2 ...
/// words   a0 b0 c0 d0 a1 b1 c1 d1 ...
/// </code>
/// </remarks>
internal static unsafe class PlaneInterleaver
{
    private interface IStep
    {
        /// <summary>Gets the bytes that a step takes from each row. No block's planes are shorter.</summary>
        static abstract int Length { get; }

        static abstract void JoinTwo(byte* a, byte* b, byte* words);

        static abstract void JoinFour(byte* a, byte* b, byte* c, byte* d, byte* words);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run(byte* rows, nint pitch, nint length, byte* words, LaneGather gather)
    {
        if (Ssse3.IsSupported && gather.Path != SimdPath.Scalar)
        {
            Run<X86Step>(rows, pitch, length, words, gather.WordSize);
        }
        else if (AdvSimd.Arm64.IsSupported)
        {
            Run<NeonStep>(rows, pitch, length, words, gather.WordSize);
        }
        else
        {
            Run<ScalarStep>(rows, pitch, length, words, gather.WordSize);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Run<TStep>(byte* a, nint pitch, nint length, byte* words, int wordSize)
        where TStep : struct, IStep
    {
        // The last step may overlap the one before.
        byte* b = a + pitch, c = b + pitch, d = c + pitch;
        nint last = length - TStep.Length;
        if (wordSize == 2)
        {
            for (nint at = 0; at < last; at += TStep.Length)
            {
                TStep.JoinTwo(a + at, b + at, words + (2 * at));
            }

            TStep.JoinTwo(a + last, b + last, words + (2 * last));
            return;
        }

        for (nint at = 0; at < last; at += TStep.Length)
        {
            TStep.JoinFour(a + at, b + at, c + at, d + at, words + (4 * at));
        }

        TStep.JoinFour(a + last, b + last, c + last, d + last, words + (4 * last));
    }

    /// <summary>An AVX2 unpack stays within each half, so a load first deals its elements out to the two.</summary>
    private readonly struct X86Step : IStep
    {
        public static int Length => Vector<byte>.Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void JoinTwo(byte* a, byte* b, byte* words)
        {
            Vector<byte> first = DealEights(a), second = DealEights(b);
            X86LaneKernel.Interleave(ref first, ref second);
            first.Store(words);
            second.Store(words + Length);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void JoinFour(byte* a, byte* b, byte* c, byte* d, byte* words)
        {
            Vector<byte> first = DealFours(a), second = DealFours(b), third = DealFours(c), fourth = DealFours(d);
            X86LaneKernel.Interleave(ref first, ref third);
            X86LaneKernel.Interleave(ref second, ref fourth);
            X86LaneKernel.Interleave(ref first, ref second);
            X86LaneKernel.Interleave(ref third, ref fourth);
            first.Store(words);
            second.Store(words + Length);
            third.Store(words + (2 * Length));
            fourth.Store(words + (3 * Length));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector<byte> DealEights(byte* row) => Vector<byte>.Count == VectorSize.Bits256
            ? Avx2.Permute4x64(Vector256.Load((ulong*)row), 0b11_01_10_00).AsByte().AsVector()
            : Vector.Load(row);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector<byte> DealFours(byte* row) => Vector<byte>.Count == VectorSize.Bits256
            ? (Vector<byte>)Avx2.PermuteVar8x32(Vector256.Load((int*)row), Vector256.Create(0, 2, 4, 6, 1, 3, 5, 7))
                .AsVector()
            : Vector.Load(row);
    }

    /// <summary>ST2 and ST4 interleave as they store. Two at a time hide the loads' latency on a Cortex-A53.</summary>
    private readonly struct NeonStep : IStep
    {
        public static int Length => 32;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void JoinTwo(byte* a, byte* b, byte* words)
        {
            byte* next = words + 32;
            var low = (Vector128.Load(a), Vector128.Load(b));
            var high = (Vector128.Load(a + 16), Vector128.Load(b + 16));
            AdvSimd.Arm64.StoreVectorAndZip(words, low);
            AdvSimd.Arm64.StoreVectorAndZip(next, high);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void JoinFour(byte* a, byte* b, byte* c, byte* d, byte* words)
        {
            byte* next = words + 64;
            var low = (Vector128.Load(a), Vector128.Load(b), Vector128.Load(c), Vector128.Load(d));
            var high = (Vector128.Load(a + 16), Vector128.Load(b + 16), Vector128.Load(c + 16), Vector128.Load(d + 16));
            AdvSimd.Arm64.StoreVectorAndZip(words, low);
            AdvSimd.Arm64.StoreVectorAndZip(next, high);
        }
    }

    /// <summary>Transposes bytes by swapping ever larger blocks between 64-bit words.</summary>
    private readonly struct ScalarStep : IStep
    {
        private const ulong EvenBytes = 0x00FF_00FF_00FF_00FF;
        private const ulong EvenPairs = 0x0000_FFFF_0000_FFFF;

        public static int Length => 8;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void JoinTwo(byte* a, byte* b, byte* words)
        {
            ulong first = ScalarLaneKernel.Read(a), second = ScalarLaneKernel.Read(b);
            ScalarLaneKernel.Swap(ref first, ref second, 8, EvenBytes); // Words 0 2 4 6, and 1 3 5 7.
            ScalarLaneKernel.Swap(ref first, ref second, 16, EvenPairs); // Words 0 1 4 5, and 2 3 6 7.
            WriteHalves(first, second, words, words + 8);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void JoinFour(byte* a, byte* b, byte* c, byte* d, byte* words)
        {
            ulong first = ScalarLaneKernel.Read(a), second = ScalarLaneKernel.Read(b);
            ulong third = ScalarLaneKernel.Read(c), fourth = ScalarLaneKernel.Read(d);
            ScalarLaneKernel.Swap(ref first, ref second, 8, EvenBytes);
            ScalarLaneKernel.Swap(ref third, ref fourth, 8, EvenBytes);
            ScalarLaneKernel.Swap(ref first, ref third, 16, EvenPairs); // Words 0 4, and 2 6.
            ScalarLaneKernel.Swap(ref second, ref fourth, 16, EvenPairs); // Words 1 5, and 3 7.
            WriteHalves(first, second, words, words + 16);
            WriteHalves(third, fourth, words + 8, words + 24);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void WriteHalves(ulong first, ulong second, byte* lowHalves, byte* highHalves)
        {
            ScalarLaneKernel.Swap(ref first, ref second, 32, uint.MaxValue);
            ScalarLaneKernel.Write(lowHalves, first);
            ScalarLaneKernel.Write(highHalves, second);
        }
    }
}
