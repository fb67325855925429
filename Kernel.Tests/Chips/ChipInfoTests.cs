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
    public void One_wire_entries_match_their_sheets(string name, string windows, string period, int reset, ColorOrder order)
    {
        var chip = ChipInfo.Parse(name);
        OneWireTiming timing = chip.Timing!;
        Assert.Equal(windows, $"{timing.T0H} {timing.T1H} {timing.T0L} {timing.T1L}".Replace(" ns", ""));
        Assert.Equal((period, reset, order), (timing.Period.ToString(), timing.MinResetMicroseconds, chip.Order));
    }

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Every_chip_has_an_entry_whose_default_clock_gives_no_warning(Chip chip)
    {
        Assert.Equal(chip, ChipInfo.Parse(chip.ToString()).Chip);
        Assert.Empty(new LedEncoder(chip).Warnings);
    }

    [Theory]
    [InlineData("APA104", Chip.Apa104)]
    [InlineData(" WS2812B_V5 ", Chip.Ws2812bV5)]
    [InlineData("sk6812 rgbw", Chip.Sk6812Rgbw)]
    [InlineData("PL9823", Chip.Apa106)]
    public void Names_are_read_as_people_type_them(string name, Chip chip) => Assert.Equal(chip, ChipInfo.Parse(name).Chip);

    [Fact]
    public void Only_a_near_miss_gets_a_suggestion()
    {
        Assert.Contains("Did you mean 'sk9822'?", Assert.Throws<FormatException>(() => ChipInfo.Parse("sk9282")).Message);
        Assert.DoesNotContain("Did you mean", Assert.Throws<FormatException>(() => ChipInfo.Parse("banana")).Message);
    }
}
