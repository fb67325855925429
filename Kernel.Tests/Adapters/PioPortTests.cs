using Apa10x.Pio;
using Apa10x.Simulation;

namespace Apa10x.Tests.Adapters;

/// <summary>The port's timing and refusals. PioGuestTests has the real ioctls and the emulator.</summary>
public class PioPortTests
{
    [Theory]
    [InlineData(null, 2_400_000, 84)]
    [InlineData(null, 3_174_604, 63)]
    [InlineData(null, 1, 65_535)]
    [InlineData(19, 4_000_000, 50)]
    [InlineData(19, 7_000_000, 30)]
    [InlineData(19, int.MaxValue, 2)]
    public void The_clock_is_200_MHz_over_a_whole_number(int? clockGpio, int requestedHz, int divider)
    {
        using var port = new PioPort(() => new FakePio(), gpio: 18, clockGpio);
        Assert.Equal(new SpiClock(200_000_000, divider), port.GetActualClock(requestedHz));
    }

    [Theory]
    [InlineData(null, "0102030405", "0102030405FFFFFF")]
    [InlineData(null, "01020304FE", "01020304FE000000")]
    [InlineData(19, "0102030405", "0102030405000000")]
    [InlineData(null, "01020304", "01020304")]
    [InlineData(null, "", "")]
    public void Bytes_leave_in_order_and_the_padding_makes_no_pulse(int? clockGpio, string data, string wire)
    {
        var pio = new FakePio();
        using var port = new PioPort(() => pio, gpio: 18, clockGpio);
        port.Write(Convert.FromHexString(data), 2_400_000);
        Assert.Equal(Convert.FromHexString(wire), pio.Wire);
    }

    [Theory]
    [InlineData(false, true, 0)]
    [InlineData(false, true, 40)]
    [InlineData(false, false, 0)]
    [InlineData(false, false, 40)]
    [InlineData(true, true, 0)]
    [InlineData(true, true, 40)]
    [InlineData(true, false, 0)]
    public void Flush_and_Dispose_wait_for_the_last_bit(bool blocks, bool hasFifoState, int delayMilliseconds)
    {
        var delay = TimeSpan.FromMilliseconds(delayMilliseconds);
        var pio = new FakePio { Blocks = blocks, HasFifoState = hasFifoState, Delay = delay };
        var port = new PioPort(() => pio, gpio: 18, clockGpio: null);
        port.Write(new byte[9000], 2_400_000);
        port.Write(new byte[9000], 2_400_000);
        port.Flush();

        // Only a kernel that both blocks and cannot report its FIFO is waited for too long.
        Assert.InRange((pio.Now - pio.LastBit).TotalMilliseconds, 0, blocks && !hasFifoState ? 31 : 0.3);

        port.Write(new byte[4], 2_400_000);
        port.Write(new byte[400], 1_000_000);
        port.Dispose();
        Assert.True(pio.IsClosed && pio.Now >= pio.LastBit);
        Assert.Throws<ObjectDisposedException>(() => port.Write([0], 1_000_000));
    }

    [Fact]
    public void A_slow_transfer_stays_within_an_old_kernels_second()
    {
        var pio = new FakePio { Blocks = true };
        using var port = new PioPort(() => pio, gpio: 10, clockGpio: 11);
        byte[] data = Sample.Bytes(port.MaxTransferLength);
        port.Write(data, 100_000);
        Assert.Equal(data, pio.Wire);
        Assert.Throws<IOException>(() => port.Write([.. data, 0], 100_000));
    }

    [Fact]
    public void A_machine_that_has_stopped_fails_Flush_but_not_Dispose()
    {
        var pio = new FakePio();
        using var port = new PioPort(() => pio, gpio: 18, clockGpio: null);
        port.Write(new byte[400], 100_000);
        pio.LastBit = TimeSpan.FromDays(1);
        Assert.Contains("stopped sending", Assert.Throws<IOException>(port.Flush).Message);
    }

    [Fact]
    public void Writing_and_flushing_allocate_nothing()
    {
        using var port = new PioPort(() => new FakePio(), gpio: 18, clockGpio: null);
        byte[] frame = new byte[999];
        port.Write(frame, 2_400_000);
        port.Flush();
        long before = GC.GetAllocatedBytesForCurrentThread();
        port.Write(frame, 3_200_000);
        port.Flush();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void A_strip_of_1024_APA104_runs_at_30_frames_a_second_with_no_warning()
    {
        var pio = new FakePio();
        var port = new PioPort(() => pio, gpio: 18, clockGpio: null);
        Rgb[] pixels = Sample.Pixels(1024);
        using var strip = new LedStrip(port, Chip.Apa104, pixels.Length);
        strip.Show(pixels);
        port.Flush();
        Assert.Empty(strip.Warnings);
        Assert.InRange(1 / pio.Now.TotalSeconds, 30, 40);

        using var leds = new SimulatedStrip(Chip.Apa104, 1024, new() { Port = new PioProfile(hasClockLine: false) });
        leds.Write([.. pio.Wire], strip.Encoder.RequestedClockHz);
        Assert.Equal(pixels, leds.Colors());
        Assert.Empty(leds.Violations);
    }

    [Fact]
    public void A_clocked_chip_is_refused_with_no_clock_pin()
    {
        var pio = new FakePio();
        var port = new PioPort(() => pio, gpio: 18, clockGpio: null);
        var error = Assert.Throws<ArgumentException>(() => new LedStrip(port, Chip.Apa102, 1));
        Assert.Contains("clock line", error.Message);
        Assert.Empty(pio.Wire);
    }

    [Theory]
    [InlineData(28, null, "gpio")]
    [InlineData(-1, null, "gpio")]
    [InlineData(18, 28, "clockGpio")]
    [InlineData(18, 18, "clockGpio")]
    public void A_bad_pin_is_refused_before_the_device_is_opened(int gpio, int? clockGpio, string name) =>
        Assert.Equal(name, Assert.ThrowsAny<ArgumentException>(() => PioPort.Open(gpio, clockGpio)).ParamName);

    [Theory]
    [InlineData(FakePio.Claim, 1, "No PIO state machine is free")]
    [InlineData(FakePio.Claim, 25, "is not a PIO device")]
    [InlineData(FakePio.Claim, 95, "rpi-eeprom-update")]
    [InlineData(FakePio.ConfigureTransfer, 16, "no DMA channel")]
    [InlineData(FakePio.AddProgram, 1, "no room")]
    [InlineData(0, 0, "GPIO19 is in use")]
    public void A_refused_port_names_its_cure_and_leaves_the_pins_alone(uint request, int errno, string expected)
    {
        var pio = new FakePio { Failure = (request, errno), TakenPins = errno == 0 ? [19] : [] };
        Assert.Contains(expected, Assert.Throws<IOException>(() => new PioPort(() => pio, 18, 19)).Message);
        Assert.DoesNotContain(FakePio.SetPinFunction, pio.Requests);
        Assert.True(pio.IsClosed);
    }
}
