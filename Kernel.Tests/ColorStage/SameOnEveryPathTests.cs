using System.IO.Hashing;

namespace Apa10x.Tests.ColorStage;

/// <summary>
/// The other tests bound the error. This one pins the bytes, so that x64, ARM64 and the scalar path cannot round
/// differently.
/// </summary>
[Trait(Category.Name, Category.EveryPath)]
public class SameOnEveryPathTests
{
    [Theory]
    [InlineData(Chip.Apa102, "9DFF5A19FA45E27F")]
    [InlineData(Chip.Sk6812Rgbw, "F5BA6FDA8D68F154")]
    public void Everything_on_gives_the_same_bytes(Chip chip, string hash)
    {
        var encoder = new LedEncoder(chip, new()
        {
            Gamma = 2.2,
            Brightness = 0.9,
            WhiteBalance = new(255, 176, 240),
            ColorTemperature = 4000,
            Dither = true,
            PowerLimit = new(4000),
            Layout = PixelLayout.FromMatrix(new(31, 33) { Wiring = Wiring.SerpentineRows }),
            HighDynamicRange = chip == Chip.Apa102,
            ExtractWhite = chip == Chip.Sk6812Rgbw,
        });
        byte[] RandomFrame(int seed) => encoder.Frame(Sample.Bytes(1023 * 4, seed), PixelFormat.Bgra);

        byte[] frames = [.. Enumerable.Range(0, 8).SelectMany(RandomFrame)];
        Assert.Equal(hash, $"{XxHash64.HashToUInt64(frames):X16}");
    }
}
