namespace Apa10x.Tests.ColorStage;

/// <summary>White extraction against its formula, through each way of reading light, at every awkward length.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class LightRouteTests
{
    private static readonly int[] s_lengths = [.. Enumerable.Range(1, 20), .. Enumerable.Range(60, 20), 256, 323, 1100];

    public static TheoryData<PixelFormat, double, double> Cases => new()
    {
        { PixelFormat.Rgb, 1, 1 },
        { PixelFormat.Bgr, 1, 1 },
        { PixelFormat.Bgra, 1, 1 },
        { PixelFormat.Bgr, 1, 0.7 },
        { PixelFormat.Rgba, 1, 0.7 },
        { PixelFormat.Rgb, 2, 0.7 },
        { PixelFormat.Bgr, 2, 0.7 },
        { PixelFormat.Bgra, 2, 0.7 },
    };

    [UnixTheory]
    [MemberData(nameof(Cases))]
    public void Pixels_are_read_between_guard_pages(PixelFormat format, double gamma, double brightness)
    {
        var encoder = new LedEncoder(Chip.Sk6812Rgbw, new() { ExtractWhite = true, Gamma = gamma });
        encoder.Brightness = brightness;
        var plain = new LedEncoder(Chip.Sk6812Rgbw);
        string letters = format.ToString().ToUpperInvariant();
        byte[] Extract(byte[] pixel)
        {
            float GetLight(char color) =>
                (float)(255 * Math.Pow(pixel[letters.IndexOf(color)] / 255.0, gamma)) * (float)brightness;
            float[] colors = [.. "RGB".Select(GetLight)];
            float white = colors.Min();
            return [.. colors.Select(color => color - white).Append(white).Select(light => (byte)(light + 0.5f))];
        }

        using var memory = new GuardedMemory(s_lengths.Max() * letters.Length);
        foreach (int count in s_lengths)
        {
            byte[] pixels = Sample.Bytes(count * letters.Length, seed: count);
            byte[] expected = plain.Frame([.. pixels.Chunk(letters.Length).SelectMany(Extract)], PixelFormat.Rgbw);
            foreach (bool atEnd in (bool[])[false, true])
            {
                Span<byte> source = memory.Take(pixels.Length, atEnd);
                pixels.CopyTo(source);
                byte[] frame = new byte[expected.Length];
                encoder.Encode(source, format, frame);
                Assert.Equal(expected, frame);
            }
        }
    }

    [UnixTheory]
    [InlineData(PixelFormat.Rgb, 1)]
    [InlineData(PixelFormat.Rgb, 2.2)]
    [InlineData(PixelFormat.Rgbw, 1)]
    [InlineData(PixelFormat.Bgra, 2.2)]
    public void Light_is_read_inside_the_source_at_every_length(PixelFormat format, double gamma)
    {
        var encoder = new LedEncoder(Chip.Sk6812Rgbw, new() { ExtractWhite = true, Gamma = gamma });
        int stride = format.BytesPerPixel();
        byte[] pixels = Sample.Bytes(40 * stride);
        byte[] whole = encoder.Frame(pixels, format);
        using var memory = new GuardedMemory(pixels.Length);
        for (int count = 0; count <= 40; count++)
        {
            Span<byte> source = memory.Take(count * stride, atEnd: true);
            pixels.AsSpan(0, source.Length).CopyTo(source);
            byte[] frame = new byte[encoder.GetEncodedLength(count)];
            encoder.Encode(source, format, frame);
            Assert.Equal(whole[..(frame.Length - encoder.ResetLength)], frame[..^encoder.ResetLength]);
        }
    }
}
