using System.Globalization;
using System.Text.RegularExpressions;
using Apa10x.Dpi;

namespace Apa10x.Tests.Lanes;

public partial class DpiPlanTests
{
    private static readonly DpiMode s_usual = RecordingScreen.UsualMode;

    /// <summary>1024 × 768 at 60 Hz, whose blanking is 4.9 µs in each line.</summary>
    private static readonly DpiMode s_monitor = new(65_000_000, Width: 1024, TotalWidth: 1344, Height: 768, 806);

    [Fact]
    public void The_blanking_lengthens_the_last_low_of_a_line()
    {
        // A window of the user's own keeps the planner to this one sheet.
        OneWireTiming sheet = ChipInfo.Get(Chip.Ws2812b).Timing! with { Period = TimingWindow.Any };
        DpiPlan plan = Plan(Chip.Ws2812b, 1100, s_usual, new() { Timing = sheet });
        DpiWaveform wave = plan.Waveform;
        Assert.Equal((40, 48, 49), (wave.BitsPerLine, wave.Period, wave.LastPeriod));
        Assert.Equal((16, 31), (wave.ZeroHigh, wave.OneHigh));

        // A clock is 26.04 ns. The closest pulse is a one's low with the blanking: 18 clocks, against at most 600 ns.
        Assert.Equal([416.7, 807.3, 833.3, 442.7, 1250], wave.Pulses.Select(pulse => Math.Round(pulse.DurationNs, 1)));
        Assert.Equal([859.4, 468.8, 1276], wave.LastPulses.Select(pulse => Math.Round(pulse.DurationNs, 1)));
        Assert.Equal(131.25, wave.MarginNs, 1e-9);
        Assert.Equal(6 * 1921 / 38.4, plan.ResetMicroseconds, 1e-9);
    }

    [Theory]
    [InlineData(Chip.Ws2812bV5, 380)]
    [InlineData(Chip.Sk6812, 400)]
    public void A_chip_with_a_short_zero_fits_the_same_mode(Chip chip, int longestZeroNs) =>
        Assert.InRange(Plan(chip, 1000, s_usual).Waveform.Pulses[0].DurationNs, 225, longestZeroNs - 25);

    [Fact]
    public void A_long_blanking_suits_only_a_chip_that_allows_long_lows()
    {
        Assert.InRange(Plan(Chip.Sk6812, 100, s_monitor).Waveform.LastPulses[0].DurationNs, 4900, 20_000);
        string message = Assert.Throws<TimingException>(() => Plan(Chip.Ws2812b, 100, s_monitor)).Message;
        Assert.Contains("No pulses in the mode of DPI-1 (65 MHz, 1024 of 1344 pixels", message);
        Assert.True(Plan(Chip.Ws2812b, 100, ReadOverlay(message)).Waveform.Fits);
    }

    [Theory]
    [InlineData(1101, null, 1100)]
    [InlineData(1100, 301, 1099)]
    public void A_lane_that_leaves_no_reset_is_refused_with_the_overlay_that_fits(int pixels, int? reset, int room)
    {
        var options = new LedOptions { ResetMicroseconds = reset };
        string message = Assert.Throws<ArgumentException>(() => Plan(Chip.Ws2812b, pixels, s_usual, options)).Message;
        Assert.Contains($"has room for {room} before a reset of {reset ?? 300} µs", message);
        Assert.InRange(Plan(Chip.Ws2812b, pixels, ReadOverlay(message), options).ResetMicroseconds, reset ?? 300, 360);
    }

    [Theory]
    [MemberData(nameof(Sample.OneWireChips), MemberType = typeof(Sample))]
    public void Every_chip_fits_its_overlay_in_the_usual_line_with_a_safe_margin(Chip chip)
    {
        var options = new LedOptions { Invert = ChipInfo.Get(chip).RestsHigh };
        var plan = DpiPlan.ForOverlay(new(chip, [300], options));
        string[] lines = DpiOverlay.Spell(plan.Mode);
        Assert.All(lines, line => Assert.InRange(line.Length, 1, 78));
        Assert.Equal(plan.Waveform, Plan(chip, 300, ReadOverlay(string.Join('\n', lines)), options).Waveform);
        Assert.Equal((1920, 1921), (plan.Mode.Width, plan.Mode.TotalWidth));
        Assert.All(plan.Warnings, warning => Assert.StartsWith("On a Pi 4,", warning));
        Assert.Empty(DpiPlan.ForOverlay(plan.Request with { Board = DpiBoard.Pi5 }).Warnings);
    }

    [Fact]
    public void Windows_with_no_room_for_the_blanking_get_a_line_that_holds_it()
    {
        OneWireTiming exact = ChipInfo.Get(Chip.Ws2812b).Timing! with { Period = new(1250, 1250) };
        var options = new LedOptions { Timing = exact };
        string message = Assert.Throws<TimingException>(() => Plan(Chip.Ws2812b, 10, s_usual, options)).Message;
        Assert.Contains("with the blanking, Period is 1276", message);
        Assert.Equal(0, ReadOverlay(message).TotalWidth % 48);
    }

    [Fact]
    public void What_no_mode_can_carry_is_refused_with_the_reason()
    {
        static void Refuses(string message, Chip chip, int[] lengths, LedOptions? options = null) => Assert.Contains(
            message,
            Assert.ThrowsAny<ArgumentException>(() => DpiPlan.ForOverlay(new(chip, lengths, options))).Message);

        OneWireTiming narrow = ChipInfo.Get(Chip.Ws2812b).Timing! with { T0H = new(395, 410) };
        Refuses("DPI has 24 pins", Chip.Ws2812b, new int[25]);
        Refuses("clocked chip", Chip.Apa102, [1]);
        Refuses("rests high", Chip.Tm1814, [1]);
        Refuses("Use level shifters that do not invert", Chip.Ws2812b, [1], new() { Invert = true });
        Refuses("ResetMicroseconds is 10", Chip.Ws2812b, [1], new() { ResetMicroseconds = 10 });
        Refuses("Use more lanes", Chip.Ws2812b, [26_000]);
        Refuses("No line at 38.4 MHz fits these windows", Chip.Ws2812b, [1], new() { Timing = narrow });
    }

    [Fact]
    public void The_manual_has_the_pixels_at_each_frame_rate()
    {
        string page = File.ReadAllText(Path.Combine(Workspace.Repository, "docs", "guides/lanes.md"));
        Chip[] chips = [Chip.Ws2812b, Chip.Ws2815, Chip.Sk6812Rgbw, Chip.Ws2816];
        string[] rows =
        [
            .. from chip in chips
               let request = new DpiRequest(chip, [1], options: null)
               let cells = new[] { 20, 30, 40, 60 }.Select(rate => $"{DpiOverlay.CountMostPixels(request, rate):N0}")
               select $"| `{ChipInfo.Get(chip)}` | {string.Join(" | ", cells)} |",
        ];
        Assert.True(rows.All(page.Contains), $"lanes.md must have:\n{string.Join('\n', rows)}");
    }

    private static DpiPlan Plan(Chip chip, int pixels, DpiMode mode, LedOptions? options = null) =>
        DpiPlan.ForMode(new(chip, [pixels], options), mode, "DPI-1");

    /// <summary>Gives the mode that the kernel would make of an overlay's parameters.</summary>
    private static DpiMode ReadOverlay(string text)
    {
        Assert.Contains("dtoverlay=vc4-kms-dpi-generic,rgb888,", text);
        Dictionary<string, int> values = Parameter().Matches(text).ToDictionary(
            match => match.Groups[1].Value, match => int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture));
        int Total(char axis) =>
            values[$"{axis}active"] + values[$"{axis}fp"] + values[$"{axis}sync"] + values[$"{axis}bp"];
        return new(values["clock-frequency"], values["hactive"], Total('h'), values["vactive"], Total('v'));
    }

    [GeneratedRegex("([a-z-]+)=([0-9]+)")]
    private static partial Regex Parameter();
}
