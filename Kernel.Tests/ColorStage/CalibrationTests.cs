using Apa10x.Simulation;

namespace Apa10x.Tests.ColorStage;

/// <summary>A gamma for each colour and the white LED's strength, on each route that a frame can take.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class CalibrationTests
{
    private static readonly LedOptions s_calibrated =
        new() { RedGamma = 1.8, GreenGamma = 1.2, BlueGamma = 2.6, Gamma = 2, Brightness = 0.9 };

    [Theory]
    [InlineData(Chip.Ws2812b, PixelFormat.Rgb, false, false)]
    [InlineData(Chip.Ws2812b, PixelFormat.Bgra, true, false)]
    [InlineData(Chip.Apa102, PixelFormat.Bgr, false, true)]
    [InlineData(Chip.Apa102, PixelFormat.Bgr, true, true)]
    [InlineData(Chip.Sk6812Rgbw, PixelFormat.Rgbw, false, true)]
    [InlineData(Chip.Sk6812Rgbw, PixelFormat.Rgbw, true, false)]
    [InlineData(Chip.Sm16825, PixelFormat.Rgbwc, false, true)]
    public void Each_channel_follows_its_own_curve(Chip chip, PixelFormat format, bool dither, bool isLimited)
    {
        const int Count = 257;
        var encoder = new LedEncoder(chip, s_calibrated with
        {
            Dither = dither,
            WhiteStrength = format.HasWhite() ? 0.35 : null,
            PowerLimit = isLimited ? new(4 * Count) : null,
        });
        string letters = format.ToString().ToUpperInvariant();
        byte[] pixels = Sample.Bytes(Count * letters.Length);
        pixels.AsSpan(0, letters.Length).Fill(255);
        WidePixel[] leds = encoder.ShownWide(pixels, format);

        // The first pixel is white, so it shows the scale that a limit chose, to within a step.
        double full = isLimited ? leds[0].R / 257.0 : 255 * 0.9, tolerance = (dither ? 1 : 0.501) * (isLimited ? 2 : 1);
        Assert.InRange(full, 10, isLimited ? 200 : 230);
        Assert.All(pixels.Chunk(letters.Length).Zip(leds), pair =>
        {
            double Light(char channel, double gamma) =>
                letters.Contains(channel) ? full * Math.Pow(pair.First[letters.IndexOf(channel)] / 255.0, gamma) : 0;
            Assert.Equal(Light('R', 1.8), pair.Second.R / 257.0, tolerance);
            Assert.Equal(Light('G', 1.2), pair.Second.G / 257.0, tolerance);
            Assert.Equal(Light('B', 2.6), pair.Second.B / 257.0, tolerance);
            Assert.Equal(0.35 * Light('W', 2), pair.Second.W / 257.0, tolerance);
            Assert.Equal(0.35 * Light('C', 2), pair.Second.C / 257.0, tolerance);
        });
    }

    [Theory]
    [InlineData(Chip.Sk6812Rgbw)]
    [InlineData(Chip.Ws2805)]
    public void An_extracted_white_is_weakened_and_the_colours_are_not(Chip chip)
    {
        var encoder = new LedEncoder(chip, new() { ExtractWhite = true, WhiteStrength = 0x59 / 255.0 });
        WidePixel[] leds = encoder.ShownWide([255, 255, 255, 255, 0, 40]);
        Assert.Equal((0, 0x59), (leds[0].R + leds[0].G + leds[0].B, (leds[0].W + leds[0].C) / 257));
        Assert.Equal(new(255 * 257, 0, 40 * 257), leds[1]);
    }

    [Fact]
    public void Every_setting_encodes_without_allocating()
    {
        LedOptions options = s_calibrated with { WhiteStrength = 0.5, MatchWhite = true, PowerLimit = new(900) };
        var encoder = new LedEncoder(Chip.Ws2805, options);
        byte[] pixels = Sample.Bytes(900), frame = new byte[encoder.GetEncodedLength(300)];
        Assert.Equal(0, Sample.Allocated(() => encoder.Encode(pixels, PixelFormat.Rgb, frame)));
    }

    [Fact]
    public void A_setting_that_is_out_of_range_or_for_another_chip_is_refused_by_name()
    {
        static string? Refuse(Chip chip, LedOptions options) =>
            Assert.ThrowsAny<ArgumentException>(() => new LedEncoder(chip, options)).ParamName;

        Assert.Equal("GreenGamma", Refuse(Chip.Ws2812b, new() { GreenGamma = 0 }));
        Assert.Equal("RedGamma", Refuse(Chip.Apa104White, new() { RedGamma = 2 }));
        Assert.Equal("WhiteStrength", Refuse(Chip.Ws2812b, new() { WhiteStrength = 0.5 }));
        Assert.Equal("WhiteStrength", Refuse(Chip.Sk6812Rgbw, new() { WhiteStrength = double.NaN }));
    }
}
