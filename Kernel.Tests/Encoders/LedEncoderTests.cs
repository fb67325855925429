namespace Apa10x.Tests.Encoders;

[Trait(Category.Name, Category.EveryPath)]
public class LedEncoderTests
{
    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void With_no_option_every_chip_shows_the_bytes_it_was_given(Chip chip)
    {
        var encoder = new LedEncoder(chip);
        PixelFormat format = encoder.ChipInfo.PixelFormat;
        string letters = format == PixelFormat.White ? "R" : format.ToString().ToUpperInvariant();

        // A TM1829 takes FF as a command.
        byte top = chip == Chip.Tm1829 ? (byte)0xFE : (byte)0xFF;
        byte[] pixels = [.. Sample.Bytes(70 * letters.Length).Select(value => Math.Min(value, top))];
        ushort[] shown =
        [
            .. from led in encoder.ShownWide(pixels, format)
               from channel in new[] { led.R, led.G, led.B, led.W, led.C }[..letters.Length]
               select channel,
        ];
        Assert.Equal(pixels.Select(value => (ushort)(257 * Sample.AsShown(value, chip))), shown);
    }

    [Theory]
    [InlineData(PixelFormat.Rgb)]
    [InlineData(PixelFormat.Bgr)]
    [InlineData(PixelFormat.Rgba)]
    [InlineData(PixelFormat.Bgra)]
    public void Every_source_format_gives_the_frame_of_its_colours(PixelFormat format)
    {
        string letters = format.ToString().ToUpperInvariant();
        byte[] pixels = Sample.Bytes(77 * letters.Length);
        byte[] rgb = Reference.Reorder(pixels, letters, "RGB");

        byte[] grbw = Reference.Reorder(rgb, "RGB", "GRBW");
        byte[] Encode(Chip chip, LedOptions? options = null) => new LedEncoder(chip, options).Frame(pixels, format);

        Assert.Equal(Reference.OneWireFrame(rgb), Encode(Chip.Apa104));
        Assert.Equal(Reference.OneWireFrame(rgb), Encode(Chip.Apa104, new() { Dither = true }));
        Assert.Equal(Reference.OneWireFrame(grbw, "1000", "1100", 120), Encode(Chip.Sk6812Rgbw));
        Assert.Equal(
            Reference.Apa102Frame(rgb, _ => 7, endsInOnes: true),
            Encode(Chip.Apa102, new() { Level = 7, EndFrame = EndFrame.Ones }));
        Assert.Equal(rgb, Encode(Chip.Ws2801));
    }

    [Fact]
    public void Options_can_come_from_a_JSON_file()
    {
        const string Json = """
            {
              "Gamma": 2,
              "Level": 3,
              "WhiteBalance": { "R": 255, "G": 51, "B": 0 },
              "PowerLimit": { "BudgetMilliamps": 500 }
            }
            """;
        var encoder = new LedEncoder(Chip.Apa102, System.Text.Json.JsonSerializer.Deserialize<LedOptions>(Json));
        Assert.Equal(Reference.Apa102Frame([64, 51, 0], _ => 3), encoder.Frame([new(128, 255, 255)]));
    }

    [Fact]
    public void Own_windows_reset_and_inversion_are_used()
    {
        var timing = new OneWireTiming(new(900, 1100), new(1900, 2100), new(1900, 2100), new(900, 1100), 400);
        var encoder = new LedEncoder(Chip.Apa104, new() { Timing = timing, ClockHz = 1_000_000, Invert = true });
        byte[] upright = Reference.OneWireFrame(Sample.Bytes(120), resetLength: 51);
        Assert.Equal(Reference.Invert(upright), encoder.Frame(Sample.Pixels(40)));
    }

    [Fact]
    public void Pixels_that_do_not_suit_the_chip_are_refused()
    {
        var encoder = new LedEncoder(Chip.Apa104);
        byte[] frame = Sample.Bytes(500);
        static string Refusal(Action encode) => Assert.Throws<ArgumentException>(encode).Message;

        Assert.Contains("no fourth channel", Refusal(() => encoder.Encode(new Rgbw[1], frame)));
        Assert.Throws<ArgumentException>("format", () => encoder.Encode(new byte[3], PixelFormat.White, frame));
        Assert.Throws<ArgumentOutOfRangeException>("format", () => encoder.Encode(new byte[4], (PixelFormat)99, frame));
        Assert.Contains(
            "2 are left over",
            Refusal(() => encoder.TryEncode(new byte[6], PixelFormat.Bgra, frame, out _)));
        Assert.Equal(Sample.Bytes(500), frame);
    }

    [Fact]
    public void Bad_settings_are_refused_by_name()
    {
        (Chip Chip, LedOptions Options, string Name)[] cases =
        [
            ((Chip)99, new(), "chip"),
            (Chip.Apa104, new() { ClockHz = 0 }, "ClockHz"),
            (Chip.Apa104, new() { Slots = 9 }, "Slots"),
            (Chip.Apa104, new() { Slots = 4, Symbols = SymbolPair.Parse("100", "110") }, "Slots"),
            (Chip.Apa104, new() { Order = (ColorOrder)6 }, "Order"),
            (Chip.Apa104, new() { OrderRuns = [new(5, ColorOrder.Grb), new(5, ColorOrder.Rgb)] }, "OrderRuns"),
            (Chip.Apa104, new() { ResetMicroseconds = 49 }, "ResetMicroseconds"),
            (Chip.Apa104, new() { Brightness = double.NaN }, "Brightness"),
            (Chip.Apa104, new() { Brightness = 128 }, "Brightness"),
            (Chip.Apa104, new() { Gamma = -1 }, "Gamma"),
            (Chip.Apa104, new() { Gamma = double.NaN }, "Gamma"),
            (Chip.Apa104, new() { ColorTemperature = double.PositiveInfinity }, "ColorTemperature"),
            (Chip.Apa104, new() { PowerLimit = new(double.NaN) }, "BudgetMilliamps"),
            (Chip.Apa104, new() { PowerLimit = new(1) { GreenMilliamps = -1 } }, "GreenMilliamps"),
            (Chip.Apa104, new() { HighDynamicRange = true }, "HighDynamicRange"),
            (Chip.Apa104, new() { Level = 3 }, "Level"),
            (Chip.Apa104, new() { ExtractWhite = true }, "ExtractWhite"),
            (Chip.Apa104White, new() { WhiteBalance = Sample.Red }, "WhiteBalance"),
            (Chip.Apa102, new() { Level = 32 }, "Level"),
            (Chip.Apa102, new() { Invert = true }, "Invert"),
        ];
        Assert.All(cases, each =>
        {
            var error = Assert.ThrowsAny<ArgumentException>(() => new LedEncoder(each.Chip, each.Options));
            Assert.Equal(each.Name, error.ParamName);
        });
    }

    [Fact]
    public void Risky_settings_get_a_warning()
    {
        static string Warning(Chip chip, LedOptions options, ISpiProfile? port = null) =>
            Assert.Single(new LedEncoder(chip, options, port).Warnings);

        var pausingPort = new RecordingPort { MayPauseBetweenBytes = true };
        Assert.Contains("margin", Warning(Chip.Apa104, new() { ClockHz = 2_850_000 }));
        Assert.Contains("lags", Warning(Chip.Sk9822, new() { EndFrame = EndFrame.Ones }));
        Assert.Contains("Use 4 or 8 slots", Warning(Chip.Apa104, new() { ClockHz = 2_400_000 }, pausingPort));
    }
}
