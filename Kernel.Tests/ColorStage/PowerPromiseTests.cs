using Apa10x.Simulation;

namespace Apa10x.Tests.ColorStage;

/// <summary>The promise itself: what simulated LEDs make of a frame never draws more than the budget.</summary>
public class PowerPromiseTests
{
    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void No_format_or_option_exceeds_the_budget(Chip chip)
    {
        var random = new Random((int)chip);
        foreach (PixelFormat format in ListFormats(ChipInfo.Get(chip)))
        {
            // Both sides of the length from which the limit counts values in place of rounding them.
            int count = random.Next(2) == 0 ? random.Next(1, 40) : random.Next(192, 270);
            LedOptions options = DrawOptions(random, ChipInfo.Get(chip), count);
            var encoder = new LedEncoder(chip, options);
            encoder.Frame(Sample.Bytes(count * format.BytesPerPixel()), format);
            byte[] pixels = Sample.Bytes(count * format.BytesPerPixel(), random.Next());

            AssertHolds(encoder, options.PowerLimit!, encoder.ShownWide(pixels, format));
        }
    }

    [Theory]
    [InlineData(144, false, false)]
    [InlineData(144, true, false)]
    [InlineData(1500, false, false)]
    [InlineData(5000, false, true)]
    [InlineData(5000, true, false)]
    public void No_frame_exceeds_it_while_another_thread_draws(int count, bool hd, bool dither)
    {
        var limit = new PowerLimit(3.5 * count) { RedMilliamps = 16, GreenMilliamps = 11, BlueMilliamps = 25 };
        var encoder = new LedEncoder(Chip.Apa102, new() { PowerLimit = limit, HighDynamicRange = hd, Dither = dither });
        byte[] pixels = new byte[3 * count], frame = new byte[encoder.GetEncodedLength(count)];
        using var stop = new CancellationTokenSource();
        using var started = new ManualResetEventSlim();
        var painter = new Thread(() =>
        {
            started.Set();
            while (!stop.IsCancellationRequested)
            {
                pixels.AsSpan().Fill(255);
                Thread.SpinWait(3);
                pixels.AsSpan().Clear();
                Thread.SpinWait(3);
            }
        });
        painter.Start();
        try
        {
            started.Wait();
            for (int frames = 0; frames < 2_000_000 / count; frames++)
            {
                encoder.Encode(pixels, PixelFormat.Rgb, frame);
                double drawn = count + DrawApa102(frame.AsSpan(4, 4 * count), limit);
                Assert.True(drawn <= limit.BudgetMilliamps + 1e-6, $"{drawn} mA are over the budget.");
                Assert.Equal(drawn, encoder.EstimatedMilliamps!.Value, 1e-5);
            }
        }
        finally
        {
            stop.Cancel();
            painter.Join();
        }
    }

    private static IEnumerable<PixelFormat> ListFormats(ChipInfo chip) =>
        Enum.GetValues<PixelFormat>().Where(format => format switch
        {
            PixelFormat.Rgbw => chip.Format.Order.HasWhite,
            PixelFormat.Rgbwc or PixelFormat.White => chip.PixelFormat == format,
            _ => true,
        });

    private static LedOptions DrawOptions(Random random, ChipInfo chip, int count)
    {
        bool Maybe(bool isSuitable = true) => random.Next(3) == 0 && isSuitable;
        ChannelOrder order = chip.Format.Order;
        bool hasColors = chip.PixelFormat != PixelFormat.White, hasLevel = chip.Format.MaxLevel is not null;
        return new()
        {
            PowerLimit = new(count * (0.7 + (30 * Math.Pow(random.NextDouble(), 3))))
            {
                RedMilliamps = random.Next(5, 30),
                GreenMilliamps = random.Next(5, 30),
                BlueMilliamps = random.Next(5, 30),
                WhiteMilliamps = random.Next(5, 30),
                IdleMilliamps = 0.7,
                FollowsBrightest = Maybe(),
            },
            Brightness = Maybe() ? random.NextDouble() : 1,
            Gamma = Maybe() ? 2.2 : 1,
            BlueGamma = Maybe(hasColors) ? 1.5 : null,
            WhiteBalance = Maybe(hasColors) ? new(255, 176, 240) : null,
            ColorTemperature = Maybe(hasColors) ? 4000 : null,
            WhiteStrength = Maybe(order.HasWhite) ? 0.4 : null,
            ExtractWhite = Maybe(order.HasWhite),
            MatchWhite = Maybe(order.HasTwoWhites),
            HighDynamicRange = Maybe(hasLevel),
            Level = Maybe(hasLevel) ? random.Next(32) : null,
            Dither = Maybe(),
            Layout = Maybe() ? PixelLayout.FromIndices([.. Enumerable.Range(0, count).Reverse()]) : null,
        };
    }

    private static void AssertHolds(LedEncoder encoder, PowerLimit limit, WidePixel[] leds)
    {
        // A narrow channel is read back to the nearest of 255 steps, so this undoes that rounding.
        double steps = (1 << encoder.ChipInfo.Format.ChannelBits) - 1;
        double Share(ushort value) => Math.Round(value / 65_535.0 * steps) / steps;
        (double red, double green, double blue) = GetColors(limit);
        double largest = Math.Max(red, Math.Max(green, blue));
        double Draw(WidePixel led)
        {
            double colors = limit.FollowsBrightest == true
                ? largest * Share(Math.Max(led.R, Math.Max(led.G, led.B)))
                : (red * Share(led.R)) + (green * Share(led.G)) + (blue * Share(led.B));
            double whites = limit.WhiteMilliamps!.Value * (Share(led.W) + Share(led.C));
            return limit.IdleMilliamps!.Value + ((colors + whites) * led.Level / 31);
        }

        double drawn = leds.Sum(Draw), estimate = encoder.EstimatedMilliamps!.Value;
        Assert.True(estimate <= limit.BudgetMilliamps, $"{estimate} mA are over {limit.BudgetMilliamps}.");

        // A TM1829 cannot send 255, so it draws a little less than was counted.
        double least = encoder.ChipInfo.Chip == Chip.Tm1829 ? estimate * 0.999 : estimate - 1e-6;
        Assert.InRange(drawn, least, estimate + 1e-6);
    }

    /// <summary>By the datasheet, an LED is 111, a 5-bit level, and then blue, green and red.</summary>
    private static double DrawApa102(ReadOnlySpan<byte> leds, PowerLimit limit)
    {
        long blues = 0, greens = 0, reds = 0;
        for (int i = 0; i < leds.Length; i += 4)
        {
            int level = leds[i] & 31;
            blues += level * leds[i + 1];
            greens += level * leds[i + 2];
            reds += level * leds[i + 3];
        }

        (double red, double green, double blue) = GetColors(limit);
        return ((reds * red) + (greens * green) + (blues * blue)) / 255 / 31;
    }

    private static (double Red, double Green, double Blue) GetColors(PowerLimit limit) =>
        (limit.RedMilliamps!.Value, limit.GreenMilliamps!.Value, limit.BlueMilliamps!.Value);
}
