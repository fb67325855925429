using System.Device.Spi;

namespace Apa10x.Tests.Adapters;

public class DeviceSpiPortTests
{
    [Fact]
    public void A_strip_runs_at_the_devices_own_clock()
    {
        var device = new FakeSpiDevice(new(0, 0) { ClockFrequency = 6_400_000 });
        using (var strip = new LedStrip(new DeviceSpiPort(device), Chip.Apa104, 5))
        {
            strip.Show(Sample.Bytes(15), PixelFormat.Rgb);
            Assert.Contains("assumed", Assert.Single(strip.Warnings));
        }

        Assert.Equal(Reference.OneWireFrame(Sample.Bytes(15), "11100000", "11111000", 240), Assert.Single(device.Writes));
        Assert.Equal(1, device.Disposals);
    }

    [Theory]
    [InlineData(2_400_000, 2.5e6)]
    [InlineData(6_400_000, 7.5e6)]
    [InlineData(8_000_000, 10e6)]
    [InlineData(20_000_000, 30e6)]
    public void The_FTDI_driver_of_dotnet_iot_runs_faster_than_asked(int requested, double real)
    {
        Assert.NotNull(typeof(Iot.Device.Ft232H.Ft232HDevice).Assembly.GetType(DeviceSpiPort.FtdiDriverName));
        using var port = new DeviceSpiPort(new FakeSpiDevice(new(0, 3) { ClockFrequency = requested }), new(), leaveOpen: false, isFtdi: true);
        Assert.Equal((real, 65_532), (port.GetActualClock(1).Hertz, port.MaxTransferLength));
    }

    [Theory]
    [InlineData(true, 1000, 8)]
    [InlineData(true, 60_000, 33)]
    [InlineData(false, 1000, 0)]
    public void An_FTDI_chip_gets_the_time_to_empty_its_FIFO_before_it_closes(bool isFtdi, int length, int milliseconds)
    {
        var device = new FakeSpiDevice(new(0, 3) { ClockFrequency = 1_000_000 });
        int sleptWhileOpen = 0;
        using (var port = new DeviceSpiPort(device, new(), leaveOpen: false, isFtdi) { SleepMilliseconds = time => sleptWhileOpen += device.Disposals == 0 ? time : 0 })
        {
            port.Write(new byte[length], 1_000_000);
            port.Flush();
            port.Flush();
            Assert.Equal(milliseconds, sleptWhileOpen);
            port.Write(new byte[length], 1_000_000);
        }

        Assert.Equal(2 * milliseconds, sleptWhileOpen);
    }

    [Theory]
    [InlineData(1_000_000, true)]
    [InlineData(7_500_000, false)]
    [InlineData(12_000_000, false)]
    [InlineData(20_000_000, true)]
    public void A_named_clock_that_the_device_is_far_from_gets_a_warning(int named, bool warns)
    {
        using var strip = new LedStrip(new DeviceSpiPort(new FakeSpiDevice(new(0, 0) { ClockFrequency = 8_000_000 })), Chip.Apa102, 1, new() { ClockHz = named });
        Assert.Equal(warns, strip.Warnings.Any(warning => warning.Contains("runs at 8 MHz", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_bus_that_is_known_not_to_pause_may_use_any_length()
    {
        using var port = new DeviceSpiPort(new FakeSpiDevice(new(0, 0) { ClockFrequency = 6_400_000 }), new() { MayPauseBetweenBytes = false });
        Assert.Equal("1100000/1111100", new LedEncoder(Chip.Apa104, port: port).Waveform!.Symbols.ToString());
    }

    [Fact]
    public void Options_replace_what_is_assumed()
    {
        var options = new DeviceSpiOptions { ActualClock = new(10_000_000, 3), MaxTransferLength = 20_000, MayPauseBetweenBytes = true };
        using var strip = new LedStrip(new DeviceSpiPort(new FakeSpiDevice(), options), Chip.Apa104, 1024);
        Assert.Equal(("1000/1110", 0), (strip.Waveform!.Symbols.ToString(), strip.Warnings.Count));
        Assert.Contains("MaxTransferLength", Assert.Throws<ArgumentException>(() => new LedStrip(new DeviceSpiPort(new FakeSpiDevice()), Chip.Apa104, 1024)).Message);
    }

    [Fact]
    public void Nothing_reaches_the_device_that_it_would_mishandle()
    {
        var device = new FakeSpiDevice();
        var port = new DeviceSpiPort(device, leaveOpen: true);
        port.Write([], 1);
        Assert.Throws<IOException>(() => port.Write(new byte[4097], 1));
        port.Dispose();

        Assert.Throws<ObjectDisposedException>(() => port.Write([1], 1));
        Assert.Equal((0, 0), (device.Writes.Count, device.Disposals));
        Assert.Throws<ArgumentException>("device", () => new DeviceSpiPort(new FakeSpiDevice(new(0, 0) { Mode = SpiMode.Mode3 })));
    }
}
