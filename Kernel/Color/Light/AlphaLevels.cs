using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Gives each rounded pixel the APA102 level that its alpha asks for.</summary>
internal static class AlphaLevels
{
    private const int MaxLevel = 31;

    /// <summary>Tells whether a chip has levels, and the fourth byte of a rounded pixel is free for them.</summary>
    public static bool Suit(ColorSettings settings) =>
        settings is { Chip.Format.MaxLevel: MaxLevel, PicksLevels: false, Order.HasWhite: false };

    /// <summary>Sets the levels of a batch, and adds up each chunk again, with every value times its level.</summary>
    /// <param name="settings">The highest level, and what to add up.</param>
    /// <param name="source">RGBA pixels, in the order of the LEDs.</param>
    /// <param name="rounded">Their red, green and blue after rounding, and a spare byte.</param>
    /// <param name="sums">Receives the sums of each chunk.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(
        ColorSettings settings, ReadOnlySpan<byte> source, Span<byte> rounded, Span<ChannelSums> sums)
    {
        Span<Rgbw> pixels = MemoryMarshal.Cast<byte, Rgbw>(rounded);
        int topLevel = settings.GainOrLevel;
        for (int chunk = 0, led = 0; chunk < sums.Length; chunk++)
        {
            int red = 0, green = 0, blue = 0, brightest = 0;
            for (int end = Math.Min(led + Batch.Chunk, pixels.Length); led < end; led++)
            {
                int asked = source[(led * ColorPixels.BytesPerPixel) + 3] >> 3;
                int level = ((asked * topLevel) + (MaxLevel / 2)) / MaxLevel;
                ref Rgbw pixel = ref pixels[led];
                pixel = new(pixel.R, pixel.G, pixel.B, (byte)(Apa102Format.PixelMarker | level));
                red += pixel.R * level;
                green += pixel.G * level;
                blue += pixel.B * level;
                brightest += Branchless.Max(pixel.R, Branchless.Max(pixel.G, pixel.B)) * level;
            }

            bool countsBrightest = settings.Metering == Metering.BrightestColor;
            sums[chunk] = countsBrightest ? new(brightest, 0, 0, 0) : new(red, green, blue, 0);
        }
    }
}
