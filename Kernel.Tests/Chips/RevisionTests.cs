using System.Text.Json;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Chips;

/// <summary>Names that were sold with different windows, and chips that we do not list.</summary>
public class RevisionTests
{
    [Theory]
    [InlineData("ws2812b", 2013, "ws2812b-v5", 2019)]
    [InlineData("ws2813", 2017, "ws2813b", 2025)]
    [InlineData("ws2815", 2017, "ws2815b-v1", 2023)]
    [InlineData("ws2818", 2017, "ws2818b", 2018)]
    [InlineData("sk6805", 2016, "sk6805-2025", 2025)]
    [InlineData("sk6812-rgbw", 2015, "sk6812-rgbw-2025", 2025)]
    public void Each_revision_has_its_year_and_names_the_other(string earlier, int year, string later, int laterYear)
    {
        // The entry is needed, since the best waveform for the earlier sheet breaks its windows.
        ChipInfo first = ChipInfo.Parse(earlier);
        Waveform old = TimingSolver.Solve(first.Timing!, new SpiClock(first.DefaultClockHz));
        Assert.False(new Waveform(ChipInfo.Parse(later).Timing!, old.Clock, old.Symbols).Fits);

        // With the best symbols for the earlier sheet, timing must send owners of later parts to their own entry.
        string timing =
            Run("timing", "--chip", earlier, "--clock", $"{first.DefaultClockHz}", "--slots", $"{old.Symbols.Slots}");
        Assert.Contains($"of {year}. For later parts, try {later} ({laterYear}).", timing);
        Assert.Contains($"of {laterYear}. For earlier parts, try {earlier} ({year}).", Run("timing", "--chip", later));
        Assert.Matches($@"(?m)^{earlier} .* {year} ", Run("chips"));
        using var json = JsonDocument.Parse(Run("chips", "--json"));
        JsonElement entry =
            json.RootElement.EnumerateArray().Single(each => each.GetProperty("name").ValueEquals(later));
        Assert.Equal(laterYear, entry.GetProperty("year").GetInt32());
        Assert.Equal(earlier, entry.GetProperty("sibling").GetString());
    }

    [Theory]
    [InlineData(Chip.Gs8208, 312.5, 937.5, 1250)]
    [InlineData(Chip.Ucs2903, 312.5, 937.5, 1250)]
    [InlineData(Chip.Ucs7604, 416.7, 833.3, 1250)]
    [InlineData(Chip.Tm1803, 625, 1875, 2500)]
    [InlineData(Chip.Tm1812, 357.1, 714.3, 1428.6)]
    [InlineData(Chip.Tm1934, 357.1, 714.3, 1428.6)]
    [InlineData(Chip.Tm1815b, 714.3, 1428.6, 2857.1)]
    public void A_chip_with_assumed_windows_gets_pulses_near_its_nominal_ones(
        Chip chip, double zeroNs, double oneNs, double periodNs)
    {
        double[] pulses = [.. new LedEncoder(chip).Waveform!.Pulses.Select(pulse => Math.Round(pulse.DurationNs, 1))];
        Assert.Equal((zeroNs, oneNs, periodNs), (pulses[0], pulses[1], pulses[4]));
    }

    [Fact]
    public void Own_windows_that_the_period_cannot_hold_are_refused_by_that_name()
    {
        OneWireTiming slow = ChipInfo.Get(Chip.Sk6812Rgbw).Timing! with
        {
            T0H = new(350, 650),
            T1H = new(1050, 1350),
            T0L = new(1850, 2150),
            T1L = new(1150, 1450),
        };
        var error = Assert.Throws<TimingException>(() => new LedEncoder(Chip.Sk6812Rgbw, new() { Timing = slow }));
        Assert.Contains("outside the Period window (650-1850 ns)", error.Message);

        LedOptions whole = new() { Timing = slow with { Period = new(2200, 2800) }, ClockHz = 1_600_000 };
        Assert.True(new LedEncoder(Chip.Sk6812Rgbw, whole).Waveform!.Fits);
    }

    [Theory]
    [InlineData(Chip.Tm1914, null, 300)]
    [InlineData(Chip.Tm1914, 0, null)]
    [InlineData(Chip.Ws2811, null, null)]
    [InlineData(Chip.Ws2811, 600, 600)]
    public void The_keep_alive_is_a_setting(Chip chip, int? given, int? expected)
    {
        var encoder = new LedEncoder(chip, new() { KeepAliveMilliseconds = given });
        Assert.Equal(expected, (int?)encoder.KeepAlive?.TotalMilliseconds);
        Assert.Equal(expected is not null, encoder.Warnings.Any(text => text.Contains($"{expected} ms without")));
    }

    [Fact]
    public void A_gamma_on_a_chip_with_its_own_gets_a_warning()
    {
        Assert.Contains("curve of its own", Assert.Single(new LedEncoder(Chip.Ws2816, new() { Gamma = 2.2 }).Warnings));
        Assert.Empty(new LedEncoder(Chip.Ucs8903, new() { Gamma = 2.2 }).Warnings);
    }

    [Theory]
    [InlineData(Chip.Hd108, 0, null, "No table of currents is known")]
    [InlineData(Chip.Hd108, 8, null, "No table of currents is known")]
    [InlineData(Chip.Hd108, 31, 17.0, null)]
    [InlineData(Chip.Sm16825, 31, 20.0, "drives 310 mA a channel, but the power limit counts 20 mA")]
    [InlineData(Chip.Sm16825, 31, null, null)]
    [InlineData(Chip.Sm16825, 1, 20.0, null)]
    public void A_limit_says_if_its_currents_do_not_follow_the_gain(Chip chip, int gain, double? given, string? warning)
    {
        PowerLimit limit = given is double each
            ? new(1000) { RedMilliamps = each, GreenMilliamps = each, BlueMilliamps = each }
            : new(1000);
        IReadOnlyList<string> warnings = new LedEncoder(chip, new() { Gain = gain, PowerLimit = limit }).Warnings;
        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, text => Assert.Contains(warning!, text));
    }

    [Fact]
    public void A_limit_above_the_default_gain_needs_the_currents_where_none_are_known()
    {
        ChipInfo[] chips = [.. ChipInfo.All.Where(chip => chip.Format.Gain is { Milliamps: null })];
        Assert.Superset(new HashSet<Chip> { Chip.Hd108, Chip.Ucs7604 }, chips.Select(chip => chip.Chip).ToHashSet());
        Assert.All(chips, chip =>
        {
            var partly = new PowerLimit(1000) { RedMilliamps = 17, GreenMilliamps = 17 };
            var options = new LedOptions { Gain = chip.Format.Gain!.Default + 1, PowerLimit = partly };
            var error = Assert.Throws<ArgumentException>(() => new LedEncoder(chip.Chip, options));
            Assert.Contains("Measure each channel's current", error.Message);

            (partly.BlueMilliamps, partly.WhiteMilliamps) = (17, 17);
            Assert.DoesNotContain(new LedEncoder(chip.Chip, options).Warnings, text => text.Contains("current"));
        });
    }

    [Theory]
    [InlineData(0.02, 0.02, 0.02, "looks like amps")]
    [InlineData(0.02, 0.02, null, "looks like amps")]
    [InlineData(20.0, 20.0, 0.5, "looks like amps")]
    [InlineData(0.0, 0.0, 0.0, "would limit nothing")]
    public void Currents_that_would_undo_a_limit_are_refused(double red, double green, double? blue, string cause)
    {
        var limit = new PowerLimit(1000) { RedMilliamps = red, GreenMilliamps = green, BlueMilliamps = blue };
        Assert.All<Action>(
            [
                () => _ = new LedEncoder(Chip.Ws2812b, new() { PowerLimit = limit }),
                () => _ = new LaneEncoder(Chip.Ws2812b, [100], new() { PowerLimit = limit }),
            ],
            create => Assert.Contains(cause, Assert.Throws<ArgumentException>(create).Message));
    }

    [Fact]
    public void A_huge_name_or_order_gets_a_short_refusal()
    {
        string huge = new('r', 15_000_000);
        Assert.InRange(Assert.Throws<FormatException>(() => ChipInfo.Parse(huge)).Message.Length, 1, 1000);
        var error = Assert.Throws<ArgumentException>(() => new LedEncoder(Chip.Ws2812b, new() { Channels = huge }));
        Assert.InRange(error.Message.Length, 1, 400);
    }

    private static string Run(params string[] arguments) => ToolRun.Of("", arguments).Succeeds().Text;
}
