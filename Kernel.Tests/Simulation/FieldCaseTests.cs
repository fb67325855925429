using Apa10x.Simulation;
using Microsoft.Extensions.Time.Testing;

namespace Apa10x.Tests.Simulation;

/// <summary>
/// Faults that users of other drivers have reported. Each test shows the right result, and that the simulated strip
/// catches the fault when it is put in.
/// </summary>
public class FieldCaseTests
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

    [Theory]
    [MemberData(nameof(Sample.AllOrders), MemberType = typeof(Sample))]
    public void Each_batch_gets_its_own_colour_order(ColorOrder order)
    {
        Rgb[] pixel = [new(1, 2, 3)];
        Assert.All([Chip.Apa102, Chip.Apa104], chip =>
        {
            Rgb[] ShownWhenSentAs(ColorOrder sent)
            {
                using var leds = new SimulatedStrip(chip, 1, new() { Order = order });
                leds.Show(chip, new() { Order = sent }, pixel);
                return leds.Colors();
            }

            Assert.Equal(pixel, ShownWhenSentAs(order));
            Assert.Equal(order == ColorOrder.Gbr, pixel.SequenceEqual(ShownWhenSentAs(ColorOrder.Gbr)));
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void One_frame_holds_two_batches(bool throughColorStage)
    {
        Rgb[] pixels = Sample.Pixels(600);
        var options = new LedOptions
        {
            Order = ColorOrder.Rgb,
            OrderRuns = [new(301, ColorOrder.Brg)],
            Dither = throughColorStage,
        };
        Rgb[] expected = [.. pixels[..301], .. pixels[301..].Select(pixel => new Rgb(pixel.B, pixel.R, pixel.G))];
        Assert.All([Chip.Apa102, Chip.Apa104], chip =>
        {
            using var leds = new SimulatedStrip(chip, 600, new() { Order = ColorOrder.Rgb });
            leds.Show(chip, options, pixels);
            Assert.Equal(expected, leds.Colors());
        });
    }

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
