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
        leds.Write([0], 2_400_000);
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
        Assert.Equal("frame 1, pixel 1, bit 5, at 3996.25 µs: T0H is 156.3 ns, outside 250-550 ns", leds.Violations[0].ToString());
    }

    [Fact]
    public void Broken_pixels_are_reported()
    {
        using var oneWire = new SimulatedStrip(Chip.Apa104, 2);
        oneWire.Write(Reference.OneWireFrame([1, 2, 3, 4]), 2_400_000);
        Assert.Equal("Length", Assert.Single(oneWire.Violations).Name);

        using var clocked = new SimulatedStrip(Chip.Apa102, 1);
        clocked.Write([0, 0, 0, 0, 0b1011_1111, 1, 2, 3, 0, 0, 0, 0, 0], 4_000_000);
        Assert.Equal("Marker", Assert.Single(clocked.Violations).Name);
    }

    [Fact]
    public void An_inverting_shifter_is_undone()
    {
        using var leds = new SimulatedStrip(Chip.Apa104, 1, new() { Inverted = true });
        leds.Write(Reference.Invert(Reference.OneWireFrame([1, 2, 3])), 2_400_000);
        Assert.Equal([new(1, 2, 3)], leds.Colors());
        Assert.Empty(leds.Violations);
    }
}
