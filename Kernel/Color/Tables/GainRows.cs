using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>
/// The <see cref="FixedPointGain"/> of each byte of a pixel, repeated along three rows as the channels repeat along
/// the pixels. So interleaved pixels are scaled with no shuffle.
/// </summary>
internal readonly struct GainRows()
{
    /// <summary>Where each row starts. The first two have the high and the low bytes of the factors.</summary>
    public const int Wholes = 0, Fractions = RowLength, Offsets = 2 * RowLength;

    /// <summary>A vector from any byte of the first pixel, and room for the last word that is written.</summary>
    private const int RowLength = VectorSize.Bits512 + (2 * sizeof(uint));

    private readonly byte[] _rows = new byte[3 * RowLength];

    public ref byte Start => ref _rows[0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<FixedPointGain> pixel)
    {
        uint wholes = 0, fractions = 0, offsets = 0;
        for (int index = pixel.Length - 1; index >= 0; index--)
        {
            (ushort factor, byte offset) = pixel[index];
            (wholes, fractions) = ((wholes << 8) | (byte)(factor >> 8), (fractions << 8) | (byte)factor);
            offsets = (offsets << 8) | offset;
        }

        for (int place = 0; place <= RowLength - sizeof(uint); place += pixel.Length)
        {
            ref byte column = ref _rows[place];
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref column, Wholes), wholes);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref column, Fractions), fractions);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref column, Offsets), offsets);
        }
    }
}
