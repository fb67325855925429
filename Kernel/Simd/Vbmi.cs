using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>
/// The AVX-512 instructions that <see cref="Vector512"/> has no portable form of. Each has a software twin, so that
/// tests can execute the 512-bit bodies on any processor.
/// </summary>
internal static class Vbmi
{
    private const int Size = 64;

    /// <summary>VPERMB: the low six bits of each index pick a byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> PermuteVar64x8(Vector512<byte> table, Vector512<byte> indices) =>
        Avx512Vbmi.IsSupported ? Avx512Vbmi.PermuteVar64x8(table, indices) : Twins.Permute(table, indices);

    /// <summary>VPERMT2B: the low seven bits of each index pick a byte of two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> PermuteVar64x8x2(Vector512<byte> low, Vector512<byte> at, Vector512<byte> high) =>
        Avx512Vbmi.IsSupported ? Avx512Vbmi.PermuteVar64x8x2(low, at, high) : Twins.PermuteTwo(low, at, high);

    /// <summary>VPMULTISHIFTQB: each byte takes eight bits of its 64-bit word, from any bit on, wrapping.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> MultiShift(Vector512<byte> shifts, Vector512<ulong> words) =>
        Avx512Vbmi.IsSupported ? Avx512Vbmi.MultiShift(shifts, words) : Twins.MultiShift(shifts, words);

    /// <summary>The same operations, a byte at a time.</summary>
    internal static class Twins
    {
        public static Vector512<byte> Permute(Vector512<byte> table, Vector512<byte> indices) =>
            PermuteTwo(table, indices, table);

        public static Vector512<byte> PermuteTwo(Vector512<byte> low, Vector512<byte> indices, Vector512<byte> high)
        {
            Span<byte> table = stackalloc byte[2 * Size];
            Span<byte> bytes = stackalloc byte[Size];
            low.CopyTo(table);
            high.CopyTo(table[Size..]);
            indices.CopyTo(bytes);
            foreach (ref byte index in bytes)
            {
                index = table[index % table.Length];
            }

            return Vector512.Create<byte>(bytes);
        }

        public static Vector512<byte> MultiShift(Vector512<byte> shifts, Vector512<ulong> words)
        {
            Span<byte> bytes = stackalloc byte[Size];
            shifts.CopyTo(bytes);
            for (int i = 0; i < Size; i++)
            {
                bytes[i] = (byte)BitOperations.RotateRight(words[i / sizeof(ulong)], bytes[i]);
            }

            return Vector512.Create<byte>(bytes);
        }
    }
}
