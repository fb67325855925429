using Apa10x.Simulation;

namespace Apa10x.Tests.ColorStage;

/// <summary>Gamma, balance, temperature and brightness on simulated LEDs, against double precision.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class ToneTests
{
    /// <summary>Half a step, and the error of single precision.</summary>
    private const double Rounding = 0.5001;

    private static readonly byte[] s_everyValue = Sample.EveryValue(259, stride: 3);

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Gamma_balance_and_brightness_are_rounded_once(Chip chip)
    {
        bool isWhite = chip == Chip.Apa104White;
        byte[] pixels = isWhite ? Reference.Reorder(s_everyValue, "RGB", "RRR") : s_everyValue;
        double[] balance = isWhite ? [1, 1, 1] : [1, 176 / 255.0, 240 / 255.0];
        Rgb? whiteBalance = isWhite ? null : new Rgb(255, 176, 240);
        var encoder = new LedEncoder(chip, new() { Gamma = 2.2, Brightness = 0.37, WhiteBalance = whiteBalance });

        ushort[] shown = [.. encoder.ShownWide(pixels).SelectMany(led => new[] { led.R, led.G, led.B })];
        for (int i = 0; i < pixels.Length; i++)
        {
            double light = Math.Pow(pixels[i] / 255.0, 2.2) * balance[i % 3] * 0.37;
            if (encoder.ChipInfo.Format.ChannelBits == 16)
            {
                Assert.Equal(65_535 * light, shown[i], 0.51);
            }
            else if (encoder.ChipInfo.Format.ChannelBits == 8)
            {
                Assert.Equal(255 * light, shown[i] / 257.0, Rounding);
            }
            else
            {
                Assert.Equal(Sample.AsShown((byte)Math.Round(255 * light), chip), shown[i] / 257.0);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Brightness_0_is_black_and_1_is_exact_again(Chip chip)
    {
        var encoder = new LedEncoder(chip) { Brightness = 0 };
        Assert.All(encoder.Shown(Sample.Bytes(90)), pixel => Assert.Equal(new(0, 0, 0), pixel));
        encoder.Brightness = 1;
        Assert.Equal(new LedEncoder(chip).Frame(Sample.Pixels(30)), encoder.Frame(Sample.Pixels(30)));
    }

    [Theory]
    [InlineData(Chip.Ws2812b, 3, PixelFormat.Bgra)]
    [InlineData(Chip.Sk6812Rgbw, 4, PixelFormat.Rgbw)]
    [InlineData(Chip.Sk6812Rgbw, 4, PixelFormat.Rgba)]
    [InlineData(Chip.Apa104, 6, PixelFormat.Bgr)]
    [InlineData(Chip.Apa104White, 8, PixelFormat.White)]
    public void Tables_and_floats_agree(Chip chip, int slots, PixelFormat format)
    {
        // The floats are worked out here, and an encoder with no options sends what they round to.
        var line = new LedOptions { Slots = slots, ClockHz = slots * 800_000 };
        var encoder = new LedEncoder(chip, line with { Gamma = 2.6 });
        var plain = new LedEncoder(chip, line);
        byte Round(byte value) =>
            (byte)(((float)(255 * Math.Pow(value / 255.0, 2.6)) * (float)encoder.Brightness) + 0.5f);

        // A long frame takes tables. So does a short one, unless its brightness is new: then it takes floats.
        foreach ((int count, double brightness) in (ReadOnlySpan<(int, double)>)[(601, 0.8), (150, 0.37), (150, 0.37)])
        {
            encoder.Brightness = brightness;
            byte[] pixels = Sample.EveryValue(count, format.BytesPerPixel());
            Assert.Equal(plain.Frame(Array.ConvertAll(pixels, Round), format), encoder.Frame(pixels, format));
        }
    }

    [Theory]
    [InlineData(2000)]
    [InlineData(2700)]
    [InlineData(4000)]
    [InlineData(6500)]
    [InlineData(10_000)]
    public void Colour_temperature_follows_another_fit_of_the_black_body(double kelvins)
    {
        double[] gains = [.. KimsFit(kelvins).Zip(KimsFit(6500), (value, neutral) => value / neutral)];
        var encoder = new LedEncoder(Chip.Apa104, new() { ColorTemperature = kelvins });
        SimulatedPixel white = encoder.Shown([255, 255, 255])[0];
        foreach ((double gain, byte shown) in gains.Zip([white.R, white.G, white.B]))
        {
            Assert.Equal(255 * gain / gains.Max(), shown, 2.0);
        }
    }

    [Fact]
    public void Linear_pixels_skip_gamma()
    {
        var encoder = new LedEncoder(Chip.Ws2812b, new() { Gamma = 2.2 });
        Rgb48[] linear = [new(65_535, 25_700, 100)];
        Assert.Equal(new(255, 100, 0), encoder.Shown(linear.ToBytes(), PixelFormat.Rgb48)[0]);
    }

    [Theory]
    [InlineData(Chip.Apa104, false)]
    [InlineData(Chip.Apa102, false)]
    [InlineData(Chip.Sk6812Rgbw, true)]
    [InlineData(Chip.Sk9822, true)]
    public void Changing_brightness_on_every_frame_allocates_nothing(Chip chip, bool withEverything)
    {
        var options = new LedOptions { Gamma = 2.2 };
        LedOptions everything = options with
        {
            Dither = true,
            PowerLimit = new(500),
            Layout = PixelLayout.FromMatrix(new(10, 10)),
            ExtractWhite = chip == Chip.Sk6812Rgbw,
            HighDynamicRange = chip == Chip.Sk9822,
        };
        var encoder = new LedEncoder(chip, withEverything ? everything : options);
        byte[] pixels = Sample.Bytes(400);
        byte[] frame = new byte[encoder.GetEncodedLength(100)];
        Assert.Equal(0, Sample.Allocated(() =>
        {
            encoder.Brightness *= 0.99;
            encoder.Encode(pixels, PixelFormat.Bgra, frame);
        }));
    }

    /// <summary>The cubic splines of Kim and others (2002) for the Planckian locus, in linear sRGB.</summary>
    private static double[] KimsFit(double kelvins)
    {
        static double Cubic(double at, params double[] terms) => terms.Aggregate((sum, term) => (sum * at) + term);
        double x = kelvins <= 4000
            ? Cubic(1000 / kelvins, -0.2661239, -0.2343589, 0.8776956, 0.179910)
            : Cubic(1000 / kelvins, -3.0258469, 2.1070379, 0.2226347, 0.240390);
        double y = kelvins <= 2222 ? Cubic(x, -1.1063814, -1.34811020, 2.18555832, -0.20219683)
            : kelvins <= 4000 ? Cubic(x, -0.9549476, -1.37418593, 2.09137015, -0.16748867)
            : Cubic(x, 3.0817580, -5.87338670, 3.75112997, -0.37001483);
        double z = 1 - x - y;
        double red = (3.2406 * x) - (1.5372 * y) - (0.4986 * z);
        double green = (-0.9689 * x) + (1.8758 * y) + (0.0415 * z);
        double blue = (0.0557 * x) - (0.2040 * y) + (1.0570 * z);
        return [red, green, blue];
    }
}
