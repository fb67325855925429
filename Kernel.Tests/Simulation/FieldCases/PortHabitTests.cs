using Apa10x.Simulation;

namespace Apa10x.Tests.Simulation.FieldCases;

/// <summary>
/// Ports that idle high or pause between bytes, as users of other drivers have reported.
/// The tests show the right result, and that the simulated strip catches the fault when it is put in.
/// </summary>
public class PortHabitTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(3, 255)]
    public void A_line_that_idles_high_does_not_shift_the_data(int count, byte red)
    {
        Rgb[] pixels = Sample.Fill(new(red, 0, 0), count);
        using var leds = new SimulatedStrip(Chip.Ws2812b, count, new() { IdlesHigh = true });
        leds.Show(Chip.Ws2812b, null, Sample.Fill(Sample.Blue, count), pixels);
        Assert.Equal(pixels, leds.Colors());
        Assert.Equal((2, 0), (leds.FrameCount, leds.Violations.Count));

        using var green = new SimulatedStrip(Chip.Ws2812b, count, new() { IdlesHigh = true });
        green.Write(new LedEncoder(Chip.Ws2812b).Frame(pixels).AsSpan(90), 2_400_000);
        Assert.Equal(0x80, green.Pixels[0].G);
        Assert.Equal((ViolationKind.T1H, 0, 0), green.Violations[0].KindAndPlace());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public void A_short_strip_on_a_Pi_is_padded_to_DMA_length(int count)
    {
        var pi = new SimulationOptions { Port = new SpidevProfile(SpidevBoard.Pi4) };
        var options = new LedOptions { ResetMicroseconds = 50 };
        using var leds = new SimulatedStrip(Chip.Apa104, count, pi);
        leds.Show(Chip.Apa104, options, Sample.Pixels(count));
        Assert.Equal(Sample.Pixels(count), leds.Colors());
        Assert.Empty(leds.Violations);
        Assert.Equal(96, new LedEncoder(Chip.Apa104, options, pi.Port).GetEncodedLength(count));

        leds.Write(new LedEncoder(Chip.Apa104, options).Frame(Sample.Fill(Sample.White, count)), 2_400_000);
        Assert.NotEqual(Sample.Fill(Sample.White, count), leds.Colors());
    }

    [Theory]
    [InlineData(null, null, true)]
    [InlineData(4, 3_333_333, true)]
    [InlineData(8, 6_400_000, true)]
    [InlineData(3, 2_400_000, false)]
    public void A_pause_after_each_byte_spares_4_and_8_slots(int? slots, int? clockHz, bool survives)
    {
        using var leds = new SimulatedStrip(Chip.Apa104, 20, new() { PauseClocksAfterEachByte = 1 });
        leds.Show(Chip.Apa104, new() { Slots = slots, ClockHz = clockHz }, Sample.Pixels(20));
        Assert.Equal(survives, Sample.Pixels(20).SequenceEqual(leds.Colors()));
    }
}
