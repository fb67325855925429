using System.Drawing;

namespace Apa10x.Tests.Pixels;

public class RgbTests
{
    [Theory]
    [InlineData(0, 1, 1, 255, 0, 0)]
    [InlineData(60, 1, 1, 255, 255, 0)]
    [InlineData(120, 1, 0.2, 0, 51, 0)]
    [InlineData(-120, 1, 1, 0, 0, 255)]
    [InlineData(740, 0.6, 1, 255, 153, 102)]
    [InlineData(200, 0, 0.4, 102, 102, 102)]
    public void Hsv_gives_known_colours(double hue, double saturation, double value, byte r, byte g, byte b) =>
        Assert.Equal(new(r, g, b), Rgb.FromHsv(hue, saturation, value));

    [Fact]
    public void Hsv_inverts_the_hue_of_System_Drawing() => Assert.All(Sample.Pixels(500), pixel =>
    {
        double max = Math.Max(pixel.R, Math.Max(pixel.G, pixel.B));
        double min = Math.Min(pixel.R, Math.Min(pixel.G, pixel.B));
        double hue = Color.FromArgb(pixel.R, pixel.G, pixel.B).GetHue();
        Assert.Equal(pixel, Rgb.FromHsv(hue, saturation: 1 - (min / max), value: max / 255));
    });

    [Fact]
    public void Hsv_refuses_bad_values_by_name()
    {
        Assert.Throws<ArgumentOutOfRangeException>("hue", () => Rgb.FromHsv(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("saturation", () => Rgb.FromHsv(0, 1.1));
        Assert.Throws<ArgumentOutOfRangeException>("value", () => Rgb.FromHsv(0, 1, -0.1));
    }

    [Fact]
    public void Colours_convert_without_their_alpha()
    {
        var pixels = new Rgb[2];
        Rgb.FromColors([Color.FromArgb(0, 1, 2, 3), Color.Red], pixels);
        Assert.Equal([new(1, 2, 3), Sample.Red], pixels);
        Assert.Throws<ArgumentException>("destination", () => Rgb.FromColors(new Color[3], pixels));
    }
}
