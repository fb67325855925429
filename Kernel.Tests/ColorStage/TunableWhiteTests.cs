using System.Numerics;
using Apa10x.Simulation;

namespace Apa10x.Tests.ColorStage;

/// <summary>Warm and cold whites, against colorimetry that shares no figure or code with the encoder.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class TunableWhiteTests
{
    /// <summary>The black body's chromaticity (x, y) for the CIE 1931 observer, from the published tables.</summary>
    private static readonly Dictionary<int, Vector2> s_locus = new()
    {
        [2700] = new(0.4599f, 0.4106f),
        [3000] = new(0.4369f, 0.4041f),
        [4000] = new(0.3805f, 0.3768f),
        [6500] = new(0.3135f, 0.3237f),
        [8000] = new(0.2952f, 0.3048f),
    };

    [Theory]
    [InlineData(0xFF6B19, 255, 0, 16)]
    [InlineData(0xFFFFFF, 0, 255, 0)]
    public void A_pixel_near_one_LEDs_own_colour_lights_that_LED_almost_alone(int color, int warm, int cold, int rest)
    {
        var encoder = new LedEncoder(Chip.Ws2805, new() { ExtractWhite = true, MatchWhite = true });
        WidePixel led = encoder.ShownWide([(byte)(color >> 16), (byte)((color >> 8) & 255), (byte)(color & 255)])[0];
        Assert.Equal(warm, led.W / 257, (double)rest);
        Assert.Equal(cold, led.C / 257, (double)rest);
        Assert.InRange((led.R + led.G + led.B) / 257, 0, rest);
    }

    [Theory]
    [InlineData(Chip.Ws2805, 2700, 6500)]
    [InlineData(Chip.Sm16825, 3000, 8000)]
    [InlineData(Chip.Fw1906, 2700, 4000)]
    [InlineData(Chip.Ws2805, 6500, 8000)]
    public void The_light_is_what_was_asked_for_and_no_mix_leaves_less(Chip chip, int warmKelvins, int coldKelvins)
    {
        (Vector3 warm, Vector3 cold) = (GetTint(warmKelvins), GetTint(coldKelvins));
        var options = new LedOptions { WhiteTemperature = warmKelvins, ColdWhiteTemperature = coldKelvins };
        WidePixel[] leds = new LedEncoder(chip, options with { MatchWhite = true }).ShownWide(Sample.Bytes(3 * 203));
        Assert.All(Sample.Pixels(203).Zip(leds), pair =>
        {
            (Rgb pixel, WidePixel led) = pair;
            Vector3 asked = new(pixel.R, pixel.G, pixel.B), colors = new Vector3(led.R, led.G, led.B) / 257;
            Vector3 error = Vector3.Abs(colors + (warm * led.W / 257) + (cold * led.C / 257) - asked);
            Assert.InRange(Math.Max(error.X, Math.Max(error.Y, error.Z)), 0, 2);
            Assert.InRange(Vector3.Sum(colors), 0, FindLeastRemainder(asked, warm, cold) + 4);
        });
    }

    [Theory]
    [InlineData(null, 0.0)]
    [InlineData(2700.0, 1.0)]
    [InlineData(3815.2, 0.5)]
    public void A_strip_of_two_whites_shows_colours_by_their_luminance(double? kelvins, double warmShare)
    {
        var encoder = new LedEncoder(Chip.Ws2811, new() { Channels = "wcx", ColorTemperature = kelvins });
        Rgb[] pixels = [Sample.White, Sample.Red, .. Sample.Pixels(99)];
        Assert.Empty(encoder.Warnings);
        Assert.All(pixels.Zip(encoder.ShownWide(pixels.ToBytes())), pair =>
        {
            double luminance = GetLuminance(new(pair.First.R, pair.First.G, pair.First.B));
            Assert.Equal(luminance * warmShare, pair.Second.W / 257, 0.6);
            Assert.Equal(luminance * (1 - warmShare), pair.Second.C / 257, 0.6);
        });
    }

    [Theory]
    [InlineData(PixelFormat.Bgra, "xwx")]
    [InlineData(PixelFormat.Rgb48, "cxx")]
    public void So_does_a_strip_of_one_white_from_any_format(PixelFormat format, string channels)
    {
        var encoder = new LedEncoder(Chip.Ws2811, new() { Channels = channels, Brightness = 0.4 });
        WidePixel led = encoder.ShownWide([.. Enumerable.Repeat((byte)255, format.BytesPerPixel())], format)[0];
        Assert.Equal(102 * 257, led.W + led.C);
    }

    [Fact]
    public void With_matching_it_keeps_the_luminance_and_follows_the_tint()
    {
        var encoder = new LedEncoder(Chip.Ws2811, new() { Channels = "wcx", MatchWhite = true });
        Vector3 warm = Vector3.Round(200 * GetTint(2700));
        Rgb[] pixels = [new((byte)warm.X, (byte)warm.Y, (byte)warm.Z), Sample.White, Sample.Red, .. Sample.Pixels(50)];
        WidePixel[] leds = encoder.ShownWide(pixels.ToBytes());
        Assert.InRange(leds[0].W / 257, 195, 200);
        Assert.InRange(leds[0].C / 257, 0, 2);
        Assert.All(pixels.Zip(leds), pair => Assert.Equal(
            GetLuminance(new(pair.First.R, pair.First.G, pair.First.B)),
            ((pair.Second.W * GetLuminance(GetTint(2700))) + pair.Second.C) / 257,
            1.5));
    }

    [Fact]
    public void Matching_needs_two_whites() => Assert.Equal(
        nameof(LedOptions.MatchWhite),
        Assert.Throws<ArgumentException>(() => new LedEncoder(Chip.Sk6812Rgbw, new() { MatchWhite = true })).ParamName);

    /// <summary>Tries every amount of warm white, each with as much cold white as then fits.</summary>
    private static float FindLeastRemainder(Vector3 asked, Vector3 warm, Vector3 cold) =>
        (from amount in Enumerable.Range(0, 256)
         let rest = asked - (amount * warm)
         let room = Math.Min(rest.X / cold.X, Math.Min(rest.Y / cold.Y, rest.Z / cold.Z))
         where room >= 0
         select Vector3.Sum(rest - (room * cold))).Min();

    /// <summary>Gives the amounts of the sRGB primaries that make a colour, each primary having Y = 1.</summary>
    private static Vector3 Mix(Vector2 chromaticity)
    {
        static Vector4 ToXyz(Vector2 point) => new(point.X / point.Y, 1, (1 - point.X - point.Y) / point.Y, 0);
        var primaries = Matrix4x4.Create(
            ToXyz(new(0.64f, 0.33f)), ToXyz(new(0.30f, 0.60f)), ToXyz(new(0.15f, 0.06f)), Vector4.UnitW);
        Assert.True(Matrix4x4.Invert(primaries, out Matrix4x4 inverse));
        return Vector4.Transform(ToXyz(chromaticity), inverse).AsVector3();
    }

    /// <summary>Gives a white's red, green and blue, relative to 6,500 K and with the largest at 1.</summary>
    private static Vector3 GetTint(int kelvins)
    {
        Vector3 tint = Mix(s_locus[kelvins]) / Mix(s_locus[6500]);
        return tint / Math.Max(tint.X, Math.Max(tint.Y, tint.Z));
    }

    private static double GetLuminance(Vector3 color) => Vector3.Dot(color, Mix(new(0.3127f, 0.3290f)));
}
