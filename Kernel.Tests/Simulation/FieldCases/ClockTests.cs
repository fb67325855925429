using Apa10x.Simulation;

namespace Apa10x.Tests.Simulation.FieldCases;

/// <summary>
/// Clocks and symbols that do not suit the chip, as users of other drivers have reported.
/// The tests show the right result, and that the simulated strip catches the fault when it is put in.
/// </summary>
public class ClockTests
{
    [Theory]
    [InlineData(Chip.Apa102, 4e6)]
    [InlineData(Chip.Sk9822, 4e6)]
    [InlineData(Chip.Hd107s, 4e6)]
    [InlineData(Chip.Ws2801, 1e6)]
    public void Default_clocks_are_slow_enough_for_the_far_end_and_can_be_set(Chip chip, double hertz)
    {
        Assert.Equal(hertz, new LedEncoder(chip, null, new RecordingPort()).Clock.Hertz);
        Assert.Equal(12e6, new LedEncoder(chip, new() { ClockHz = 12_000_000 }).Clock.Hertz);
    }

    [Fact]
    public void A_clock_that_is_too_fast_is_caught()
    {
        var risky = new LedEncoder(Chip.Sk9822, new() { ClockHz = 24_000_000 });
        Assert.Contains("flicker", Assert.Single(risky.Warnings));
        var error = Assert.Throws<TimingException>(() => new LedEncoder(Chip.Hd107s, new() { ClockHz = 32_000_000 }));
        Assert.Contains("30 MHz", error.Message);

        using var leds = new SimulatedStrip(Chip.Hd107s, 1);
        leds.Write(Reference.Apa102Frame([1, 2, 3]), 32_000_000);
        Assert.Equal(ViolationKind.Clock, Assert.Single(leds.Violations).Kind);
    }

    [Fact]
    public void A_clock_at_40_percent_turns_red_white_and_is_reported()
    {
        using var leds = new SimulatedStrip(Chip.Ws2812b, 1);
        leds.Write(new LedEncoder(Chip.Ws2812b).Frame([Sample.Red]), 960_000);
        Assert.Equal([Sample.White], leds.Colors());
        Assert.Contains(leds.Violations, violation => violation.Kind == ViolationKind.T1H);
        var error = Assert.Throws<TimingException>(() => new LedEncoder(Chip.Ws2812b, new() { ClockHz = 960_000 }));
        Assert.Contains("core_freq_min", error.Message);
    }

    [Fact]
    public void Hand_picked_symbols_are_sent_exactly_once_their_violation_is_accepted()
    {
        var options = new LedOptions
        {
            ClockHz = 6_400_000,
            Symbols = SymbolPair.Parse("10000000", "11110000"),
            Order = ColorOrder.Rgb,
        };
        var error = Assert.Throws<TimingException>(() => new LedEncoder(Chip.Ws2812b, options));
        Assert.Contains("AcceptTimingViolations", error.Message);

        var encoder = new LedEncoder(Chip.Ws2812b, options with { AcceptTimingViolations = true });
        byte[] frame = encoder.Frame([new(255, 254, 255)]);
        Assert.Equal(Reference.OneWireFrame([255, 254, 255], "10000000", "11110000", 240), frame);
        Assert.Contains("T0H is 156.3 ns", Assert.Single(encoder.Warnings));

        using var leds = new SimulatedStrip(Chip.Ws2812b, 1);
        leds.Write(frame, 6_400_000);
        Assert.Equal(15, Assert.Single(leds.Violations, violation => violation.Kind == ViolationKind.T0H).Bit);
    }
}
