namespace Apa10x.Tests.ColorStage;

[Trait(Category.Name, Category.EveryPath)]
public class DitherTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Mean_over_any_256_frames_is_within_a_sixteenth_of_a_step(bool hd)
    {
        var encoder = new LedEncoder(Chip.Apa102, new()
        {
            Dither = true,
            Gamma = 2.2,
            Brightness = 0.6,
            HighDynamicRange = hd,
            Order = ColorOrder.Rgb,
        });
        byte[] pixels = [0, 0, 0, 255, 255, 255, .. Sample.Bytes(900)];
        byte[][] frames = Repeat(encoder, pixels, times: 256 + 37)[37..];
        for (int i = 0; i < pixels.Length; i++)
        {
            int word = 4 + (i / 3 * 4);
            int level = frames[0][word] & 31;
            double mean = frames.Average(frame => frame[word + 1 + (i % 3)]);
            Assert.Equal(7905 * 0.6 * Math.Pow(pixels[i] / 255.0, 2.2) / level, mean, 1 / 16.0);
        }

        Assert.All(frames, frame => Assert.Equal([0, 0, 0], frame[5..8]));
    }

    [Fact]
    public void Whole_values_never_flicker()
    {
        var encoder = new LedEncoder(Chip.Apa104, new() { Dither = true });
        byte[] expected = Reference.OneWireFrame(Sample.Bytes(900));
        byte[][] frames = Repeat(encoder, Sample.Bytes(900), times: 256);
        Assert.All(frames, frame => Assert.True(expected.AsSpan().SequenceEqual(frame)));
    }

    [Fact]
    public void Neighbours_do_not_flicker_in_step()
    {
        var encoder = new LedEncoder(Chip.Ws2801, new() { Dither = true, Brightness = 0.5 });
        byte[][] frames = Repeat(encoder, Sample.Fill(new(1, 1, 1), 300).ToBytes(), times: 256);

        // Half a step: any 16 LEDs in a row are about half lit, and each differs from the next more often than not.
        IEnumerable<byte[]> stretches = frames.SelectMany(frame => frame[..864].Chunk(48));
        Assert.All(stretches, stretch => Assert.InRange(stretch.Sum(value => value) / 3, 6, 10));
        Assert.All(Enumerable.Range(0, 299), led => Assert.True(MostlyDiffer(frames, led, led + 1)));
    }

    [Theory]
    [InlineData(8, null)]
    [InlineData(16, null)]
    [InlineData(32, null)]
    [InlineData(12, Wiring.Rows)]
    [InlineData(31, Wiring.SerpentineRows)]
    [InlineData(24, Wiring.SerpentineColumns)]
    public void Neighbours_in_a_matrix_do_not_flicker_in_step(int width, Wiring? wiring)
    {
        int count = width * 12;
        PixelLayout? layout = wiring is null ? null : PixelLayout.FromMatrix(new(width, 12) { Wiring = wiring.Value });
        var encoder = new LedEncoder(Chip.Ws2801, new() { Dither = true, Brightness = 0.5, Layout = layout });
        byte[][] frames = Repeat(encoder, Sample.Fill(new(1, 1, 1), count).ToBytes(), times: 256);
        int LedOf(int pixel) => layout?.Indices.IndexOf(pixel) ?? pixel;

        Assert.All(Enumerable.Range(0, count - width), pixel =>
        {
            (int below, int left) = (pixel + width, pixel - 1);
            Assert.True(MostlyDiffer(frames, LedOf(pixel), LedOf(below)));
            Assert.True(pixel % width == 0 || MostlyDiffer(frames, LedOf(pixel), LedOf(left)));
        });
    }

    private static byte[][] Repeat(LedEncoder encoder, byte[] pixels, int times) =>
        [.. Enumerable.Range(0, times).Select(_ => encoder.Frame(pixels, PixelFormat.Rgb))];

    private static bool MostlyDiffer(byte[][] frames, int led, int other) =>
        frames.Count(frame => frame[3 * led] != frame[3 * other]) > frames.Length / 2;
}
