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

    /// <param name="gains">The gains of all bytes of a pixel.</param>
    /// <param name="channel">The byte of a pixel with which the vector starts.</param>
    /// <param name="highBytes">The mask of the high byte of each word.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorGain(GainRows gains, nuint channel, TVector highBytes)
    {
        TVector wholes = TSimd.Load(ref gains.Start, GainRows.Wholes + channel);
        TVector fractions = TSimd.Load(ref gains.Start, GainRows.Fractions + channel);
        TVector offsets = TSimd.Load(ref gains.Start, GainRows.Offsets + channel);
        _evenFactors = TSimd.Select(highBytes, TSimd.Raise16(wholes), fractions);
        _oddFactors = TSimd.Select(highBytes, wholes, TSimd.Lower16(fractions));
        _evenOffsets = TSimd.Lower16(TSimd.Raise16(offsets));
        _oddOffsets = TSimd.Lower16(offsets);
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
