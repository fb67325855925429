using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>The <see cref="FixedPointGain"/> of each byte of a vector, on x86.</summary>
internal readonly struct VectorGain<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    private readonly TVector _evenFactors;
    private readonly TVector _oddFactors;
    private readonly TVector _evenOffsets;
    private readonly TVector _oddOffsets;

    /// <param name="rows">The start of the <see cref="GainPatterns"/>.</param>
    /// <param name="place">Where the vector starts among the pixels' bytes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorGain(ref byte rows, nuint place)
    {
        nuint phase = place % GainPatterns.Period;
        _evenFactors = TSimd.Load(ref rows, phase + GainPatterns.EvenFactors);
        _oddFactors = TSimd.Load(ref rows, phase + GainPatterns.OddFactors);
        _evenOffsets = TSimd.Load(ref rows, phase + GainPatterns.EvenOffsets);
        _oddOffsets = TSimd.Load(ref rows, phase + GainPatterns.OddOffsets);
    }

    /// <summary>Scales the vector at an offset in the source into the same place in the destination.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(ref byte source, ref byte destination, nuint offset, TVector highBytes)
    {
        // x86 multiplies only words, so even and odd bytes are scaled apart, each in the high half of a word:
        //   a b c d ...  ->  0 a 0 c ...  and  0 b 0 d ...
        TVector values = TSimd.Load(ref source, offset);
        TVector even = TSimd.Scale16(TSimd.Raise16(values), _evenFactors, _evenOffsets);
        TVector odd = TSimd.Scale16(TSimd.And(values, highBytes), _oddFactors, _oddOffsets);
        TVector scaled = TSimd.Select(highBytes, odd, TSimd.Lower16(even));
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, offset), scaled);
    }
}
