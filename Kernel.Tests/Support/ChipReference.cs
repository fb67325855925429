namespace Apa10x.Tests.Support;

/// <summary>A pixel of 16 bits a channel, for the reference.</summary>
internal readonly record struct Light(int R, int G, int B, int W = 0, int C = 0);

/// <summary>Each chip's wire bytes, written out by hand from its sources. It uses nothing of the catalogue.</summary>
internal static class ChipReference
{
    /// <summary>Gives a whole frame before the line code.</summary>
    public static byte[] Frame(Chip chip, IReadOnlyList<Light> pixels, int gain)
    {
        int n = pixels.Count;
        byte[] body = [.. pixels.SelectMany(pixel => Pixel(chip, pixel, gain))];
        byte[] eachThirtyTwo = new byte[(n + 31) / 32];
        return chip switch
        {
            Chip.Tm1814 or Chip.Tm1815b => [.. Repeat(gain, 4), .. Repeat(255 - gain, 4), .. body],
            Chip.Ucs7604 => [.. Repeat(0xFF, 6), 0, 3, 3, .. Repeat(gain, 4), 0, 0, .. body],
            Chip.Tm1914 => [0xFF, 0xFF, 0xFF, 0, 0, 0, .. body],
            Chip.Sm16825 => [.. body, .. Bytes((gain * 0b00001_00001_00001_00001_00001L << 7) | 0b00_11111, 4)],
            Chip.Hd108 => [.. new byte[16], .. body, .. Repeat(0xFF, (n + 7) / 8)],
            Chip.Lpd8806 => [.. eachThirtyTwo, .. body, .. eachThirtyTwo],
            Chip.Lpd6803 => [0, 0, 0, 0, .. body, .. new byte[(n + 7) / 8]],
            Chip.P9813 => [0, 0, 0, 0, .. body, 0, 0, 0, 0],
            Chip.Apa102 or Chip.Sk9822 or Chip.Hd107s or Chip.Apa107 =>
                [0, 0, 0, 0, .. body, .. new byte[4 + ((n + 15) / 16)]],
            _ => body,
        };
    }

    /// <summary>Puts wire bytes on the line as an encoder's waveform says, with its resets.</summary>
    public static byte[] OnLine(byte[] wire, LedEncoder encoder)
    {
        if (encoder.Waveform?.Symbols is not { } symbols)
        {
            return wire;
        }

        Chip chip = encoder.ChipInfo.Chip;
        decimal microseconds = chip switch
        {
            Chip.Gs8206 or Chip.Gs8208 or Chip.Ws2818 => 350,
            Chip.Ws2814 => 400,
            Chip.Ucs8903 => 1600,
            _ => 300,
        };
        int resetLength = (int)Math.Ceiling(microseconds * (decimal)encoder.Clock.Hertz / 8_000_000);
        byte[] frame = Reference.OneWireFrame(wire, symbols.Zero, symbols.One, resetLength);
        return chip is Chip.Tm1814 or Chip.Tm1815b or Chip.Tm1829 or Chip.Tm1914 ? Reference.Invert(frame) : frame;
    }

    /// <summary>Reads source pixels. An 8-bit value v becomes v × 257.</summary>
    public static Light[] Read(byte[] source, PixelFormat format) => format switch
    {
        PixelFormat.Rgb48 => [.. source.Chunk(6).Select(ReadRgb48)],
        PixelFormat.White => [.. source.Select(level => new Light(257 * level, 257 * level, 257 * level))],
        _ =>
        [
            .. Reference.Reorder(source, format.ToString().ToUpperInvariant(), "RGBWC").Chunk(5)
                .Select(p => new Light(257 * p[0], 257 * p[1], 257 * p[2], 257 * p[3], 257 * p[4])),
        ],
    };

    private static Light ReadRgb48(byte[] p) => new(p[0] | (p[1] << 8), p[2] | (p[3] << 8), p[4] | (p[5] << 8));

    private static byte[] Pixel(Chip chip, Light p, int gain) => chip switch
    {
        Chip.Ws2812 or Chip.Ws2812b or Chip.Ws2812bV5 or Chip.Ws2813 or Chip.Ws2815 or Chip.Sk6812
            or Chip.Ws2813b or Chip.Ws2815bV1 or Chip.Sk6805 or Chip.Sk6805_2025 or Chip.Sk6813 => Top(p.G, p.R, p.B),
        Chip.Sk6812Rgbw or Chip.Sk6812Rgbw2025 or Chip.Apa109 => Top(p.G, p.R, p.B, p.W),
        Chip.Ws2814 or Chip.Tm1814 or Chip.Tm1815b => Top(p.W, p.R, p.G, p.B),
        Chip.Ucs2904 or Chip.Sm16704 or Chip.Ucs7604 => Top(p.R, p.G, p.B, p.W),
        Chip.Ws2805 => Top(p.R, p.G, p.B, p.W, p.C),
        Chip.Fw1906 => Top(p.G, p.R, p.B, p.C, p.W, 0),
        Chip.Tm1829 => Top(Math.Min(p.R, 0xFEFF), p.G, p.B),
        Chip.Ws2816 => Wide(p.G, p.R, p.B),
        Chip.Ucs8903 => Wide(p.R, p.G, p.B),
        Chip.Ucs8904 => Wide(p.R, p.G, p.B, p.W),
        Chip.Sm16825 => Wide(p.R, p.G, p.B, p.W, p.C),
        Chip.Hd108 => Wide(0x8000 | (gain << 10) | (gain << 5) | gain, p.R, p.G, p.B),
        Chip.Lpd8806 => Top(0x8000 | (p.G >> 1), 0x8000 | (p.R >> 1), 0x8000 | (p.B >> 1)),
        Chip.Lpd6803 => Wide(0x8000 | (p.R >> 11 << 10) | (p.G >> 11 << 5) | (p.B >> 11)),
        Chip.P9813 => [(byte)(0xFF - (p.B >> 14 << 4) - (p.G >> 14 << 2) - (p.R >> 14)), .. Top(p.B, p.G, p.R)],
        Chip.Apa102 or Chip.Sk9822 or Chip.Hd107s or Chip.Apa107 => [0xFF, .. Top(p.B, p.G, p.R)],
        _ => Top(p.R, p.G, p.B),
    };

    private static byte[] Top(params int[] values) => Array.ConvertAll(values, value => (byte)(value >> 8));

    private static byte[] Wide(params int[] values) => [.. values.SelectMany(value => Bytes(value, 2))];

    private static IEnumerable<byte> Bytes(long value, int count) =>
        Enumerable.Range(1, count).Select(place => (byte)((value >> (8 * (count - place))) & 0xFF));

    private static IEnumerable<byte> Repeat(int value, int count) => Enumerable.Repeat((byte)value, count);
}
