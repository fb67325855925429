using System.Drawing;
using Apa10x.Simulation;

namespace Apa10x.Tests.ColorStage;

/// <summary>The power limit on chips whose current is not the usual sum, and on frames of every length.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class PowerModelTests
{
    [Fact]
    public void A_WS2815_draws_as_much_for_red_as_for_white()
    {
        var measured = new PowerLimit(2000)
        {
            RedMilliamps = 13.47,
            GreenMilliamps = 13.47,
            BlueMilliamps = 13.47,
            IdleMilliamps = 0,
        };
        Rgb Show(Rgb color, PowerLimit limit) =>
            new LedEncoder(Chip.Ws2815, new() { PowerLimit = limit }).Shown(Sample.Fill(color, 300).ToBytes())[0].Color;

        Assert.Equal(new(126, 0, 0), Show(Sample.Red, measured));
        Assert.Equal(new(126, 126, 126), Show(Sample.White, measured));
        Assert.Equal(Sample.White, Show(Sample.White, new(5000)));
    }

    [Theory]
    [InlineData(PixelFormat.Bgr, 30, 1e6)]
    [InlineData(PixelFormat.Bgr, 300, 1e6)]
    [InlineData(PixelFormat.Bgra, 30, 5)]
    [InlineData(PixelFormat.Bgra, 300, 5)]
    public void Blue_first_pixels_are_weighed_by_their_own_colours(PixelFormat format, int count, double perLed)
    {
        var limit = new PowerLimit(perLed * count) { RedMilliamps = 1, BlueMilliamps = 40, IdleMilliamps = 0 };
        var encoder = new LedEncoder(Chip.Ws2801, new() { PowerLimit = limit });
        int stride = format.BytesPerPixel();
        byte[] blue = [.. Enumerable.Range(0, count * stride).Select(i => (byte)(i % stride == 0 ? 255 : 0))];
        byte shown = encoder.Frame(blue, format)[2];

        // 5 mA are 31.9 of blue's 255 steps.
        Assert.Equal(perLed == 5 ? 31 : 255, shown);
        Assert.Equal(count * 40.0 * shown / 255, encoder.EstimatedMilliamps!.Value, 1e-6);
    }

    [Theory]
    [InlineData(Chip.Ws2815, null)]
    [InlineData(Chip.Ws2811, true)]
    [InlineData(Chip.Apa102, true)]
    public void LEDs_in_series_count_their_brightest_colour_at_the_largest_current(Chip chip, bool? followsBrightest)
    {
        var limit = new PowerLimit(1e6)
        {
            RedMilliamps = 5,
            GreenMilliamps = 6,
            BlueMilliamps = 30,
            FollowsBrightest = followsBrightest,
        };
        var encoder = new LedEncoder(chip, new() { PowerLimit = limit });
        encoder.Frame([new(0, 0, 255), Sample.White, new(51, 0, 17)]);
        Assert.Equal(3 + 30 + 30 + 6, encoder.EstimatedMilliamps!.Value, 1e-9);
    }

    [Fact]
    public void A_WS2815_can_be_counted_channel_by_channel()
    {
        var encoder = new LedEncoder(Chip.Ws2815, new() { PowerLimit = new(100) { FollowsBrightest = false } });
        encoder.Frame([Sample.White]);
        Assert.Equal(1 + 36, encoder.EstimatedMilliamps);
    }

    [Theory]
    [InlineData(Chip.Ws2815, null, 12)]
    [InlineData(Chip.Tm1814, null, 10)]
    [InlineData(Chip.Tm1814, 63, 38)]
    [InlineData(Chip.Sm16825, 31, 310)]
    [InlineData(Chip.Ws2805, null, 20)]
    [InlineData(Chip.Ucs8903, null, 20)]
    [InlineData(Chip.Lpd6803, null, 20)]
    [InlineData(Chip.Lpd8806, null, 20)]
    public void The_estimate_is_the_current_of_what_the_chip_shows(Chip chip, int? gain, double milliamps) =>
        Assert.All([1.5, 4, 2000], perLed =>
        {
            const int Count = 270;
            var encoder = new LedEncoder(chip, new() { Gain = gain, PowerLimit = new(perLed * Count) });
            PixelFormat format = encoder.ChipInfo.PixelFormat;
            WidePixel[] shown = encoder.ShownWide(Sample.Bytes(Count * format.BytesPerPixel()), format);

            // A narrow channel is read back to the nearest of 255 steps, so this undoes that rounding.
            double steps = (1 << encoder.ChipInfo.Format.ChannelBits) - 1;
            double Share(ushort value) => Math.Round(value / 65_535.0 * steps) / steps;
            double drawn = shown.Sum(led => 1 + (milliamps * (chip == Chip.Ws2815
                ? Share(Math.Max(led.R, Math.Max(led.G, led.B)))
                : Share(led.R) + Share(led.G) + Share(led.B) + Share(led.W) + Share(led.C))));

            Assert.Equal(drawn, encoder.EstimatedMilliamps!.Value, 1e-6);
            Assert.InRange(drawn, Math.Min(0.9 * perLed, 5) * Count, (perLed * Count) + 1e-6);
        });

    [Fact]
    public void Only_the_LEDs_that_exist_count()
    {
        var ring = PixelLayout.FromIndices([.. Enumerable.Range(0, 58).Select(led => 2 * led)], pixelCount: 17 * 7);
        var encoder = new LedEncoder(Chip.Ws2812b, new() { Layout = ring, PowerLimit = new(2000) });
        Assert.Equal(
            Sample.Fill(new(142, 142, 142), 58),
            encoder.Shown(Sample.Fill(Sample.White, 17 * 7).ToBytes()).Select(led => led.Color));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_frame_too_long_to_keep_is_limited_as_one_that_is_kept(bool dither)
    {
        const int Count = 5000;
        var options = new LedOptions { Gamma = 2.2, Dither = dither, PowerLimit = new(30_000) };
        var kept = new LedEncoder(Chip.Apa102, options, port: null, ledCount: Count);
        var streamed = new LedEncoder(Chip.Apa102, options);
        Assert.Equal(kept.Frame(Sample.Pixels(Count)), streamed.Frame(Sample.Pixels(Count)));
        Assert.InRange(streamed.EstimatedMilliamps!.Value, 29_500, 30_000);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(300)]
    public void Pixels_whose_alpha_is_a_low_level_get_the_whole_budget(int count)
    {
        var options = new LedOptions { Gamma = 2.2, PowerLimit = new(10 * count) };
        using var strip = new LedStrip(new RecordingPort(), Chip.Apa102, count, options);
        strip.Show([.. Enumerable.Repeat(Color.FromArgb(alpha: 64, Color.White), count)], ColorAlpha.Level);
        Assert.InRange(strip.Encoder.EstimatedMilliamps!.Value, 9.8 * count, 10 * count);
    }

    [Fact]
    public void Dithering_works_on_a_narrow_chips_own_steps()
    {
        var encoder = new LedEncoder(Chip.Lpd6803, new() { Dither = true });
        byte[][] frames = [.. Enumerable.Range(0, 256).Select(_ => encoder.Frame([new(0, 0, 100)]))];
        Assert.Equal(100 * 31 / 255.0, frames.Average(frame => frame[5] & 31), 1 / 16.0);
    }
}
