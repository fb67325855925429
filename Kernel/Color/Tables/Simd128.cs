using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>NEON, and 128-bit x86.</summary>
internal readonly struct Simd128 : ISimd<Vector128<byte>>
{
    public static nuint Size => 16;

    public static bool HasLookUp => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Load(ref byte start, nuint offset) => Vector128.LoadUnsafe(ref start, offset);

    public static Vector128<byte> Repeat32(uint word) => Vector128.Create(word).AsByte();

    public static Vector128<byte> And(Vector128<byte> left, Vector128<byte> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Select(Vector128<byte> mask, Vector128<byte> ifSet, Vector128<byte> ifClear) =>
        Sse41.IsSupported
            ? Sse41.BlendVariable(ifClear, ifSet, mask)
            : Vector128.ConditionalSelect(mask, ifSet, ifClear);

    public static Vector128<byte> Add(Vector128<byte> left, Vector128<byte> right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> AddCarry(Vector128<byte> values, Vector128<byte> left, Vector128<byte> right) =>
        values - Vector128.GreaterThan(left, ~right);

    public static Vector128<byte> Max(Vector128<byte> left, Vector128<byte> right) => Vector128.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Raise16(Vector128<byte> words) => (words.AsUInt16() << 8).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Lower16(Vector128<byte> words) => (words.AsUInt16() >>> 8).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Raise32(Vector128<byte> words) => (words.AsUInt32() << 16).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Lower32(Vector128<byte> words) => (words.AsUInt32() >>> 16).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Scale16(Vector128<byte> words, Vector128<byte> factors, Vector128<byte> offsets) =>
        (Sse2.MultiplyHigh(words.AsUInt16(), factors.AsUInt16()) + offsets.AsUInt16()).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Accumulate16(Vector128<byte> sums, Vector128<byte> bytes) =>
        Sse2.IsSupported
            ? (sums.AsUInt16() + Sse2.SumAbsoluteDifferences(bytes, Vector128<byte>.Zero)).AsByte()
            : AdvSimd.AddPairwiseWideningAndAdd(sums.AsUInt16(), bytes).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Total16(
        Vector128<byte> first, Vector128<byte> second, Vector128<byte> third, Vector128<byte> fourth)
    {
        if (AdvSimd.Arm64.IsSupported)
        {
            Vector128<ushort> left = AdvSimd.Arm64.AddPairwise(first.AsUInt16(), second.AsUInt16());
            Vector128<ushort> right = AdvSimd.Arm64.AddPairwise(third.AsUInt16(), fourth.AsUInt16());
            Vector128<ushort> pairs = AdvSimd.Arm64.AddPairwise(left, right);
            return AdvSimd.Arm64.AddPairwise(pairs, pairs).AsUInt64().ToScalar();
        }

        Vector128<ulong> low = first.AsUInt64() | (second.AsUInt64() << 16);
        Vector128<ulong> high = third.AsUInt64() | (fourth.AsUInt64() << 16);
        return Vector128.Sum(low | (high << 32));
    }

    public static Vector128<byte> LookUp(Vector128<byte> values, ref byte table) => throw new NotSupportedException();
}
