using Apa10x.Simulation;

namespace Apa10x.Tests.Simulation;

public class SimulatedStripTests
{
    [Fact]
    public void Nothing_shows_before_the_reset()
    {
        using var leds = new SimulatedStrip(Chip.Apa104, 1, new() { TransferGap = TimeSpan.Zero });
        leds.Write([.. Reference.Expand([1, 2, 3]), .. new byte[14]], 2_400_000);
        Assert.Equal([default], leds.Colors());
        Assert.Equal((ViolationKind.Reset, 0, 23), Assert.Single(leds.Violations).KindAndPlace());
        leds.Write([0], 2_400_000);
        Assert.Empty(leds.Violations);
        Assert.Equal([new(1, 2, 3)], leds.Colors());
    }

    [Fact]
    public void LEDs_beyond_the_frame_keep_their_colour_and_extra_pixels_fall_off_the_end()
    {
        using var leds = new SimulatedStrip(Chip.Apa104, 2);
        leds.Write(Reference.OneWireFrame([1, 1, 1, 2, 2, 2, 3, 3, 3]), 2_400_000);
        leds.Write(Reference.OneWireFrame([9, 9, 9]), 2_400_000);
        Assert.Equal([new(9, 9, 9), new(2, 2, 2)], leds.Colors());
    }

    [Theory]
    [InlineData(4_000_000, 0)]
    [InlineData(4_000_100, 70)]
    public void A_pulse_on_the_edge_of_its_window_is_inside(int clockHz, int atLeast)
    {
        using var leds = new SimulatedStrip(Chip.Apa104, 3);
        leds.Write(Reference.OneWireFrame(new byte[9], "10000", "11100"), clockHz);
        Assert.InRange(leds.Violations.Count, atLeast, atLeast * 2);
    }

    [Fact]
    public void A_violation_has_its_position()
    {
        byte[] frame = Reference.OneWireFrame(new byte[6], "11100000", "11111000", 240);
        frame[240 + 24 + 5] = 0x80;
        using var leds = new SimulatedStrip(Chip.Apa104, 2);
        leds.Write(Reference.OneWireFrame(new byte[6], "11100000", "11111000", 240), 6_400_000);
        leds.Write(frame, 6_400_000);
        Assert.Equal(
            "frame 1, pixel 1, bit 5, at 3996.25 µs: T0H is 156.3 ns, outside 250-550 ns",
            leds.Violations[0].ToString());
    }

    [Fact]
    public void Broken_pixels_are_reported()
    {
        using var oneWire = new SimulatedStrip(Chip.Apa104, 2);
        oneWire.Write(Reference.OneWireFrame([1, 2, 3, 4]), 2_400_000);
        Assert.Equal(ViolationKind.Length, Assert.Single(oneWire.Violations).Kind);

        using var clocked = new SimulatedStrip(Chip.Apa102, 1);
        clocked.Write([0, 0, 0, 0, 0b1011_1111, 1, 2, 3, 0, 0, 0, 0, 0], 4_000_000);
        Assert.Equal(ViolationKind.Marker, Assert.Single(clocked.Violations).Kind);
    }

    [Fact]
    public void A_frame_that_never_latches_still_shows_its_violations()
    {
        using var oneWire = new SimulatedStrip(Chip.Apa104, 1, new() { IdlesHigh = true });
        oneWire.Write(Reference.Expand([1, 2, 3]), 960_000);
        Assert.Equal(0, oneWire.FrameCount);
        Assert.Contains(oneWire.Violations, violation => violation.Kind == ViolationKind.T1H);

        using var clocked = new SimulatedStrip(Chip.Hd107s, 1);
        clocked.Write(Reference.Apa102Frame([1, 2, 3], endsInOnes: true), 40_000_000);
        Assert.Equal(ViolationKind.Clock, Assert.Single(clocked.Violations).Kind);
    }

    [Fact]
    public void An_end_frame_is_a_violation_until_enough_of_it_is_written()
    {
        using var leds = new SimulatedStrip(Chip.Apa102, 144);
        leds.Write(Reference.Apa102FrameEndingIn(Sample.Bytes(144 * 3), new byte[8]), 4_000_000);
        TimingViolation violation = Assert.Single(leds.Violations);
        Assert.Equal((ViolationKind.EndFrame, 143), (violation.Kind, violation.Pixel));
        Assert.Equal(default, leds.Colors()[^1]);

        leds.Write([0], 4_000_000);
        Assert.Empty(leds.Violations);
        Assert.Equal(Sample.Pixels(144), leds.Colors());
    }

    [Theory]
    [InlineData(10, 0x10, "FF", true)]
    [InlineData(17, 0x10, "FF", false)]
    [InlineData(30, 0x10, "FFFF", true)]
    [InlineData(60, 0x10, "FF000000", true)]
    [InlineData(70, 0x10, "FF000000", false)]
    [InlineData(70, 0x10, "FF000000FF000000", true)]
    [InlineData(10, 0xFF, "", false)]
    public void Any_end_frame_that_reaches_the_last_LED_will_do(int count, byte grey, string end, bool reaches)
    {
        Rgb[] pixels = Sample.Fill(new(grey, grey, grey), count);
        byte[] frame = Reference.Apa102FrameEndingIn(pixels.ToBytes(), Convert.FromHexString(end));
        using var leds = new SimulatedStrip(Chip.Apa102, count);
        leds.Write(frame, 4_000_000);
        Assert.Equal((reaches, reaches ? 0 : 1), (pixels.SequenceEqual(leds.Colors()), leds.Violations.Count));

        leds.Write(frame, 4_000_000);
        Assert.Equal(reaches ? 0 : 2, leds.Violations.Count);
    }

    [Fact]
    public void A_short_start_frame_is_reported()
    {
        using var leds = new SimulatedStrip(Chip.Apa102, 1);
        leds.Write(Reference.Apa102Frame([1, 2, 3]).AsSpan(1), 4_000_000);
        Assert.Equal(ViolationKind.StartFrame, Assert.Single(leds.Violations).Kind);
    }

    [Fact]
    public void Pauses_behind_an_inverting_shifter_are_warned_of_and_caught()
    {
        using var leds = new SimulatedStrip(Chip.Sk6812, 1, new() { Invert = true, PauseClocksAfterEachByte = 1 });
        using var strip = new LedStrip(leds, Chip.Sk6812, 1, new() { Invert = true });
        strip.Show([Sample.Red]);
        Assert.Contains("does not invert", Assert.Single(strip.Warnings));
        Assert.NotEmpty(leds.Violations);
    }

    [Fact]
    public void An_inverting_shifter_is_undone()
    {
        using var leds = new SimulatedStrip(Chip.Apa104, 1, new() { Invert = true });
        leds.Write(Reference.Invert(Reference.OneWireFrame([1, 2, 3])), 2_400_000);
        Assert.Equal([new(1, 2, 3)], leds.Colors());
        Assert.Empty(leds.Violations);
    }
}
