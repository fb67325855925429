using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>
/// The AVX-512 instructions that <see cref="Vector512"/> has no portable form of. Each has a software twin, so that
/// tests can execute the 512-bit bodies on any processor.
/// </summary>
internal static unsafe class Avx512Ops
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

    /// <summary>GF2P8AFFINEQB: bit n of a result is the parity of its byte AND byte 7 - n of its matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> AffineTransform(Vector512<byte> bytes, Vector512<byte> matrices) =>
        Gfni.V512.IsSupported
            ? Gfni.V512.GaloisFieldAffineTransform(bytes, matrices, 0)
            : Twins.AffineTransform(bytes, matrices);

    /// <summary>VMOVDQU8 with a mask: the other bytes are zero, and their memory is not touched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> MaskLoad(byte* source, Vector512<byte> mask) =>
        Avx512BW.IsSupported ? Avx512BW.MaskLoad(source, mask, Vector512<byte>.Zero) : Twins.MaskLoad(source, mask);

    /// <summary>VPUNPCKLBW: interleaves the bytes of the low half of each 16-byte quarter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> UnpackLow8(Vector512<byte> a, Vector512<byte> b) => Avx512BW.IsSupported
        ? Avx512BW.UnpackLow(a, b)
        : Twins.Unpack(a, b, elementSize: 1, half: 0);

    /// <summary>VPUNPCKHBW: the same for the high halves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> UnpackHigh8(Vector512<byte> a, Vector512<byte> b) => Avx512BW.IsSupported
        ? Avx512BW.UnpackHigh(a, b)
        : Twins.Unpack(a, b, elementSize: 1, half: 1);

    /// <summary>VPUNPCKLWD: the same for elements of 16 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> UnpackLow16(Vector512<byte> a, Vector512<byte> b) => Avx512BW.IsSupported
        ? Avx512BW.UnpackLow(a.AsUInt16(), b.AsUInt16()).AsByte()
        : Twins.Unpack(a, b, elementSize: 2, half: 0);

    /// <summary>VPUNPCKHWD: the same for elements of 16 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> UnpackHigh16(Vector512<byte> a, Vector512<byte> b) => Avx512BW.IsSupported
        ? Avx512BW.UnpackHigh(a.AsUInt16(), b.AsUInt16()).AsByte()
        : Twins.Unpack(a, b, elementSize: 2, half: 1);

    /// <summary>VPUNPCKLDQ: the same for elements of 32 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> UnpackLow32(Vector512<byte> a, Vector512<byte> b) => Avx512F.IsSupported
        ? Avx512F.UnpackLow(a.AsUInt32(), b.AsUInt32()).AsByte()
        : Twins.Unpack(a, b, elementSize: 4, half: 0);

    /// <summary>VPUNPCKHDQ: the same for elements of 32 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> UnpackHigh32(Vector512<byte> a, Vector512<byte> b) => Avx512F.IsSupported
        ? Avx512F.UnpackHigh(a.AsUInt32(), b.AsUInt32()).AsByte()
        : Twins.Unpack(a, b, elementSize: 4, half: 1);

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

        public static Vector512<byte> AffineTransform(Vector512<byte> bytes, Vector512<byte> matrices)
        {
            Span<byte> results = stackalloc byte[Size];
            Span<byte> rows = stackalloc byte[Size];
            bytes.CopyTo(results);
            matrices.CopyTo(rows);
            for (int i = 0; i < Size; i++)
            {
                int result = 0;
                foreach (byte row in rows.Slice(i & -sizeof(ulong), sizeof(ulong)))
                {
                    result = (result << 1) | (BitOperations.PopCount((uint)(row & results[i])) & 1);
                }

                results[i] = (byte)result;
            }

            return Vector512.Create<byte>(results);
        }

        public static Vector512<byte> MaskLoad(byte* source, Vector512<byte> mask)
        {
            Span<byte> bytes = stackalloc byte[Size];
            mask.CopyTo(bytes);
            for (int i = 0; i < Size; i++)
            {
                bytes[i] = (sbyte)bytes[i] < 0 ? source[i] : byte.MinValue;
            }

            return Vector512.Create<byte>(bytes);
        }

        public static Vector512<byte> Unpack(Vector512<byte> a, Vector512<byte> b, int elementSize, int half)
        {
            Span<byte> indices = stackalloc byte[Size];
            for (int i = 0; i < Size; i++)
            {
                (int element, int inElement) = Math.DivRem(i % 16, elementSize);
                int start = (element % 2 * Size) + (i / 16 * 16) + (half * 8);
                indices[i] = (byte)(start + (element / 2 * elementSize) + inElement);
            }

            return PermuteTwo(a, Vector512.Create<byte>(indices), b);
        }
    }
}
