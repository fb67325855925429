using Apa10x.Simulation;

namespace Apa10x.Tests.ColorStage;

/// <summary>Where a white LED gets its value from.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class WhiteExtractionTests
{
    /// <summary>Half a step, and the error of single precision.</summary>
    private const double Rounding = 0.5001;

    [Fact]
    public void White_is_explicit_or_extracted_and_never_alpha()
    {
        var plain = new LedEncoder(Chip.Sk6812Rgbw);
        var extracting = new LedEncoder(Chip.Sk6812Rgbw, new() { ExtractWhite = true });

        Assert.Equal(new(1, 2, 3, 4), plain.Shown([1, 2, 3, 4], PixelFormat.Rgbw)[0]);
        Assert.Equal(new(1, 2, 3, 0), plain.Shown([1, 2, 3, 4], PixelFormat.Rgba)[0]);
        Assert.Equal(new(1, 2, 3, 4), extracting.Shown([1, 2, 3, 4], PixelFormat.Rgbw)[0]);
        Assert.Equal(new(150, 50, 0, 50), extracting.Shown([50, 100, 200, 9], PixelFormat.Bgra)[0]);
    }

    [Fact]
    public void White_is_extracted_from_linear_light()
    {
        var encoder = new LedEncoder(Chip.Sk6812Rgbw, new() { ExtractWhite = true, Gamma = 2 });
        SimulatedPixel[] shown = encoder.Shown(Sample.Bytes(900));
        Assert.All(Sample.Bytes(900).Select(value => value * value / 255.0).Chunk(3).Zip(shown), pair =>
        {
            Assert.Equal(pair.First.Min(), pair.Second.W, Rounding);
            Assert.Equal(pair.First[1] - pair.First.Min(), pair.Second.G, Rounding);
        });
    }

    [Fact]
    public void The_balance_does_not_tint_extracted_white()
    {
        var encoder = new LedEncoder(Chip.Sk6812Rgbw, new() { ExtractWhite = true, WhiteBalance = new(255, 51, 102) });
        Assert.Equal([new(0, 0, 0, 255), new(0, 20, 40, 100)], encoder.Shown([255, 255, 255, 100, 200, 200]));
        Assert.Equal(new(100, 20, 40, 100), encoder.Shown([100, 100, 100, 100], PixelFormat.Rgbw)[0]);
    }

    [Fact]
    public void A_white_chip_shows_luminance()
    {
        SimulatedPixel[] shown = new LedEncoder(Chip.Apa104White).Shown([255, 0, 0, 77, 77, 77]);
        Assert.Equal([new(54, 54, 54), new(77, 77, 77)], shown);
    }
}
