using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>The <see cref="FixedPointGain"/> of each byte of a vector.</summary>
internal readonly struct VectorGain<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    // Two rows of factors and two of offsets: for even and odd bytes, or as NEON takes them.
    private readonly TVector _factors0;
    private readonly TVector _factors1;
    private readonly TVector _offsets0;
    private readonly TVector _offsets1;

    /// <param name="rows">The start of the <see cref="GainPatterns"/>.</param>
    /// <param name="place">Where the vector starts among the pixels' bytes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorGain(ref byte rows, nuint place)
    {
        nuint phase = place % GainPatterns.Period;
        nuint neonOffsets = GainPatterns.Offsets + (2 * phase);
        _factors0 = TSimd.Load(ref rows, phase + (IsNeon ? (nuint)GainPatterns.Wholes : GainPatterns.EvenFactors));
        _factors1 = TSimd.Load(ref rows, phase + (IsNeon ? (nuint)GainPatterns.Fractions : GainPatterns.OddFactors));
        _offsets0 = TSimd.Load(ref rows, IsNeon ? neonOffsets : phase + GainPatterns.EvenOffsets);
        _offsets1 = TSimd.Load(ref rows, IsNeon ? neonOffsets + TSimd.Size : phase + GainPatterns.OddOffsets);
    }

    private static bool IsNeon
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => AdvSimd.Arm64.IsSupported && typeof(TVector) == typeof(Vector128<byte>);
    }

    /// <summary>Scales the vector at an offset in the source into the same place in the destination.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(ref byte source, ref byte destination, nuint offset, TVector highBytes)
    {
        TVector values = TSimd.Load(ref source, offset);
        ref byte output = ref Unsafe.Add(ref destination, offset);
        if (IsNeon)
        {
            ApplyNeon(AsNeon(values)).StoreUnsafe(ref output);
            return;
        }

        // The even and the odd bytes are scaled apart, each in the high half of a word.
        TVector even = TSimd.Scale16(TSimd.Raise16(values), _factors0, _offsets0);
        TVector odd = TSimd.Scale16(TSimd.And(values, highBytes), _factors1, _offsets1);
        Unsafe.WriteUnaligned(ref output, TSimd.Select(highBytes, odd, TSimd.Lower16(even)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> AsNeon(TVector vector) => Unsafe.BitCast<TVector, Vector128<byte>>(vector);

    /// <summary>NEON has no high half of an unsigned product, but multiplies bytes into words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<byte> ApplyNeon(Vector128<byte> values)
    {
        Vector128<byte> wholes = AsNeon(_factors0), fractions = AsNeon(_factors1);
        Vector128<byte> carried = AdvSimd.Arm64.UnzipOdd(
            AdvSimd.MultiplyWideningLower(values.GetLower(), fractions.GetLower()).AsByte(),
            AdvSimd.MultiplyWideningUpper(values, fractions).AsByte());
        Vector128<ushort> low = AdvSimd.AddWideningLower(AsNeon(_offsets0).AsUInt16(), carried.GetLower());
        Vector128<ushort> high = AdvSimd.AddWideningUpper(AsNeon(_offsets1).AsUInt16(), carried);
        low = AdvSimd.MultiplyWideningLowerAndAdd(low, values.GetLower(), wholes.GetLower());
        high = AdvSimd.MultiplyWideningUpperAndAdd(high, values, wholes);
        return AdvSimd.Arm64.UnzipOdd(low.AsByte(), high.AsByte());
    }
}
