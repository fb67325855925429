using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>Each channel's <see cref="FixedPointGain"/>, repeated along rows as the channels are along pixels.</summary>
/// <remarks>A vector of pixels is then scaled as it lies, by the part of each row that starts at its phase.</remarks>
internal readonly struct GainPatterns()
{
    /// <summary>Rows of words for the even and the odd bytes.</summary>
    public const int EvenFactors = 0, OddFactors = Row, EvenOffsets = 2 * Row, OddOffsets = 3 * Row;

    /// <summary>NEON's rows: the high and the low byte of each byte's factor, and a word with its offset.</summary>
    public const int Wholes = 4 * Row, Fractions = 5 * Row, Offsets = 6 * Row;

    /// <summary>The bytes after which both three channels and even and odd come round.</summary>
    public const int Period = 6;

    private const int Row = VectorSize.Bits512 + Period;

    private readonly byte[] _rows = new byte[7 * Row];

    public ref byte Start
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _rows[0];
    }

    /// <param name="lines">The line of each byte of a pixel.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<FixedPointGain> lines)
    {
        ref byte rows = ref Start;
        for (int channel = 0; channel < lines.Length; channel++)
        {
            (ushort factor, ushort offset) = lines[channel];
            for (int place = channel; place < Row; place += lines.Length)
            {
                ref byte word = ref Unsafe.Add(ref rows, ((place & 1) * Row) + (place & ~1));
                Unsafe.WriteUnaligned(ref Unsafe.Add(ref word, EvenFactors), factor);
                Unsafe.WriteUnaligned(ref Unsafe.Add(ref word, EvenOffsets), offset);
            }

            for (int place = channel; AdvSimd.IsSupported && place < VectorSize.Bits128 + Period; place += lines.Length)
            {
                Unsafe.Add(ref rows, Wholes + place) = (byte)(factor >> 8);
                Unsafe.Add(ref rows, Fractions + place) = (byte)factor;
                Unsafe.WriteUnaligned(ref Unsafe.Add(ref rows, Offsets + (2 * place)), offset);
            }
        }
    }
}
