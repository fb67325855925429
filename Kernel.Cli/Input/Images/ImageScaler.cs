using StbImageSharp;

namespace Apa10x.Cli.Input.Images;

/// <summary>Turns an RGBA image upright and stretches it over the LEDs.</summary>
internal static class ImageScaler
{
    /// <summary>Gives each LED the mean of the area that it covers, over black. At equal sizes, that is the pixel itself.</summary>
    public static byte[] Scale(ImageResult image, Orientation orientation, FrameSize size)
    {
        (int width, int height) = orientation.SwapsAxes ? (image.Height, image.Width) : (image.Width, image.Height);
        long divisor = 255L * width * height;
        byte[] rgb = new byte[size.Pixels * 3];
        Span<long> sums = stackalloc long[3];
        for (int led = 0; led < size.Pixels; led++)
        {
            Cover across = new(led % size.Width, size.Width, width), down = new(led / size.Width, size.Height, height);
            sums.Fill(divisor / 2);
            for (int y = down.First; down.GetShare(y) is > 0 and long rowShare; y++)
            {
                for (int x = across.First; across.GetShare(x) is > 0 and long columnShare; x++)
                {
                    ReadOnlySpan<byte> rgba = image.Data.AsSpan(4 * orientation.GetIndex(x, y, image.Width, image.Height), 4);
                    for (int channel = 0; channel < 3; channel++)
                    {
                        sums[channel] += rowShare * columnShare * rgba[3] * rgba[channel];
                    }
                }
            }

            for (int channel = 0; channel < 3; channel++)
            {
                rgb[(led * 3) + channel] = (byte)(sums[channel] / divisor);
            }
        }

        return rgb;
    }

    /// <summary>One LED along one axis. In units of 1/(LEDs × pixels) of the axis, every edge is a whole number.</summary>
    private readonly record struct Cover(long Led, long Leds, long Pixels)
    {
        public int First => (int)(Led * Pixels / Leds);

        public long GetShare(long pixel) => Math.Min((Led + 1) * Pixels, (pixel + 1) * Leds) - Math.Max(Led * Pixels, pixel * Leds);
    }
}
