namespace Apa10x.Tests.ColorStage;

/// <summary>
/// The byte loops against the tables' own formula. The 512-bit ones run too, in software where they must.
/// </summary>
[Trait(Category.Name, Category.EveryPath)]
[Trait(Category.Name, Simd.Avx512BodyTests.CategoryName)]
public class ToneKernelTests
{
    private static readonly int[] s_lengths = [1, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 200, 256];

    public static TheoryData<PixelFormat, bool> Cases => new()
    {
        { PixelFormat.White, false },
        { PixelFormat.White, true },
        { PixelFormat.Rgb, false },
        { PixelFormat.Rgb, true },
        { PixelFormat.Bgra, false },
        { PixelFormat.Bgra, true },
        { PixelFormat.Rgbw, false },
        { PixelFormat.Rgbw, true },
    };

    [UnixTheory]
    [MemberData(nameof(Cases))]
    public void Every_value_is_toned_between_guard_pages(PixelFormat format, bool is512Bit)
    {
        ToneKernel kernel = ToneKernel.Create(format, usesAvx512: is512Bit)!;
        string letters = format == PixelFormat.White ? "R" : format.ToString().ToUpperInvariant();
        int stride = letters.Length;
        byte[] pixels = Sample.EveryValue(256, stride);
        using GuardedMemory input = new(pixels.Length), output = new(pixels.Length);
        foreach (double gamma in (double[])[1, 2.2])
        {
            ToneCurve curve = CreateCurve(gamma);
            var tables = new ToneTables(curve);
            tables.Update(format, 0.8);
            Assert.Equal(gamma == 1 && LedEncoder.SimdPath != SimdPath.Scalar, tables.AreLinear);
            foreach ((int count, bool atEnd) in s_lengths.SelectMany(count => new[] { (count, false), (count, true) }))
            {
                Span<byte> source = input.Take(count * stride, atEnd), toned = output.Take(count * stride, atEnd);
                pixels.AsSpan(0, source.Length).CopyTo(source);
                kernel.Apply(source, toned, tables);
                for (int i = 0; i < source.Length; i++)
                {
                    int channel = "RGBW".IndexOf(letters[i % stride]);
                    float light = GetLight(source[i], gamma);
                    Assert.True(channel < 0 || toned[i] == Round(light, curve.GetGains(0.8)[channel]));
                }
            }
        }
    }

    [UnixTheory]
    [MemberData(nameof(Cases))]
    public void Every_value_is_dithered_between_guard_pages(PixelFormat format, bool is512Bit)
    {
        ToneKernel kernel = ToneKernel.Create(format, usesAvx512: is512Bit)!;
        string letters = format == PixelFormat.White ? "R" : format.ToString().ToUpperInvariant();
        int stride = letters.Length;
        byte[] pixels = Sample.EveryValue(256, stride);
        using GuardedMemory input = new(pixels.Length), output = new(pixels.Length);
        ToneCurve curve = CreateCurve(2.2);
        var tables = new DitherTables(curve);
        var pattern = new DitherPattern(CreateSettings(2.2), firstLed: 0, ledCount: null);
        tables.Update(format, 0.8);
        foreach ((int count, bool atEnd) in s_lengths.SelectMany(count => new[] { (count, false), (count, true) }))
        {
            Span<byte> source = input.Take(count * stride, atEnd), toned = output.Take(count * stride, atEnd);
            pixels.AsSpan(0, source.Length).CopyTo(source);
            pattern.StartFrame(count);
            kernel.Dither(source, toned, first: 0, tables, pattern);
            for (int i = 0; i < source.Length; i++)
            {
                int channel = "RGBW".IndexOf(letters[i % stride]);
                float threshold = ((((i / stride * 107) + pattern.FramePhase) % 256) + 0.5f) / 256;
                float light = channel < 0 ? 0 : GetLight(source[i], 2.2) * curve.GetGains(0.8)[channel];
                Assert.True(channel < 0 || toned[i] == (int)(light + threshold));
            }
        }
    }

    [Fact]
    public void A_dither_entry_rounds_as_floats_do_where_their_sum_is_inexact()
    {
        // Just under an odd 512th, the float sum with one threshold reaches a whole step, and the exact sum does not.
        var random = new Random(1);
        for (int i = 0; i < 300; i++)
        {
            float light = MathF.BitDecrement(((2 * random.Next(255 * 256)) + 1) / 512f);
            int entry = Rounding.ToDitherEntry(light);
            Assert.Equal(entry, Rounding.ToDitherEntry(System.Numerics.Vector.Create(light))[0]);
            bool Agrees(int phase) => (entry + phase) >> 8 == (int)(light + ((phase + 0.5f) / 256));
            Assert.True(Enumerable.Range(0, 256).All(Agrees));
        }
    }

    [UnixTheory]
    [MemberData(nameof(Cases))]
    public void Channels_are_added_up_between_guard_pages(PixelFormat format, bool is512Bit)
    {
        ToneKernel kernel = ToneKernel.Create(format, usesAvx512: is512Bit)!;
        int stride = format.BytesPerPixel();
        using var memory = new GuardedMemory(256 * stride);
        foreach (int count in s_lengths)
        {
            // A chunk of white is the largest sum.
            byte[] pixels = count == 256
                ? [.. Enumerable.Repeat((byte)255, 256 * stride)]
                : Sample.Bytes(count * stride);
            Span<byte> source = memory.Take(pixels.Length, atEnd: true);
            pixels.CopyTo(source);
            int Sum(int channel) => pixels.Chunk(stride).Sum(pixel => pixel[channel % stride]);
            int white = format == PixelFormat.Rgbw ? Sum(3) : 0;
            int brightest = pixels.Chunk(stride).Sum(pixel => pixel.Take(3).Max());

            ulong sums = kernel.Sum(source);
            int[] fields = [.. Enumerable.Range(0, 4).Select(field => (int)((sums >> (16 * field)) & 0xFFFF))];
            Assert.Equal([Sum(0), Sum(1), Sum(2), white], fields);
            Assert.Equal(brightest, kernel.SumBrightest(source));
        }
    }

    [Fact]
    public void Nearly_every_gain_has_an_exact_fixed_point_form()
    {
        var random = new Random(1);
        float[] gains =
        [
            .. Enumerable.Range(0, 256).Select(step => (float)(step / 255.0)),
            .. Enumerable.Range(0, 101).Select(percent => (float)(percent / 100.0)),
            .. Enumerable.Range(0, 643).Select(_ => random.NextSingle()),
        ];
        int misses = 0;
        foreach (float gain in gains)
        {
            byte[] table = [.. Enumerable.Range(0, 256).Select(value => Round(value, gain))];
            if (FixedPointGain.TryFit(table, gain, out FixedPointGain line))
            {
                int OnLine(int value) => ((value * line.Factor / 256) + line.Offset) / 256;
                Assert.True(Enumerable.Range(0, 256).All(value => OnLine(value) == table[value]));
            }
            else
            {
                misses++;
            }
        }

        Assert.InRange(misses, 0, 20);
    }

    [Theory]
    [InlineData(Chip.Ws2812b)]
    [InlineData(Chip.Apa102)]
    public void Every_brightness_is_rounded_as_floats_round_it(Chip chip)
    {
        var encoder = new LedEncoder(chip);
        var plain = new LedEncoder(chip);
        byte[] pixels = [.. Enumerable.Range(0, 768).Select(i => (byte)(i / 3))];
        for (int thousandths = 0; thousandths <= 1000; thousandths += 5)
        {
            encoder.Brightness = thousandths / 1000.0;
            byte[] dimmed = Array.ConvertAll(pixels, value => Round(value, (float)encoder.Brightness));
            byte[] expected = plain.Frame(dimmed, PixelFormat.Rgb);
            Assert.True(expected.AsSpan().SequenceEqual(encoder.Frame(pixels, PixelFormat.Rgb)));
        }
    }

    [UnixTheory]
    [InlineData(PixelFormat.Rgb, ColorOrder.Bgr)]
    [InlineData(PixelFormat.Bgr, ColorOrder.Bgr)]
    [InlineData(PixelFormat.Rgb, ColorOrder.Grb)]
    public void An_APA102_is_dimmed_between_guard_pages_at_every_length(PixelFormat format, ColorOrder order)
    {
        var options = new LedOptions { Order = order, Level = 9 };
        var encoder = new LedEncoder(Chip.Apa102, options with { WhiteBalance = new(255, 176, 240), Brightness = 0.8 });
        var plain = new LedEncoder(Chip.Apa102, options);
        System.Numerics.Vector4 gains = CreateCurve(1).GetGains(0.8);
        using var memory = new GuardedMemory(3 * 70);
        for (int count = 1; count <= 70; count++)
        {
            byte[] pixels = Sample.Bytes(3 * count), frame = new byte[encoder.GetEncodedLength(count)];
            byte[] dimmed = [.. pixels.Select((value, i) => Round(value, gains[format.GetChannel(i % 3)]))];
            Span<byte> source = memory.Take(pixels.Length, atEnd: true);
            pixels.CopyTo(source);
            encoder.Encode(source, format, frame);
            Assert.Equal(plain.Frame(dimmed, format), frame);
        }
    }

    private static byte Round(float light, float gain) => (byte)((light * gain) + 0.5f);

    private static float GetLight(byte value, double gamma) => (float)(255 * Math.Pow(value / 255.0, gamma));

    private static ToneCurve CreateCurve(double gamma) => new(CreateSettings(gamma));

    private static ColorSettings CreateSettings(double gamma) =>
        new(ChipInfo.Get(Chip.Sk6812Rgbw), new() { Gamma = gamma, WhiteBalance = new(255, 176, 240) });
}
