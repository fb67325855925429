using Apa10x;
using Apa10x.Simulation;
using Xunit;

public class LedBarTests
{
    [Fact]
    public void The_LEDs_show_the_bar_with_good_timing()
    {
        using var leds = new SimulatedStrip(Chip.Apa104, pixelCount: 4);
        new LedBar<BarEncoder>(leds, length: 4).Show(0.5);

        Assert.Equal([new(32, 223, 0), new(96, 159, 0), default, default], leds.Pixels.Select(led => led.Color));
        Assert.Empty(leds.Violations);
    }

    // If the bytes ever change, the test writes a .received. file to compare with the .verified. one.
    [Fact]
    public Task The_bytes_stay_the_same()
    {
        byte[] frame = new byte[BarEncoder.GetEncodedLength(pixelCount: 2)];
        BarEncoder.Encode([new Rgb(255, 0, 0), new Rgb(0, 128, 1)], frame);
        return Verify(Convert.ToHexString(frame));
    }
}
