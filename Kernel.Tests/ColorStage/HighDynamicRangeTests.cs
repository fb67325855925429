using Apa10x.Simulation;

namespace Apa10x.Tests.ColorStage;

[Trait(Category.Name, Category.EveryPath)]
public class HighDynamicRangeTests
{
    private static readonly LedOptions s_hd = new() { HighDynamicRange = true };

    [Fact]
    public void Hue_holds_when_dim()
    {
        LedOptions options = s_hd with { WhiteBalance = new(255, 176, 240), Brightness = 8 / 255.0 };
        SimulatedPixel pixel = new LedEncoder(Chip.Apa102, options).Shown([255, 255, 255])[0];
        Assert.InRange((double)pixel.G / pixel.R / (176 / 255.0), 0.99, 1.01);
    }

    [Theory]
    [InlineData(1, 1, 31)]
    [InlineData(2.2, 1, 31)]
    [InlineData(2.8, 0.1, 31)]
    [InlineData(2.2, 1, 5)]
    public void A_grey_fade_never_falls_and_is_within_half_a_step(double gamma, double brightness, int topLevel)
    {
        LedOptions options = s_hd with { Gamma = gamma, Brightness = brightness, Level = topLevel };
        var encoder = new LedEncoder(Chip.Apa102, options);
        SimulatedPixel[] shown = encoder.Shown([.. Enumerable.Range(0, 768).Select(i => (byte)(i / 3))]);
        CheckFade(shown, grey => topLevel * 255 * brightness * Math.Pow(grey / 255.0, gamma));
        Assert.True(shown.Max(pixel => pixel.Level) <= topLevel);
    }

    [Fact]
    public void A_16_bit_fade_never_falls_and_spans_13_bits()
    {
        static Rgb48 Grey(int value) => new((ushort)value, (ushort)value, (ushort)value);
        static SimulatedPixel Read(byte[] word) => new(word[3], word[2], word[1], Level: (byte)(word[0] - 0xE0));

        Rgb48[] ramp = [.. Enumerable.Range(0, 65_536).Select(Grey)];
        byte[] frame = new LedEncoder(Chip.Apa102, s_hd).Frame(ramp.ToBytes(), PixelFormat.Rgb48);
        SimulatedPixel[] shown = [.. frame[4..(4 + (4 * ramp.Length))].Chunk(4).Select(Read)];

        CheckFade(shown, value => 31 * 255 * value / 65_535.0);
        int[] light = [.. shown.Select(pixel => pixel.Level * pixel.R).Distinct()];
        Assert.Equal((1, 7905), (light[1], light[^1]));
    }

    [Theory]
    [MemberData(nameof(Sample.AllOrders), MemberType = typeof(Sample))]
    public void Every_channel_is_within_half_a_step(ColorOrder order)
    {
        var encoder = new LedEncoder(Chip.Sk9822, s_hd with { Gamma = 2.2, Order = order });
        byte[] pixels = Sample.Bytes(900);
        foreach ((byte[] source, SimulatedPixel led) in pixels.Chunk(3).Zip(encoder.Shown(pixels)))
        {
            foreach ((byte value, byte shown) in source.Zip([led.R, led.G, led.B]))
            {
                Assert.Equal(7905 * Math.Pow(value / 255.0, 2.2) / led.Level, shown, 0.5001);
            }
        }
    }

    [Theory]
    [InlineData(0, 31)]
    [InlineData(1, 0)]
    public void Brightness_or_level_0_is_black(double brightness, int level)
    {
        var encoder = new LedEncoder(Chip.Apa102, s_hd with { Brightness = brightness, Level = level, Dither = true });
        Assert.All(encoder.Shown(Sample.Bytes(90)), pixel => Assert.Equal(default, pixel.Color));
    }

    private static void CheckFade(SimulatedPixel[] shown, Func<int, double> getIdeal)
    {
        for (int i = 0; i < shown.Length; i++)
        {
            int light = shown[i].Level * shown[i].G;
            bool isNear = Math.Abs(light - getIdeal(i)) <= 0.5001 * shown[i].Level;
            bool hasFallen = i > 0 && light < shown[i - 1].Level * shown[i - 1].G;
            bool isRight = isNear && !hasFallen;
            Assert.True(isRight, isRight ? null : $"Step {i} is {shown[i]}, and should be near {getIdeal(i)}.");
        }
    }
}
