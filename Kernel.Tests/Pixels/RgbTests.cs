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
    public void Hsv_wraps_every_hue_as_the_remainder_operator_does()
    {
        var random = new Random(1);
        double[] hues =
        [
            .. from sixth in Enumerable.Range(-30, 60)
               from hue in new[] { Math.BitDecrement(60.0 * sixth), 60.0 * sixth, 30 + (60.0 * sixth) }
               select hue,
            .. Enumerable.Range(0, 20_000).Select(i => (random.NextDouble() - 0.5) * Math.Pow(10, i % 20)),
        ];
        Assert.All(hues, hue =>
        {
            (double saturation, double value) = (random.Next(11) / 10.0, random.Next(11) / 10.0);
            byte Channel(int offset)
            {
                double position = (offset + (((hue % 360) + 360) / 60)) % 6;
                double drop = Math.Clamp(Math.Min(position, 4 - position), 0, 1);
                return (byte)((255 * value * (1 - (saturation * drop))) + 0.5);
            }

            Assert.Equal(new(Channel(5), Channel(3), Channel(1)), Rgb.FromHsv(hue, saturation, value));
        });
    }

    [Theory]
    [InlineData(-0.1, 0, 255, 10)]
    [InlineData(0, 0, 255, 10)]
    [InlineData(0.25, 64, 191, 13)]
    [InlineData(1, 255, 0, 21)]
    [InlineData(double.PositiveInfinity, 255, 0, 21)]
    public void A_blend_rounds_to_the_nearest_and_stops_at_its_ends(double amount, byte r, byte g, byte b) =>
        Assert.Equal(new(r, g, b), Rgb.Lerp(new(0, 255, 10), new(255, 0, 21), amount));

    [Fact]
    public void A_blend_refuses_what_is_no_number() =>
        Assert.Throws<ArgumentOutOfRangeException>("amount", () => Rgb.Lerp(default, default, double.NaN));

    [Theory]
    [InlineData("#F80", 255, 136, 0)]
    [InlineData(" #ff8801 ", 255, 136, 1)]
    [InlineData("102030", 16, 32, 48)]
    [InlineData("0xFF8800", 255, 136, 0)]
    [InlineData("Dark Orange", 255, 140, 0)]
    [InlineData("green", 0, 255, 0)]
    [InlineData("off", 0, 0, 0)]
    public void A_colour_is_read_as_hex_or_by_name(string text, byte r, byte g, byte b) =>
        Assert.Equal(new(r, g, b), Rgb.Parse(text));

    [Theory]
    [InlineData("purpel", "Did you mean 'purple'?")]
    [InlineData("255", "is not a colour")]
    [InlineData("", "is not a colour")]
    [InlineData("#11223344", "four channels")]
    public void What_is_no_colour_is_refused_with_a_cure(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<FormatException>(() => Rgb.Parse(text)).Message);

    [Fact]
    public void A_huge_text_is_not_echoed() => Assert.InRange(
        Assert.Throws<FormatException>(() => Rgb.Parse(new string('z', 1_000_000))).Message.Length, 1, 200);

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
