using Apa10x.Simulation;

namespace Apa10x.Tests.Simulation.FieldCases;

/// <summary>
/// LEDs that lag or turn white through a wrong end frame, as users of other drivers have reported.
/// The tests show the right result, and that the simulated strip catches the fault when it is put in.
/// </summary>
public class EndFrameTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    [InlineData(17)]
    [InlineData(64)]
    [InlineData(65)]
    [InlineData(144)]
    [InlineData(240)]
    public void The_last_APA102_LEDs_do_not_lag_a_frame(int count)
    {
        Rgb[] blue = Sample.Fill(Sample.Blue, count);
        using var leds = new SimulatedStrip(Chip.Apa102, count);
        leds.Show(Chip.Apa102, null, Sample.Fill(Sample.Red, count), blue);
        Assert.Equal(blue, leds.Colors());
        Assert.Empty(leds.Violations);

        // The sheet's four bytes serve 64 LEDs and no more.
        using var lagging = new SimulatedStrip(Chip.Apa102, count);
        foreach (Rgb color in (Rgb[])[Sample.White, Sample.Red, Sample.Red, Sample.Blue])
        {
            lagging.Write(Reference.Apa102FrameEndingIn(Sample.Fill(color, count).ToBytes(), new byte[4]), 4_000_000);
        }

        Assert.Equal(count <= 64 ? Sample.Blue : Sample.Red, lagging.Colors()[^1]);
        Assert.Equal(count > 64, lagging.Violations.Any(violation => violation.Kind == ViolationKind.EndFrame));
    }

    [Theory]
    [InlineData(EndFrame.Zeros, false)]
    [InlineData(EndFrame.Ones, true)]
    public void The_LED_after_the_last_one_stays_dark(EndFrame endFrame, bool turnsWhite)
    {
        Rgb[] red = Sample.Fill(Sample.Red, 3);
        using var leds = new SimulatedStrip(Chip.Apa102, 6);
        leds.Show(Chip.Apa102, new() { EndFrame = endFrame }, red, red);
        Assert.Equal([.. red, turnsWhite ? Sample.White : default, default, default], leds.Colors());
    }

    [Theory]
    [InlineData(64, 4, false)]
    [InlineData(144, 9, false)]
    [InlineData(144, 4, true)]
    [InlineData(10, 0, true)]
    public void An_end_frame_of_ones_is_a_violation_only_if_it_is_too_short(int count, int endLength, bool isTooShort)
    {
        byte[] ones = Reference.Invert(new byte[endLength]);
        byte[] frame = Reference.Apa102FrameEndingIn(Sample.Fill(Sample.Red, count).ToBytes(), ones);
        using var leds = new SimulatedStrip(Chip.Apa102, count);
        leds.Write([.. frame, .. frame, .. frame], 4_000_000);
        Assert.Equal(isTooShort, leds.Violations.Count > 0);
    }

    [Fact]
    public void SK9822_shows_the_first_frame_with_no_spare_pixel()
    {
        Rgb[] red = Sample.Fill(Sample.Red, 72);
        using var leds = new SimulatedStrip(Chip.Sk9822, 72);
        leds.Show(Chip.Sk9822, null, red);
        Assert.Equal(red, leds.Colors());
        Assert.Equal([0xFF, .. new byte[9]], new LedEncoder(Chip.Sk9822).Frame(red)[^10..]);

        using var lagging = new SimulatedStrip(Chip.Sk9822, 72);
        lagging.Show(Chip.Sk9822, new() { EndFrame = EndFrame.Ones }, red);
        Assert.Equal(new Rgb[72], lagging.Colors());
    }
}
