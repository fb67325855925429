using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>AVX2.</summary>
internal readonly struct Simd256 : ISimd<Vector256<byte>>
{
    public static nuint Size => 32;

    public static bool HasLookUp => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Load(ref byte start, nuint offset) => Vector256.LoadUnsafe(ref start, offset);

    public static Vector256<byte> Repeat32(uint word) => Vector256.Create(word).AsByte();

    public static Vector256<byte> And(Vector256<byte> left, Vector256<byte> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Select(Vector256<byte> mask, Vector256<byte> ifSet, Vector256<byte> ifClear) =>
        Avx2.BlendVariable(ifClear, ifSet, mask);

    public static Vector256<byte> Add(Vector256<byte> left, Vector256<byte> right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> AddCarry(Vector256<byte> values, Vector256<byte> left, Vector256<byte> right) =>
        values - Vector256.GreaterThan(left, ~right);

    public static Vector256<byte> Max(Vector256<byte> left, Vector256<byte> right) => Vector256.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Raise16(Vector256<byte> words) => (words.AsUInt16() << 8).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Lower16(Vector256<byte> words) => (words.AsUInt16() >>> 8).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Raise32(Vector256<byte> words) => (words.AsUInt32() << 16).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Lower32(Vector256<byte> words) => (words.AsUInt32() >>> 16).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Scale16(Vector256<byte> words, Vector256<byte> factors, Vector256<byte> offsets) =>
        (Avx2.MultiplyHigh(words.AsUInt16(), factors.AsUInt16()) + offsets.AsUInt16()).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Accumulate16(Vector256<byte> sums, Vector256<byte> bytes) =>
        (sums.AsUInt16() + Avx2.SumAbsoluteDifferences(bytes, Vector256<byte>.Zero)).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Total16(
        Vector256<byte> first, Vector256<byte> second, Vector256<byte> third, Vector256<byte> fourth)
    {
        Vector256<ulong> low = first.AsUInt64() | (second.AsUInt64() << 16);
        Vector256<ulong> high = third.AsUInt64() | (fourth.AsUInt64() << 16);
        return Vector256.Sum(low | (high << 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> LookUp(Vector256<byte> values, ref byte table)
    {
        // PSHUFB looks up in 16 entries, and gives 0 for a negative index. The table is 16 such rows, each stored as
        // its XOR with the row before. With 16 taken off the index for each row, a value in row 2 collects
        //   row0 ^ (row0 ^ row1) ^ (row1 ^ row2) ^ 0 ^ 0 ... = row2.
        // Values under 128 and over it each have a chain of 8 rows, and the top bit picks one.
        var row = Vector256.Create((byte)ByteTables.RowLength);
        Vector256<byte> index = values & Vector256.Create((byte)0x7F);
        Vector256<byte> low = Avx2.Shuffle(LoadRow(ref table, 0), index);
        Vector256<byte> high = Avx2.Shuffle(LoadRow(ref table, 8), index);
        index -= row;
        low ^= Avx2.Shuffle(LoadRow(ref table, 1), index);
        high ^= Avx2.Shuffle(LoadRow(ref table, 9), index);
        index -= row;
        low ^= Avx2.Shuffle(LoadRow(ref table, 2), index);
        high ^= Avx2.Shuffle(LoadRow(ref table, 10), index);
        index -= row;
        low ^= Avx2.Shuffle(LoadRow(ref table, 3), index);
        high ^= Avx2.Shuffle(LoadRow(ref table, 11), index);
        index -= row;
        low ^= Avx2.Shuffle(LoadRow(ref table, 4), index);
        high ^= Avx2.Shuffle(LoadRow(ref table, 12), index);
        index -= row;
        low ^= Avx2.Shuffle(LoadRow(ref table, 5), index);
        high ^= Avx2.Shuffle(LoadRow(ref table, 13), index);
        index -= row;
        low ^= Avx2.Shuffle(LoadRow(ref table, 6), index);
        high ^= Avx2.Shuffle(LoadRow(ref table, 14), index);
        index -= row;
        low ^= Avx2.Shuffle(LoadRow(ref table, 7), index);
        high ^= Avx2.Shuffle(LoadRow(ref table, 15), index);
        return Avx2.BlendVariable(low, high, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> LoadRow(ref byte table, nuint row) =>
        Vector256.LoadUnsafe(ref table, ByteTables.DifferencesOffset + (2 * ByteTables.RowLength * row));
}
