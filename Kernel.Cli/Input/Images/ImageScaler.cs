using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x.Cli.Input.Images;

/// <summary>
/// Stretches an image over the LEDs. Each gets the mean of the area that it covers, over black. At equal sizes, that
/// is the pixel itself.
/// </summary>
internal sealed class ImageScaler(ImageFile image, FrameSize size)
{
    private const int Opaque = 255;

    /// <summary>Light is summed with 16 more bits than are kept, so that it is rounded once.</summary>
    private const long LightUnit = 1 << 16;

    private readonly long _area = image.Width * image.Height;

    /// <summary>Gives RGB pixels with the mean of the stored values.</summary>
    public byte[] MeanOfValues(byte[] rgba)
    {
        byte Round(long sum) => (byte)DivideRounded(sum, Opaque * _area);
        return Fill(rgba, light: null, sums => new Rgb(Round(sums.Red), Round(sums.Green), Round(sums.Blue)));
    }

    /// <summary>
    /// Gives <see cref="Rgb48"/> pixels with the mean of the light. The encoder applies no gamma to those, and 8 bits
    /// before gamma would miss half of the bright outputs.
    /// </summary>
    public byte[] MeanOfLight(byte[] rgba, double gamma)
    {
        long ToLight(int value) => (long)Math.Round(ushort.MaxValue * LightUnit * Math.Pow(value / 255.0, gamma));
        ushort Round(long sum) => (ushort)DivideRounded(sum, LightUnit * _area);

        long[] light = [.. Enumerable.Range(0, 256).Select(ToLight)];
        return Fill(rgba, light, sums => new Rgb48(Round(sums.Red), Round(sums.Green), Round(sums.Blue)));
    }

    /// <summary>Tells whether any LED covers two colours. If none does, there is no mean to take.</summary>
    public bool MixesColors(IEnumerable<Frame> pictures)
    {
        bool coversOnePixelEach = size.Width % image.Width == 0 && size.Height % image.Height == 0;
        return !coversOnePixelEach && pictures.Any(picture =>
            Enumerable.Range(0, size.Pixels).Any(led => Sum(picture.Pixels, led, light: null).IsMixed));
    }

    private static long DivideRounded(long value, long divisor) => (value + (divisor / 2)) / divisor;

    /// <summary>Gives a value times its alpha or, with a table, the light of that value over black.</summary>
    private static long Weigh(byte value, byte alpha, long[]? light) =>
        light is null ? value * alpha : light[DivideRounded(value * alpha, Opaque)];

    private byte[] Fill<TPixel>(byte[] rgba, long[]? light, Func<Sums, TPixel> round)
        where TPixel : struct
    {
        TPixel[] leds = [.. Enumerable.Range(0, size.Pixels).Select(led => round(Sum(rgba, led, light)))];
        return MemoryMarshal.AsBytes(leds.AsSpan()).ToArray();
    }

    /// <summary>Adds up the pixels under an LED. Their shares come to the image's area.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Sums Sum(byte[] rgba, int led, long[]? light)
    {
        var across = new Cover(led % size.Width, size.Width, image.Width);
        var down = new Cover(led / size.Width, size.Height, image.Height);
        ReadOnlySpan<byte> first = GetPixel(rgba, across.First, down.First);
        Sums sums = default;
        for (int y = down.First; down.GetShare(y) is > 0 and long rowShare; y++)
        {
            for (int x = across.First; across.GetShare(x) is > 0 and long columnShare; x++)
            {
                ReadOnlySpan<byte> pixel = GetPixel(rgba, x, y);
                (long share, byte alpha) = (rowShare * columnShare, pixel[3]);
                sums.Red += share * Weigh(pixel[0], alpha, light);
                sums.Green += share * Weigh(pixel[1], alpha, light);
                sums.Blue += share * Weigh(pixel[2], alpha, light);
                sums.IsMixed = sums.IsMixed || !pixel.SequenceEqual(first);
            }
        }

        return sums;
    }

    private ReadOnlySpan<byte> GetPixel(byte[] rgba, int x, int y) => rgba.AsSpan(4 * ((y * (int)image.Width) + x), 4);

    private record struct Sums(long Red, long Green, long Blue, bool IsMixed);

    /// <summary>One LED along one axis. In units of 1/(LEDs × pixels) of the axis, every edge is whole.</summary>
    private readonly record struct Cover(long Led, long Leds, long Pixels)
    {
        public int First => (int)(Led * Pixels / Leds);

        public long GetShare(long pixel)
        {
            long start = Math.Max(Led * Pixels, pixel * Leds);
            long end = Math.Min((Led + 1) * Pixels, (pixel + 1) * Leds);
            return end - start;
        }
    }
}
