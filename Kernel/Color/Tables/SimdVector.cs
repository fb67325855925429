using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Bytes = System.Numerics.Vector<byte>;

namespace Apa10x;

/// <summary>The runtime's own vector, which has 256 bits with AVX2, and 128 with SSSE3 or NEON.</summary>
internal readonly struct SimdVector : ISimd<Bytes>
{
    public static nuint Size => (uint)Bytes.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes Load(ref byte start, nuint offset) => Vector.LoadUnsafe(ref start, offset);

    public static Bytes Repeat32(uint word) => (Bytes)Vector.Create(word);

    public static Bytes And(Bytes left, Bytes right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes Select(Bytes mask, Bytes ifSet, Bytes ifClear) => Bytes.Count == VectorSize.Bits256
        ? Avx2.BlendVariable(ifClear.AsVector256(), ifSet.AsVector256(), mask.AsVector256()).AsVector()
        : Vector.ConditionalSelect(mask, ifSet, ifClear);

    public static Bytes Add(Bytes left, Bytes right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes AddCarry(Bytes values, Bytes left, Bytes right) => values - Vector.GreaterThan(left, ~right);

    public static Bytes Max(Bytes left, Bytes right) => Vector.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes Raise16(Bytes words) => (Bytes)((Vector<ushort>)words << 8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes Lower16(Bytes words) => (Bytes)((Vector<ushort>)words >>> 8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes Raise32(Bytes words) => (Bytes)((Vector<uint>)words << 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes Lower32(Bytes words) => (Bytes)((Vector<uint>)words >>> 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes Scale16(Bytes words, Bytes factors, Bytes offsets)
    {
        Vector<ushort> products = Bytes.Count == VectorSize.Bits256
            ? Avx2.MultiplyHigh(words.AsVector256().AsUInt16(), factors.AsVector256().AsUInt16()).AsVector()
            : Sse2.MultiplyHigh(words.AsVector128().AsUInt16(), factors.AsVector128().AsUInt16()).AsVector();
        return (Bytes)(products + (Vector<ushort>)offsets);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes Accumulate16(Bytes sums, Bytes bytes)
    {
        if (AdvSimd.IsSupported)
        {
            return (Bytes)AdvSimd.AddPairwiseWideningAndAdd(Words(sums), bytes.AsVector128()).AsVector();
        }

        Vector<ushort> added = Bytes.Count == VectorSize.Bits256
            ? Avx2.SumAbsoluteDifferences(bytes.AsVector256(), Vector256<byte>.Zero).AsVector()
            : Sse2.SumAbsoluteDifferences(bytes.AsVector128(), Vector128<byte>.Zero).AsVector();
        return (Bytes)((Vector<ushort>)sums + added);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Total16(Bytes first, Bytes second, Bytes third, Bytes fourth)
    {
        if (AdvSimd.Arm64.IsSupported)
        {
            Vector128<ushort> left = AdvSimd.Arm64.AddPairwise(Words(first), Words(second));
            Vector128<ushort> right = AdvSimd.Arm64.AddPairwise(Words(third), Words(fourth));
            Vector128<ushort> pairs = AdvSimd.Arm64.AddPairwise(left, right);
            return AdvSimd.Arm64.AddPairwise(pairs, pairs).AsUInt64().ToScalar();
        }

        Vector<ulong> low = (Vector<ulong>)first | ((Vector<ulong>)second << 16);
        Vector<ulong> high = (Vector<ulong>)third | ((Vector<ulong>)fourth << 16);
        return Vector.Sum(low | (high << 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes LookUp(Bytes values, ref byte table)
    {
        // PSHUFB looks up in 16 entries, and gives 0 for a negative index. The table is 16 such rows, each stored as
        // its XOR with the row before. With 16 taken off the index for each row, a value in row 2 collects
        //   row0 ^ (row0 ^ row1) ^ (row1 ^ row2) ^ 0 ^ 0 ... = row2.
        // Values under 128 and over it each have a chain of 8 rows, and the top bit picks one.
        var row = Vector256.Create((byte)ByteTables.RowLength);
        Vector256<byte> index = values.AsVector256() & Vector256.Create((byte)0x7F);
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
        return Avx2.BlendVariable(low, high, values.AsVector256()).AsVector();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> LoadRow(ref byte table, nuint row) =>
        Vector256.LoadUnsafe(ref table, ByteTables.DifferencesOffset + (2 * ByteTables.RowLength * row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Words(Bytes bytes) => bytes.AsVector128().AsUInt16();
}
