using System.Drawing;

namespace Apa10x.Tests.Strips;

[Trait(Category.Name, Category.EveryPath)]
public class DrawingColorTests
{
    private static readonly Color[] s_colors = [Color.FromArgb(25, 0x12, 0x34, 0x56), Color.Orange, Color.Empty];

    [Theory]
    [InlineData(ColorAlpha.Ignore, null, "FF563412 FF00A5FF FF000000")]
    [InlineData(ColorAlpha.Level, null, "E3563412 FF00A5FF E0000000")]
    [InlineData(ColorAlpha.Level, 16, "E2563412 F000A5FF E0000000")]
    [InlineData(ColorAlpha.Level, 0, "E0563412 E000A5FF E0000000")]
    public void Alpha_is_ignored_or_is_the_level(ColorAlpha alpha, int? level, string pixels)
    {
        var port = new RecordingPort();
        using var strip = new LedStrip(port, Chip.Apa102, 3, new() { Level = level });
        strip.Show(s_colors, alpha);
        string frame = Convert.ToHexString(Assert.Single(port.Transfers));
        Assert.Equal($"00000000{pixels}0000000000".Replace(" ", ""), frame);
    }

    [Fact]
    public void Alpha_is_white_on_request()
    {
        var port = new RecordingPort();
        using var strip = new LedStrip(port, Chip.Sk6812Rgbw, 3);
        strip.Show(s_colors, ColorAlpha.White);
        strip.Show([new Rgbw(0x12, 0x34, 0x56, 25), new Rgbw(255, 0xA5, 0, 255), default]);
        strip.Show(s_colors);
        strip.Show([new Rgb(0x12, 0x34, 0x56), new Rgb(255, 0xA5, 0), default]);
        Assert.Equal(port.Transfers[1], port.Transfers[0]);
        Assert.Equal(port.Transfers[3], port.Transfers[2]);
    }

    [Theory]
    [InlineData(100, false)]
    [InlineData(1500, false)]
    [InlineData(1500, true)]
    public void Levels_follow_the_layout_and_count_under_the_limit(int count, bool followsBrightest)
    {
        var random = new Random(count);
        Color[] colors = [.. Enumerable.Range(0, count).Select(_ => Color.FromArgb(random.Next() << 1))];
        var port = new RecordingPort();
        LedOptions options = new()
        {
            Gamma = 2,
            Dither = true,
            Layout = PixelLayout.FromIndices([.. Enumerable.Range(0, count).Reverse()]),
            PowerLimit = new(4 * count) { BlueMilliamps = 30, FollowsBrightest = followsBrightest },
        };
        using var strip = new LedStrip(port, Chip.Apa102, count, options);
        strip.Show(colors, ColorAlpha.Level);

        byte[][] leds = [.. Assert.Single(port.Transfers).Skip(4).Chunk(4).Take(count)];
        double Draw(byte[] led) => (led[0] & 31) / 31.0 / 255
            * (followsBrightest ? 30 * led[1..].Max() : (30 * led[1]) + (20 * led[2]) + (20 * led[3]));
        double drawn = count + leds.Sum(Draw);
        Assert.Equal(colors.Reverse().Select(color => 0xE0 + (color.A / 8)), leds.Select(led => (int)led[0]));
        Assert.InRange(drawn, 3.9 * count, 4 * count);
        Assert.Equal(drawn, strip.Encoder.EstimatedMilliamps!.Value, tolerance: 1e-6);
    }

    [Theory]
    [InlineData(Chip.Ws2812b, ColorAlpha.Ignore)]
    [InlineData(Chip.Sk6812Rgbw, ColorAlpha.White)]
    [InlineData(Chip.Apa102, ColorAlpha.Level)]
    public void Colors_allocate_nothing(Chip chip, ColorAlpha alpha)
    {
        var port = new RecordingPort { IsRecording = false };
        using var strip = new LedStrip(port, chip, 3, new() { PowerLimit = new(9) });
        Assert.Equal(0, Sample.Allocated(() => strip.Show(s_colors, alpha)));
    }

    [Theory]
    [InlineData(Chip.Ws2812b, false, 3, ColorAlpha.White, "no fourth channel")]
    [InlineData(Chip.Ws2812b, false, 3, ColorAlpha.Level, "APA102 family")]
    [InlineData(Chip.Apa102, true, 3, ColorAlpha.Level, "HighDynamicRange")]
    [InlineData(Chip.Apa102, false, 3, (ColorAlpha)3, "not a named")]
    [InlineData(Chip.Apa102, false, 2, ColorAlpha.Ignore, "There are 3 colours, but the strip has 2 pixels")]
    public void What_the_strip_cannot_show_is_not_sent(Chip chip, bool isHd, int count, ColorAlpha alpha, string words)
    {
        var port = new RecordingPort();
        using var strip = new LedStrip(port, chip, count, new() { HighDynamicRange = isHd });
        Assert.Contains(words, Assert.ThrowsAny<ArgumentException>(() => strip.Show(s_colors, alpha)).Message);
        Assert.Empty(port.Transfers);
    }
}
