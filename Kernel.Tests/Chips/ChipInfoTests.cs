namespace Apa10x.Tests.Chips;

public class ChipInfoTests
{
    [Theory]
    [InlineData("apa104", "250-550 650-950 700-1000 250-550", "650-1850 ns", 50, ColorOrder.Rgb)]
    [InlineData("apa104-white", "250-550 650-950 700-1000 250-550", "650-1850 ns", 50, ColorOrder.Rgb)]
    [InlineData("apa106", "200-500 1210-1510 1210-1510 200-500", "any", 50, ColorOrder.Rgb)]
    [InlineData("ws2811", "220-380 580-1000 580-1000 580-1000", "1250 ns or more", 280, ColorOrder.Rgb)]
    [InlineData("ws2811-400k", "350-650 1050-1350 1850-2150 1150-1450", "any", 50, ColorOrder.Rgb)]
    [InlineData("ws2812", "200-500 550-850 650-950 450-750", "650-1850 ns", 50, ColorOrder.Grb)]
    [InlineData("ws2812b", "250-550 650-950 700-1000 300-600", "650-1850 ns", 50, ColorOrder.Grb)]
    [InlineData("ws2812b-v5", "220-380 580-1000 580-1000 580-1000", "any", 280, ColorOrder.Grb)]
    [InlineData("ws2813", "220-380 580-1600 580-1600 220-420", "any", 280, ColorOrder.Grb)]
    [InlineData("ws2815", "220-380 580-1600 580-1600 220-420", "any", 280, ColorOrder.Grb)]
    [InlineData("sk6812", "200-400 600-1000 800-20000 200-20000", "1200 ns or more", 80, ColorOrder.Grb)]
    [InlineData("sk6812-rgbw", "150-450 450-750 750-1050 450-750", "650-1850 ns", 80, ColorOrder.Grb)]
    [InlineData("ws2814", "220-380 580-1000 580-1000 580-1000", "1250 ns or more", 350, ColorOrder.Rgb)]
    [InlineData("ws2805", "220-380 580-1000 580-1000 580-1000", "1250 ns or more", 280, ColorOrder.Rgb)]
    [InlineData("ws2816", "200-320 520-800 800-1200 480-1000", "1250 ns or more", 280, ColorOrder.Grb)]
    [InlineData("ucs1903", "100-400 850-1150 850-1150 100-400", "any", 24, ColorOrder.Rgb)]
    [InlineData("ucs1903-400k", "350-650 1850-2150 1850-2150 350-650", "any", 24, ColorOrder.Rgb)]
    [InlineData("sm16703", "200-400 800-1000 800 or more 200 or more", "1200 ns or more", 200, ColorOrder.Rgb)]
    [InlineData("sm16825", "200-400 800-1000 800 or more 200 or more", "1200 ns or more", 200, ColorOrder.Rgb)]
    [InlineData("ws2813b", "220-380 580-1000 580-1000 580-1000", "1250 ns or more", 280, ColorOrder.Grb)]
    [InlineData("ws2815b-v1", "220-380 580-840 900-5000 600-5000", "1250 ns or more", 280, ColorOrder.Grb)]
    [InlineData("ws2818", "220-380 750-1600 750-1600 220-420", "any", 300, ColorOrder.Rgb)]
    [InlineData("ws2818b", "220-380 580-1000 580-1000 580-1000", "any", 280, ColorOrder.Rgb)]
    [InlineData("sk6812-rgbw-2025", "250-400 650-750 800-1050 450-750", "1200-1850 ns", 200, ColorOrder.Grb)]
    [InlineData("sk6805", "150-450 450-750 750-1050 450-750", "650-1850 ns", 80, ColorOrder.Grb)]
    [InlineData("sk6805-2025", "250-400 700-1000 800-20000 200-20000", "1200 ns or more", 200, ColorOrder.Grb)]
    [InlineData("sk6813", "200-400 620-1000 800-20000 200-20000", "1200 ns or more", 80, ColorOrder.Grb)]
    [InlineData("sm16704", "200-400 800-1000 800 or more 200 or more", "1200 ns or more", 200, ColorOrder.Rgb)]
    [InlineData("apa109", "150-450 750-1050 750-1050 150-450", "650-1850 ns", 80, ColorOrder.Grb)]
    public void One_wire_entries_match_their_sheets(
        string name,
        string windows,
        string period,
        int reset,
        ColorOrder order)
    {
        var chip = ChipInfo.Parse(name);
        OneWireTiming timing = chip.Timing!;
        Assert.Equal(windows, $"{timing.T0H} {timing.T1H} {timing.T0L} {timing.T1L}".Replace(" ns", ""));
        Assert.Equal((period, reset, order), (timing.Period.ToString(), timing.MinResetMicroseconds, chip.Order));
    }

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Every_chip_has_an_entry_whose_defaults_warn_only_of_its_own_habits(Chip chip)
    {
        Assert.Equal(chip, ChipInfo.Parse(chip.ToString()).Chip);
        string[] habits = chip switch
        {
            Chip.Tm1814 or Chip.Tm1815b => ["rests high", "starts a demo after 450 ms"],
            Chip.Tm1914 => ["rests high", "loses its pixels after 300 ms"],
            Chip.Tm1829 => ["rests high"],
            Chip.Tm1934 => ["loses its pixels after 500 ms"],
            Chip.Gs8206 or Chip.Gs8208 => ["starts a demo after 500 ms"],
            _ => [],
        };
        IReadOnlyList<string> warnings = new LedEncoder(chip).Warnings;
        Assert.Equal(habits.Length, warnings.Count);
        Assert.All(habits.Zip(warnings), pair => Assert.Contains(pair.First, pair.Second));
    }

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Every_format_is_one_that_the_kernels_can_take(Chip chip)
    {
        FrameFormat format = ChipInfo.Get(chip).Format;
        Assert.All(
            [format.Header, format.Pixel, format.Trailer],
            part => Assert.Equal(0, part.Sum(each => each.Bits) % 8));
        Assert.All([format.Start, format.End], filler => Assert.True(int.IsPow2(filler.PixelsPerStep)));
        Assert.InRange(format.PixelBytes, 1, 12);
    }

    [Theory]
    [InlineData(Chip.Ws2814, 350)]
    [InlineData(Chip.Ucs8903, 1500)]
    public void A_long_reset_has_a_longer_default(Chip chip, int microseconds)
    {
        var encoder = new LedEncoder(chip);
        Assert.True(encoder.GetFrameDuration(0).TotalMicroseconds / 2 > microseconds + 40);
    }

    [Theory]
    [InlineData("ws2841", "'ws2811'? That chip has 3 channels (RGB) of 8 bits")]
    [InlineData("ws2814a", "'ws2814'? That chip has 4 channels (WRGB) of 8 bits")]
    [InlineData("ws2816b", "That chip has 3 channels (GRB) of")]
    [InlineData("sk6812-rgbww", "'sk6812-rgbw'? That chip has 4 channels (GRBW)")]
    [InlineData("tm1913", "'tm1914'? That chip has 3 channels (RGB) of 8 bits, and takes an inverted one-wire signal")]
    [InlineData("tm1824", "and takes an inverted one-wire signal with a header")]
    [InlineData("apa105", "'apa104'? That chip has 3 channels (RGB) of 8 bits, and takes a one-wire signal;")]
    [InlineData("ws2803", "and takes a one-wire signal;")]
    [InlineData("dotstars", "'dotstar'? That chip has 3 channels (BGR) of 8 bits, and takes clock and data;")]
    [InlineData("ws2815c", "For later parts, try ws2815b-v1 (2023).")]
    public void A_suggestion_says_which_channels_and_line_it_has(string name, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => ChipInfo.Parse(name)).Message);

    [Theory]
    [InlineData("APA104", Chip.Apa104)]
    [InlineData(" WS2812B_V5 ", Chip.Ws2812bV5)]
    [InlineData("sk6812 rgbw", Chip.Sk6812Rgbw)]
    [InlineData("PL9823", Chip.Apa106)]
    [InlineData("NeoPixel", Chip.Ws2812b)]
    [InlineData("neopixel RGBW", Chip.Sk6812Rgbw)]
    [InlineData("DotStar", Chip.Apa102)]
    [InlineData("APA102C", Chip.Apa102)]
    public void Names_are_read_as_people_type_them(string name, Chip chip) =>
        Assert.Equal(chip, ChipInfo.Parse(name).Chip);

    [Fact]
    public void No_name_stands_for_two_chips() =>
        Assert.Distinct(ChipInfo.All.SelectMany(chip => chip.Aliases.Append(chip.Name)).Select(Names.Normalize));

    [Fact]
    public void A_hint_at_more_channels_says_if_it_changes_the_line() => Assert.Contains(
        "such as sk6812-rgbw, which takes a one-wire signal.",
        Assert.Throws<ArgumentException>(() => new LedEncoder(Chip.Apa102, new() { Channels = "rgbw" })).Message);

    [Fact]
    public void Only_a_near_miss_gets_a_suggestion()
    {
        static string Refusal(string name) => Assert.Throws<FormatException>(() => ChipInfo.Parse(name)).Message;

        Assert.Contains("Did you mean 'sk9822'?", Refusal("sk9282"));
        Assert.DoesNotContain("Did you mean", Refusal("banana"));
    }
}
