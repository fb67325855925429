using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>
/// Each channel's <see cref="FixedPointGain"/>, repeated along rows as the channels repeat along the pixels, so that
/// interleaved pixels are scaled with no shuffle.
/// </summary>
internal readonly struct GainPatterns()
{
    /// <summary>Rows of 16-bit words for the even and the odd bytes, for x86.</summary>
    public const int EvenFactors = 0, OddFactors = Row, EvenOffsets = 2 * Row, OddOffsets = 3 * Row;

    /// <summary>NEON's rows: the high and the low byte of each factor, and then the offsets as words.</summary>
    public const int Wholes = 4 * Row, Fractions = 5 * Row, Offsets = 6 * Row;

    /// <summary>With three channels and two bytes in a word, the pattern repeats every lcm(3, 2) = 6 bytes.</summary>
    public const int Period = 6;

    private const int Row = VectorSize.Bits512 + Period;

    private readonly byte[] _rows = new byte[7 * Row];

    public ref byte Start
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _rows[0];
    }

    /// <param name="gains">The gain of each byte of a pixel.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<FixedPointGain> gains)
    {
        ref byte rows = ref Start;
        for (int channel = 0; channel < gains.Length; channel++)
        {
            (ushort factor, ushort offset) = gains[channel];
            for (int place = channel; place < Row; place += gains.Length)
            {
                ref byte word = ref Unsafe.Add(ref rows, ((place & 1) * Row) + (place & ~1));
                Unsafe.WriteUnaligned(ref Unsafe.Add(ref word, EvenFactors), factor);
                Unsafe.WriteUnaligned(ref Unsafe.Add(ref word, EvenOffsets), offset);
            }

            for (int place = channel; AdvSimd.IsSupported && place < NeonScaler.BlockLength / 2; place += gains.Length)
            {
                Unsafe.Add(ref rows, Wholes + place) = (byte)(factor >> 8);
                Unsafe.Add(ref rows, Fractions + place) = (byte)factor;
                Unsafe.WriteUnaligned(ref Unsafe.Add(ref rows, Offsets + (2 * place)), offset);
            }
        }
    }
}
