using Apa10x.Simulation;
using CsCheck;

namespace Apa10x.Tests.ColorStage;

[Trait(Category.Name, Category.EveryPath)]
public class PowerLimitTests
{
    [Theory]
    [InlineData(Chip.Apa104, false, null)]
    [InlineData(Chip.Apa104White, false, null)]
    [InlineData(Chip.Sk6812Rgbw, false, null)]
    [InlineData(Chip.Apa102, false, 11)]
    [InlineData(Chip.Apa102, true, null)]
    public void The_frame_as_sent_never_exceeds_the_budget(Chip chip, bool hd, int? level)
    {
        var options = new LedOptions { HighDynamicRange = hd, Level = level, ExtractWhite = chip == Chip.Sk6812Rgbw };
        void Check((int Count, double Share, bool Dither, bool IsFlat) strip)
        {
            var limit = new PowerLimit(strip.Count * (0.7 + (25 * strip.Share * strip.Share)))
            {
                RedMilliamps = 16,
                GreenMilliamps = 11,
                BlueMilliamps = 15,
                WhiteMilliamps = 19,
                IdleMilliamps = 0.7,
            };
            var encoder = new LedEncoder(chip, options with { PowerLimit = limit, Dither = strip.Dither });
            for (int frame = 0; frame < 3; frame++)
            {
                Rgb[] pixels = strip.IsFlat
                    ? Sample.Fill(Sample.White, strip.Count)
                    : Sample.Pixels(strip.Count, frame);
                double drawn = encoder.Shown(pixels.ToBytes()).Sum(pixel => Draw(pixel, limit));
                Assert.True(drawn <= limit.BudgetMilliamps + 1e-9, $"{drawn} mA are over {limit.BudgetMilliamps}.");
                Assert.Equal(drawn, encoder.EstimatedMilliamps!.Value, 1e-6);
            }
        }

        Gen.Select(Gen.Int[1, 280], Gen.Double[0, 1], Gen.Bool, Gen.Bool).Array[12]
            .Sample(seed: Sample.Seed, iter: 1, assert: strips => Assert.All(strips, Check));
    }

    [Fact]
    public void A_limited_frame_keeps_its_hue_and_uses_the_budget()
    {
        var encoder = new LedEncoder(Chip.Ws2812b, new() { PowerLimit = new(1500) });
        SimulatedPixel pixel = encoder.Shown(Sample.Fill(new(240, 120, 60), 100).ToBytes())[0];
        Assert.Equal(pixel.R / 2.0, pixel.G, 1.0);
        Assert.Equal(pixel.R / 4.0, pixel.B, 1.0);
        Assert.InRange(encoder.EstimatedMilliamps!.Value, 1470, 1500);
    }

    [Theory]
    [InlineData(144, 500)]
    [InlineData(300, 590)]
    [InlineData(10, 300)]
    public void A_fade_holds_still_once_it_meets_the_limit(int count, int budget)
    {
        int CountLimitedFrames(Rgb color)
        {
            var limited = new LedEncoder(Chip.Ws2801, new() { PowerLimit = new(budget) });
            var free = new LedEncoder(Chip.Ws2801);
            HashSet<string> shown = [];
            for (int step = 0; step <= 200; step++)
            {
                limited.Brightness = free.Brightness = step / 200.0;
                double freeMilliamps = count + (free.Frame([color]).Sum(value => value) * count * 20.0 / 255);
                if (freeMilliamps > budget)
                {
                    shown.Add(Convert.ToHexString(limited.Frame(Sample.Fill(color, count))));
                }
            }

            return shown.Count;
        }

        Assert.Equal(1, CountLimitedFrames(new(255, 160, 60)));

        // A dark colour may never meet the limit.
        Assert.All(Sample.Pixels(4), color => Assert.InRange(CountLimitedFrames(color), 0, 1));
    }

    [Fact]
    public void The_limit_of_a_frame_does_not_depend_on_the_frames_before()
    {
        var options = new LedOptions { PowerLimit = new(250) };
        var encoder = new LedEncoder(Chip.Ws2801, options);
        static Rgb[][] FlatThenRandom(Rgb color, int seed) => [Sample.Fill(color, 200), Sample.Pixels(200, seed)];

        Assert.All(
            Sample.Pixels(20).SelectMany(FlatThenRandom),
            pixels => Assert.Equal(new LedEncoder(Chip.Ws2801, options).Frame(pixels), encoder.Frame(pixels)));
    }

    [Fact]
    public void An_HD_frame_does_not_depend_on_the_one_before()
    {
        var options = new LedOptions { HighDynamicRange = true, PowerLimit = new(8) };
        var encoder = new LedEncoder(Chip.Apa102, options);
        encoder.Frame([new(195, 107, 47)]);
        Assert.Equal("EA1303FD", Convert.ToHexString(encoder.Frame([new(186, 2, 14)])[4..8]));
        Assert.All(
            Sample.Pixels(150),
            pixel => Assert.Equal(new LedEncoder(Chip.Apa102, options).Frame([pixel]), encoder.Frame([pixel])));
    }

    [Fact]
    public void A_frame_within_the_budget_is_unchanged()
    {
        var encoder = new LedEncoder(Chip.Apa104, new() { PowerLimit = new(61) });
        Assert.Null(encoder.EstimatedMilliamps);
        Assert.Equal(Reference.OneWireFrame([255, 255, 255]), encoder.Frame([Sample.White]));
        Assert.Equal(61, encoder.EstimatedMilliamps);
    }

    [Fact]
    public void A_budget_at_the_idle_draw_is_black_and_one_under_it_is_refused()
    {
        var options = new LedOptions { PowerLimit = new(10), Dither = true };
        var encoder = new LedEncoder(Chip.Apa102, options);
        byte[] frame = Sample.Bytes(100);

        Assert.All(encoder.Shown(Sample.Bytes(30)), pixel => Assert.Equal(default, pixel.Color));
        var error = Assert.Throws<ArgumentException>(() => encoder.Encode(new Rgb[11], frame));
        Assert.Contains("11 dark pixels already draw 11 mA", error.Message);
        Assert.Equal(Sample.Bytes(100), frame);
        Assert.Throws<ArgumentException>(() => new LedStrip(new RecordingPort(), Chip.Apa102, 11, options));
    }

    private static double Draw(SimulatedPixel pixel, PowerLimit limit)
    {
        double weightedSum = (pixel.R * (limit.RedMilliamps ?? 20))
            + (pixel.G * (limit.GreenMilliamps ?? 20))
            + (pixel.B * (limit.BlueMilliamps ?? 20))
            + (pixel.W * (limit.WhiteMilliamps ?? 20));
        return (limit.IdleMilliamps ?? 1) + (weightedSum / 255 * pixel.Level / 31);
    }
}
