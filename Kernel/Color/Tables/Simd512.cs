using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>AVX-512 with VBMI. Each instruction has a software twin, so that tests can execute it anywhere.</summary>
internal readonly struct Simd512 : ISimd<Vector512<byte>>
{
    public static nuint Size => 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Load(ref byte start, nuint offset) => Vector512.LoadUnsafe(ref start, offset);

    public static Vector512<byte> Repeat32(uint word) => Vector512.Create(word).AsByte();

    public static Vector512<byte> And(Vector512<byte> left, Vector512<byte> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Select(Vector512<byte> mask, Vector512<byte> ifSet, Vector512<byte> ifClear) =>
        Vector512.ConditionalSelect(mask, ifSet, ifClear);

    public static Vector512<byte> Add(Vector512<byte> left, Vector512<byte> right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> AddCarry(Vector512<byte> values, Vector512<byte> left, Vector512<byte> right) =>
        values - Vector512.GreaterThan(left, ~right);

    public static Vector512<byte> Max(Vector512<byte> left, Vector512<byte> right) => Vector512.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Raise16(Vector512<byte> words) => (words.AsUInt16() << 8).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Lower16(Vector512<byte> words) => (words.AsUInt16() >>> 8).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Raise32(Vector512<byte> words) => (words.AsUInt32() << 16).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Lower32(Vector512<byte> words) => (words.AsUInt32() >>> 16).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Scale16(Vector512<byte> words, Vector512<byte> factors, Vector512<byte> offsets) =>
        (MultiplyHigh(words.AsUInt16(), factors.AsUInt16()) + offsets.AsUInt16()).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Accumulate16(Vector512<byte> sums, Vector512<byte> bytes) =>
        (sums.AsUInt16() + SumBytes(bytes)).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Total16(
        Vector512<byte> first, Vector512<byte> second, Vector512<byte> third, Vector512<byte> fourth)
    {
        Vector512<ulong> low = first.AsUInt64() | (second.AsUInt64() << 16);
        Vector512<ulong> high = third.AsUInt64() | (fourth.AsUInt64() << 16);
        return Vector512.Sum(low | (high << 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> LookUp(Vector512<byte> values, ref byte table)
    {
        var low = Avx512Ops.PermuteVar64x8x2(
            Vector512.LoadUnsafe(ref table), values, Vector512.LoadUnsafe(ref table, 64));
        var high = Avx512Ops.PermuteVar64x8x2(
            Vector512.LoadUnsafe(ref table, 128), values, Vector512.LoadUnsafe(ref table, 192));
        return Vector512.ConditionalSelect(Vector512.IsNegative(values.AsSByte()).AsByte(), high, low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ushort> MultiplyHigh(Vector512<ushort> left, Vector512<ushort> right) =>
        Avx512BW.IsSupported ? Avx512BW.MultiplyHigh(left, right) : MultiplyHighInSoftware(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ushort> SumBytes(Vector512<byte> bytes) =>
        Avx512BW.IsSupported ? Avx512BW.SumAbsoluteDifferences(bytes, Vector512<byte>.Zero) : SumInSoftware(bytes);

    private static Vector512<ushort> MultiplyHighInSoftware(Vector512<ushort> left, Vector512<ushort> right) =>
        Vector512.Narrow(
            (Vector512.WidenLower(left) * Vector512.WidenLower(right)) >>> 16,
            (Vector512.WidenUpper(left) * Vector512.WidenUpper(right)) >>> 16);

    private static Vector512<ushort> SumInSoftware(Vector512<byte> bytes)
    {
        // The multiplication adds all four words of each 64 bits into the top one.
        Vector512<ushort> pairs = (bytes.AsUInt16() & Vector512.Create((ushort)0xFF)) + (bytes.AsUInt16() >>> 8);
        return ((pairs.AsUInt64() * 0x0001_0001_0001_0001UL) >>> 48).AsUInt16();
    }
}
