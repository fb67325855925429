namespace Apa10x.Tests.Layouts;

/// <summary>Layouts with runs, gaps and repeats, against pixels that were picked one by one.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class ArrangeTests
{
    [UnixTheory]
    [InlineData(Chip.Apa104White, PixelFormat.White)]
    [InlineData(Chip.Apa102, PixelFormat.Rgb)]
    [InlineData(Chip.Apa102, PixelFormat.Bgra)]
    [InlineData(Chip.Ws2805, PixelFormat.Rgbwc)]
    [InlineData(Chip.Hd108, PixelFormat.Rgb48)]
    public void Any_layout_reads_only_its_pixels(Chip chip, PixelFormat format)
    {
        const int Pixels = 300;
        int stride = format.BytesPerPixel();
        byte[] pixels = Sample.Bytes(Pixels * stride);
        int[] table = CreateTable(Pixels);
        byte[] Pick(int index) => index < 0 ? new byte[stride] : pixels[(index * stride)..][..stride];
        byte[] picked = [.. table.SelectMany(Pick)];
        using var memory = new GuardedMemory(pixels.Length);
        LedOptions[] routes = [new(), new() { Gamma = 2.2 }, new() { Dither = true, Brightness = 0.3 }];
        foreach (LedOptions options in routes)
        {
            var plain = new LedEncoder(chip, options);
            var encoder = new LedEncoder(chip, options with { Layout = PixelLayout.FromIndices(table, Pixels) });
            foreach (bool atEnd in (bool[])[false, true])
            {
                Span<byte> source = memory.Take(pixels.Length, atEnd);
                pixels.CopyTo(source);
                byte[] frame = new byte[encoder.GetEncodedLength(Pixels)];
                encoder.Encode(source, format, frame);
                Assert.True(plain.Frame(picked, format).AsSpan().SequenceEqual(frame));
            }
        }
    }

    [Fact]
    public void A_strip_takes_the_source_pixels_and_sends_the_LEDs()
    {
        var port = new RecordingPort();
        var layout = PixelLayout.FromIndices([PixelLayout.Dark, 0, 1, 1, 2, 2, 2], pixelCount: 3);
        using var strip = new LedStrip(port, Chip.Ws2801, pixelCount: 3, new() { Layout = layout });
        strip.Show([new Rgb(1, 1, 1), new(2, 2, 2), new(3, 3, 3)]);

        Assert.Equal([0, 1, 2, 2, 3, 3, 3], port.Transfers.Single().Chunk(3).Select(led => (int)led[0]));
        var error = Assert.Throws<ArgumentException>(() => strip.Encoder.Frame(new Rgb[7]));
        Assert.Contains("maps 3 pixels", error.Message);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(-2)]
    public void An_index_outside_the_source_is_refused(int index) => Assert.Contains(
        $"LED 1 has index {index}",
        Assert.Throws<ArgumentException>(() => PixelLayout.FromIndices([0, index], pixelCount: 3)).Message);

    /// <summary>Runs of many lengths each way, from both ends of the source, between scattered and dark LEDs.</summary>
    private static int[] CreateTable(int pixels)
    {
        var random = new Random(1);
        List<int> table = [.. Enumerable.Range(0, pixels).Reverse(), pixels - 1, pixels - 3, PixelLayout.Dark];
        for (int length = 14; length <= 36; length++)
        {
            IEnumerable<int> low = Enumerable.Range(0, length), high = Enumerable.Range(pixels - length, length);
            table.AddRange([.. low.Reverse(), .. high, random.Next(-1, pixels), .. high.Reverse(), .. low]);
        }

        return [.. table];
    }
}
