using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>The <see cref="FixedPointGain"/>s of eight bytes on NEON, which multiplies bytes into words.</summary>
internal readonly struct NeonGain
{
    private readonly Vector64<byte> _wholes;
    private readonly Vector64<byte> _fractions;
    private readonly Vector128<ushort> _offsets;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NeonGain(Vector64<byte> wholes, Vector64<byte> fractions, Vector128<ushort> offsets) =>
        (_wholes, _fractions, _offsets) = (wholes, fractions, offsets);

    /// <summary>Gives the gains of eight interleaved bytes, from a place among the pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NeonGain Load(ref byte rows, nuint place) => new(
        Vector64.LoadUnsafe(ref rows, GainPatterns.Wholes + place),
        Vector64.LoadUnsafe(ref rows, GainPatterns.Fractions + place),
        Vector128.LoadUnsafe(ref rows, GainPatterns.Offsets + (2 * place)).AsUInt16());

    /// <summary>Gives the gain of one byte of a pixel, eight times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NeonGain Repeat(ref byte rows, nuint place) => new(
        Vector64.Create(Unsafe.Add(ref rows, GainPatterns.Wholes + place)),
        Vector64.Create(Unsafe.Add(ref rows, GainPatterns.Fractions + place)),
        Vector128.Create(Unsafe.ReadUnaligned<ushort>(ref Unsafe.Add(ref rows, GainPatterns.Offsets + (2 * place)))));

    /// <summary>The first step: value × factor / 256 = value × whole + value × fraction / 256.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Product Multiply(Vector64<byte> values) => new()
    {
        Whole = AdvSimd.MultiplyWideningLower(values, _wholes),
        Fraction = AdvSimd.MultiplyWideningLower(values, _fractions),
    };

    /// <summary>The last step, for the low half of a vector: adds the offset, and keeps the high bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector64<byte> Round(Vector128<ushort> sum) => AdvSimd.AddHighNarrowingLower(sum, _offsets);

    /// <summary>The last step, for the high half of a vector whose low half is done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> Round(Vector64<byte> low, Vector128<ushort> sum) =>
        AdvSimd.AddHighNarrowingUpper(low, sum, _offsets);

    public struct Product
    {
        public Vector128<ushort> Whole, Fraction;

        /// <summary>The second step: adds the two products.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Vector128<ushort> Sum() => AdvSimd.ShiftRightLogicalAdd(Whole, Fraction, 8);
    }
}
