using Apa10x.Simulation;
using Microsoft.Extensions.Time.Testing;

namespace Apa10x.Tests.Simulation.FieldCases;

/// <summary>
/// Frames that run together or latch too soon, as users of other drivers have reported.
/// The tests show the right result, and that the simulated strip catches the fault when it is put in.
/// </summary>
public class LatchTests
{
    [Fact]
    public void WS2801_frames_do_not_run_together()
    {
        using var leds = new SimulatedStrip(Chip.Ws2801, 2);
        leds.Show(Chip.Ws2801, null, [Sample.Red], [Sample.Blue]);
        Assert.Equal([Sample.Blue, default], leds.Colors());

        var time = new FakeTimeProvider();
        using var hurried = new SimulatedStrip(Chip.Ws2801, 2, new() { TimeProvider = time });
        hurried.Write([255, 0, 0], 1_000_000);
        time.Advance(TimeSpan.FromMicroseconds(490));
        hurried.Write([0, 0, 255], 1_000_000);
        time.Advance(TimeSpan.FromMicroseconds(501));
        Assert.Equal([Sample.Red, Sample.Blue], hurried.Colors());
    }

    [Fact]
    public void A_WS2801_frame_does_not_continue_one_that_failed()
    {
        using var leds = new SimulatedStrip(Chip.Ws2801, 2);
        var port = new RecordingPort();
        using var strip = new LedStrip(port, Chip.Ws2801, 2);
        port.OnWrite = () =>
        {
            leds.Write([0, 0, 0, 0], 1_000_000);
            throw new IOException("Cut short.");
        };
        Assert.Throws<IOException>(strip.Show);
        Assert.Equal(["Flush"], port.Calls);

        port.OnWrite = () => leds.Write([255, 0, 0, 255, 0, 0], 1_000_000);
        strip.Show();
        Assert.Equal([Sample.Red, Sample.Red], leds.Colors());
    }

    [Fact]
    public void A_frame_is_never_split_where_the_pause_would_latch_it()
    {
        var small = new SimulationOptions { Port = new RecordingPort { MaxTransferLength = 1024 } };
        Rgb[] red = Sample.Fill(Sample.Red, 300);
        using var clocked = new SimulatedStrip(Chip.Apa102, 300, small);
        clocked.Show(Chip.Apa102, null, red);
        Assert.Equal(red, clocked.Colors());

        LedStrip OnSmallPort(Chip chip, int count) => new(new SimulatedStrip(chip, count, small), chip, count);
        Assert.Throws<ArgumentException>(() => OnSmallPort(Chip.Apa104, 300));
        Assert.Throws<ArgumentException>(() => OnSmallPort(Chip.Ws2801, 400));

        using var leds = new SimulatedStrip(Chip.Apa104, 300);
        foreach (byte[] piece in Reference.OneWireFrame(red.ToBytes()).Chunk(90 + (168 * 9)))
        {
            leds.Write(piece, 2_400_000);
        }

        Assert.Equal(168, leds.Colors().Count(color => color == Sample.Red));
    }

    [Fact]
    public void Newer_chips_get_their_280_microseconds_of_reset()
    {
        var backToBack = new SimulationOptions { TransferGap = TimeSpan.Zero };
        var options = new LedOptions { ClockHz = 3_200_000 };
        using var leds = new SimulatedStrip(Chip.Ws2812bV5, 2, backToBack);
        leds.Show(Chip.Ws2812bV5, options, [Sample.Red], [Sample.Blue]);
        Assert.Equal([Sample.Blue, default], leds.Colors());
        Assert.All([null, 280], (int? reset) =>
        {
            var encoder = new LedEncoder(Chip.Ws2812bV5, options with { ResetMicroseconds = reset });
            Assert.Equal(new byte[113], encoder.Frame([Sample.Red])[^113..]);
        });

        static byte[] WithShortReset(byte[] grb) => Reference.OneWireFrame(grb, "1000", "1100", resetLength: 25);
        using var hurried = new SimulatedStrip(Chip.Ws2812bV5, 2, backToBack);
        hurried.Write([.. WithShortReset([0, 255, 0]), .. WithShortReset([0, 0, 255]), .. new byte[120]], 3_200_000);
        Assert.Equal([Sample.Red, Sample.Blue], hurried.Colors());
        Assert.Equal((ViolationKind.T0L, 0, 23), Assert.Single(hurried.Violations).KindAndPlace());
    }
}
