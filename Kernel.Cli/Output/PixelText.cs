using System.Buffers.Binary;
using Apa10x.Simulation;

namespace Apa10x.Cli.Output;

/// <summary>Decoded pixels as text: red, green, blue and any whites in hex, as <c>--color</c> reads them.</summary>
internal static class PixelText
{
    public const int PixelsPerLine = 10;

    /// <summary>Gives two digits a channel, or four where a 16-bit pixel needs them.</summary>
    public static string ToHex(WidePixel pixel, ChipInfo chip)
    {
        // An order of the user's can put a white on any chip.
        int lit = pixel.C != 0 ? 5 : pixel.W != 0 ? 4 : 3;
        ReadOnlySpan<ushort> values = [pixel.R, pixel.G, pixel.B, pixel.W, pixel.C];
        values = values[..Math.Max(lit, chip.PixelFormat.BytesPerPixel())];

        Span<byte> wide = stackalloc byte[2 * values.Length];
        Span<byte> narrow = stackalloc byte[values.Length];
        bool isNarrow = true;
        for (int channel = 0; channel < values.Length; channel++)
        {
            BinaryPrimitives.WriteUInt16BigEndian(wide[(2 * channel)..], values[channel]);
            narrow[channel] = (byte)values[channel];
            isNarrow &= values[channel] % 257 == 0;
        }

        return Convert.ToHexStringLower(isNarrow ? narrow : wide);
    }

    /// <summary>Writes rows of pixels. An APA102 level under 31 follows its pixel after an @.</summary>
    public static void Write(
        TextWriter output, IEnumerable<WidePixel> pixels, ChipInfo chip, int pixelsPerLine = PixelsPerLine)
    {
        string Spell(WidePixel pixel) =>
            ToHex(pixel, chip) + (pixel.Level == Apa102Format.MaxLevel ? "" : $"@{pixel.Level}");

        foreach (WidePixel[] line in pixels.Chunk(pixelsPerLine))
        {
            output.WriteLine("  " + string.Join(' ', line.Select(Spell)));
        }
    }
}
