using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x.Benchmarks;

/// <summary>
/// The baseline: GRB bit planes by transposing 8 × 8 bits in a 64-bit word. It is specialised for its number of lanes,
/// checks no bounds, and stores 64 bits at a time.
/// </summary>
internal static class ScalarLanes
{
    private const ulong EvenBytes = 0x00FF_00FF_00FF_00FF;
    private const ulong EvenPairs = 0x0000_FFFF_0000_FFFF;

    private interface IGroups
    {
        static abstract int Count { get; }
    }

    public static void Encode(ReadOnlySpan<byte> pixels, int lanes, Span<byte> planes)
    {
        ref byte source = ref MemoryMarshal.GetReference(pixels);
        ref ulong destination = ref Unsafe.As<byte, ulong>(ref MemoryMarshal.GetReference(planes));
        nint laneLength = pixels.Length / lanes;
        switch (lanes)
        {
            case 8:
                Encode<One>(ref source, laneLength, ref destination);
                break;
            case 16:
                Encode<Two>(ref source, laneLength, ref destination);
                break;
            case 24:
                Encode<Three>(ref source, laneLength, ref destination);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(lanes));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Encode<TGroups>(ref byte source, nint laneLength, ref ulong destination)
        where TGroups : struct, IGroups
    {
        int wordSize = TGroups.Count == 3 ? 4 : TGroups.Count;
        for (nint left = laneLength; left > 0; left -= 3)
        {
            EncodeByte<TGroups>(ref Unsafe.Add(ref source, 1), laneLength, ref destination);
            EncodeByte<TGroups>(ref source, laneLength, ref Unsafe.Add(ref destination, wordSize));
            EncodeByte<TGroups>(
                ref Unsafe.Add(ref source, 2), laneLength, ref Unsafe.Add(ref destination, 2 * wordSize));
            source = ref Unsafe.Add(ref source, 3);
            destination = ref Unsafe.Add(ref destination, 3 * wordSize);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void EncodeByte<TGroups>(ref byte source, nint laneLength, ref ulong destination)
        where TGroups : struct, IGroups
    {
        ulong first = Transpose(ref source, laneLength);
        if (TGroups.Count == 1)
        {
            destination = first;
            return;
        }

        // Words 0, 2, 4 and 6 of the first sixteen lanes, and words 1, 3, 5 and 7.
        ulong second = Transpose(ref Unsafe.Add(ref source, 8 * laneLength), laneLength);
        ulong even = (first & EvenBytes) | ((second & EvenBytes) << 8);
        ulong odd = ((first >> 8) & EvenBytes) | (second & ~EvenBytes);
        if (TGroups.Count == 2)
        {
            ulong words0145 = (even & EvenPairs) | ((odd & EvenPairs) << 16);
            ulong words2367 = ((even >> 16) & EvenPairs) | (odd & ~EvenPairs);
            Store(ref destination, 0, 1, words0145, words2367);
            return;
        }

        ulong third = Transpose(ref Unsafe.Add(ref source, 16 * laneLength), laneLength);
        const ulong ThirdBytes = 0x00FF_0000_00FF_0000;
        ulong words04 = (even & EvenPairs) | ((third << 16) & ThirdBytes);
        ulong words15 = (odd & EvenPairs) | ((third << 8) & ThirdBytes);
        ulong words26 = ((even >> 16) & EvenPairs) | (third & ThirdBytes);
        ulong words37 = ((odd >> 16) & EvenPairs) | ((third >> 8) & ThirdBytes);
        Store(ref destination, 0, 2, words04, words15);
        Store(ref destination, 1, 3, words26, words37);
    }

    /// <summary>Stores the low halves of two values side by side, and their high halves likewise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(ref ulong destination, int lowIndex, int highIndex, ulong first, ulong second)
    {
        Unsafe.Add(ref destination, lowIndex) = (uint)first | (second << 32);
        Unsafe.Add(ref destination, highIndex) = (first >> 32) | (second & 0xFFFF_FFFF_0000_0000);
    }

    /// <summary>Gives the eight planes of one byte of eight lanes, with the top bit's in the lowest byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Transpose(ref byte source, nint laneLength)
    {
        ref byte fifth = ref Unsafe.Add(ref source, 4 * laneLength);
        ulong rows = source
            | ((ulong)Unsafe.Add(ref source, laneLength) << 8)
            | ((ulong)Unsafe.Add(ref source, 2 * laneLength) << 16)
            | ((ulong)Unsafe.Add(ref source, 3 * laneLength) << 24)
            | ((ulong)fifth << 32)
            | ((ulong)Unsafe.Add(ref fifth, laneLength) << 40)
            | ((ulong)Unsafe.Add(ref fifth, 2 * laneLength) << 48)
            | ((ulong)Unsafe.Add(ref fifth, 3 * laneLength) << 56);
        ulong difference = (rows ^ (rows >> 7)) & 0x00AA_00AA_00AA_00AA;
        rows ^= difference ^ (difference << 7);
        difference = (rows ^ (rows >> 14)) & 0x0000_CCCC_0000_CCCC;
        rows ^= difference ^ (difference << 14);
        difference = (rows ^ (rows >> 28)) & 0x0000_0000_F0F0_F0F0;
        return BinaryPrimitives.ReverseEndianness(rows ^ difference ^ (difference << 28));
    }

    private struct One : IGroups
    {
        public static int Count => 1;
    }

    private struct Two : IGroups
    {
        public static int Count => 2;
    }

    private struct Three : IGroups
    {
        public static int Count => 3;
    }
}
