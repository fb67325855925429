using Apa10x.Simulation;

namespace Apa10x.Tests.ColorStage;

/// <summary>White LEDs that have a colour of their own, and chips with two.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class WhiteTests
{
    private static readonly LedOptions s_warm = new() { ExtractWhite = true, ColorTemperature = 3000 };

    [Fact]
    public void A_white_of_the_LEDs_own_temperature_lights_that_LED_alone()
    {
        Assert.Equal(new(216, 90, 0, 39), new LedEncoder(Chip.Sk6812Rgbw, s_warm).Shown([255, 255, 255])[0]);
        Assert.Equal(
            [new(0, 0, 0, 255), new(0, 0, 0, 100), new(255, 0, 0, 0)],
            new LedEncoder(Chip.Sk6812Rgbw, s_warm with { WhiteTemperature = 3000 })
                .Shown([255, 255, 255, 100, 100, 100, 255, 0, 0]));
    }

    [Fact]
    public void A_warm_LED_and_the_colours_add_up_to_the_pixel()
    {
        SimulatedPixel tint = new LedEncoder(Chip.Apa104, new() { ColorTemperature = 3000 }).Shown([255, 255, 255])[0];
        var encoder = new LedEncoder(Chip.Ws2814, new() { ExtractWhite = true, WhiteTemperature = 3000 });
        Assert.All(Sample.Pixels(300).Zip(encoder.Shown(Sample.Bytes(900))), pair =>
        {
            (Rgb pixel, SimulatedPixel led) = pair;
            Assert.Equal(pixel.R, led.R + (led.W * tint.R / 255.0), 1.5);
            Assert.Equal(pixel.G, led.G + (led.W * tint.G / 255.0), 1.5);
            Assert.Equal(pixel.B, led.B + (led.W * tint.B / 255.0), 1.5);
            Assert.Equal(0, Math.Min(led.R, Math.Min(led.G, led.B)));
        });
    }

    [Theory]
    [InlineData(2000.0, 200, 0)]
    [InlineData(2700.0, 200, 0)]
    [InlineData(3815.2, 100, 100)]
    [InlineData(null, 0, 200)]
    [InlineData(9000.0, 0, 200)]
    public void One_white_is_split_by_the_colour_temperature(double? kelvins, int warm, int cold)
    {
        // 3,815 K is half way from 2,700 to 6,500 in reciprocals.
        WidePixel led = new LedEncoder(Chip.Ws2805, new() { ColorTemperature = kelvins })
            .ShownWide([0, 0, 0, 200], PixelFormat.Rgbw)[0];
        Assert.Equal((warm, cold), (led.W / 257, led.C / 257));
    }

    [Theory]
    [InlineData(Chip.Fw1906)]
    [InlineData(Chip.Sm16825)]
    public void An_extracted_white_goes_to_both_LEDs(Chip chip)
    {
        var options = new LedOptions { ExtractWhite = true, WhiteTemperature = 3000, ColdWhiteTemperature = 6000 };
        WidePixel led = new LedEncoder(chip, options with { ColorTemperature = 4000 }).ShownWide([100, 100, 100])[0];
        Assert.Equal(new(0, 0, 0, W: 50 * 257, C: 50 * 257), led);
    }

    [Theory]
    [InlineData(Chip.Ws2805, 257)]
    [InlineData(Chip.Sm16825, 1)]
    public void Both_whites_of_a_pixel_follow_gamma_and_brightness(Chip chip, int step)
    {
        byte[] pixels = Sample.Bytes(5 * 301);
        var encoder = new LedEncoder(chip, new() { Gamma = 2, Brightness = 0.6 });
        WidePixel[] shown = encoder.ShownWide(pixels, PixelFormat.Rgbwc);
        IEnumerable<ushort> values = shown.SelectMany(led => new[] { led.R, led.G, led.B, led.W, led.C });
        Assert.All(pixels.Zip(values), pair =>
            Assert.Equal(65_535 * 0.6 * Math.Pow(pair.First / 255.0, 2), pair.Second, 0.51 * step));
    }
}
