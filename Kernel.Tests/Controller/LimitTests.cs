using Apa10x.Simulation;

namespace Apa10x.Tests.Controller;

/// <summary>The limits of segments, outputs and the whole, by currents worked out from the simulated LEDs.</summary>
public class LimitTests
{
    private const double Rounding = 1e-6;

    /// <summary>Chips that may share a chain.</summary>
    private static readonly string[][] s_families =
        [["ws2812b", "sk6812-rgbw"], ["apa102", "sk9822"], ["ws2811", "ws2805"], ["ws2816"], ["ws2815"]];

    [Fact]
    public void A_fused_output_is_dimmed_and_its_neighbour_is_not()
    {
        using LedController leds = LedController.Simulate(Bench.Settings("""
            { 'chip': 'ws2812b', 'outputs': [
                { 'pixels': 300, 'maxMilliamps': 5000 }, { 'pixels': 300, 'maxMilliamps': 5000 } ] }
            """));
        leds.Pixels[..301].Fill(Sample.White);
        leds.Show();
        WidePixel[] shown = Bench.Read(leds);

        // 300 LEDs at 66 of 255 draw 300 + 300 * 60 * 66 / 255 mA, and at 67 they would be over.
        Assert.Equal("424242 ffffff 000000", Bench.Spell(shown[299..302]));
        Assert.Equal(300 + (18000 * 66 / 255.0), leds.Outputs[0].EstimatedMilliamps, Rounding);
        Assert.Equal(360, leds.Outputs[1].EstimatedMilliamps, Rounding);
    }

    [Fact]
    public void No_limit_is_exceeded_and_a_part_is_dimmed_only_by_a_limit_that_it_falls_under()
    {
        (int dimmed, int spared) = (0, 0);
        for (int seed = 0; seed < 80; seed++)
        {
            var random = new Random(seed);
            LedSettings settings = Invent(random);
            Part[] parts = [.. ListParts(settings)];
            PixelFormat format = new[] { PixelFormat.Rgb, PixelFormat.Bgra, PixelFormat.Rgb48 }[seed % 3];
            byte[] pixels = Sample.Bytes(parts[0].Leds.End.Value * format.BytesPerPixel(), seed);
            WidePixel[] free = Show(settings, pixels, format, out _);
            foreach (Part part in parts.Where(_ => random.Next(2) == 0))
            {
                double idle = part.Measure(new WidePixel[free.Length]);
                part.Settings.MaxMilliamps = idle + 1 + ((part.Measure(free) - idle) * 1.5 * random.NextDouble());
            }

            WidePixel[] shown = Show(settings, pixels, format, out double[] estimates);
            Assert.False(parts.Any(part => part.Measure(shown) > part.Settings.MaxMilliamps + Rounding), $"{seed}");
            Assert.All(
                parts.Where(part => settings.Outputs.Contains(part.Settings)),
                (output, index) => Assert.Equal(output.Measure(shown), estimates[index], Rounding));
            foreach (Part segment in parts.Where(part => part.Settings is not OutputSettings))
            {
                bool isDimmed = !free[segment.Leds].SequenceEqual(shown[segment.Leds]);
                bool hasCause =
                    parts.Any(part => part.Segments.Contains(segment.Segments[0]) && part.IsAtLimit(free, shown));
                Assert.True(hasCause || !isDimmed, $"{seed}");
                (dimmed, spared) = isDimmed ? (dimmed + 1, spared) : (dimmed, spared + 1);
            }
        }

        Assert.True(dimmed > 50 && spared > 50, $"{dimmed} segments were dimmed, and {spared} were not.");
    }

    private static WidePixel[] Show(LedSettings settings, byte[] pixels, PixelFormat format, out double[] estimates)
    {
        using LedController leds = LedController.Simulate(settings);
        leds.Show(pixels, format);
        estimates = [.. leds.Outputs.Select(output => output.EstimatedMilliamps)];
        return Bench.Read(leds);
    }

    private static LedSettings Invent(Random random)
    {
        bool Flip() => random.Next(2) == 0;
        SegmentSettings InventSegment(string chip) => new()
        {
            Chip = chip,
            Pixels = random.Next(1, 40),
            Reverse = Flip(),
            Gamma = Flip() ? 2.2 : null,
            Brightness = Flip() ? random.NextDouble() : null,
            Dither = Flip(),
            ExtractWhite = chip is "sk6812-rgbw" or "ws2805" && Flip(),
            HighDynamicRange = chip == "apa102" && Flip(),
            RedMilliamps = random.Next(5, 30),
            GreenMilliamps = random.Next(5, 30),
            BlueMilliamps = random.Next(5, 30),
            WhiteMilliamps = random.Next(5, 30),
            IdleMilliamps = random.NextDouble(),
        };
        OutputSettings InventOutput(string[] family) => new()
        {
            Board = "ft232h",
            Segments = [.. random.GetItems(family, random.Next(1, 4)).Select(InventSegment)],
        };

        return new() { Outputs = [.. random.GetItems(s_families, random.Next(1, 4)).Select(InventOutput)] };
    }

    private static IEnumerable<Part> ListParts(LedSettings settings)
    {
        int next = 0;
        Run[][] outputs =
        [
            .. from output in settings.Outputs
               select output.Segments.Select(each => new Run(each, next..(next += each.Pixels!.Value))).ToArray(),
        ];
        Run[] all = [.. outputs.SelectMany(runs => runs)];
        return
        [
            new(settings, all),
            .. settings.Outputs.Zip(outputs, (output, runs) => new Part(output, runs)),
            .. all.Select(run => new Part(run.Settings, [run])),
        ];
    }

    private sealed record Run(SegmentSettings Settings, Range Leds)
    {
        public double Measure(WidePixel led)
        {
            double[] currents =
                [Settings.RedMilliamps!.Value, Settings.GreenMilliamps!.Value, Settings.BlueMilliamps!.Value];
            double colors = Settings.Chip == "ws2815"
                ? Math.Max(led.R, Math.Max(led.G, led.B)) * currents.Max()
                : (led.R * currents[0]) + (led.G * currents[1]) + (led.B * currents[2]);
            double lit = (colors + ((led.W + led.C) * Settings.WhiteMilliamps!.Value)) / ushort.MaxValue;
            return Settings.IdleMilliamps!.Value + (lit * led.Level / 31);
        }
    }

    /// <summary>The whole, an output or a segment.</summary>
    private sealed record Part(SegmentSettings Settings, Run[] Segments)
    {
        public Range Leds => Segments[0].Leds.Start..Segments[^1].Leds.End;

        public double Measure(WidePixel[] leds) => Segments.Sum(run => leds[run.Leds].Sum(run.Measure));

        /// <summary>Tells whether its limit was needed, and is met to a step of the scale and of each LED.</summary>
        public bool IsAtLimit(WidePixel[] free, WidePixel[] shown) =>
            Measure(free) > Settings.MaxMilliamps
            && Measure(shown) > (0.98 * Settings.MaxMilliamps) - (free[Leds].Length * 5 * 30 / 255.0);
    }
}
