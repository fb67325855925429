using Apa10x.Simulation;

namespace Apa10x.Cli.Output;

/// <summary>Decoded pixels as text, in the form that <c>--color</c> reads.</summary>
internal static class PixelText
{
    public const int PixelsPerLine = 10;

    public static string ToHex(SimulatedPixel pixel, ChipInfo chip) => Convert.ToHexStringLower(((ReadOnlySpan<byte>)[pixel.R, pixel.G, pixel.B, pixel.W])[..chip.Channels]);

    /// <summary>Writes rows of pixels. An APA102 level under 31 follows its pixel after an @.</summary>
    public static void Write(TextWriter output, IEnumerable<SimulatedPixel> pixels, ChipInfo chip, int pixelsPerLine = PixelsPerLine)
    {
        foreach (SimulatedPixel[] line in pixels.Chunk(pixelsPerLine))
        {
            output.WriteLine("  " + string.Join(' ', line.Select(pixel => ToHex(pixel, chip) + (pixel.Level == Apa102Frame.MaxLevel ? "" : $"@{pixel.Level}"))));
        }
    }
}
