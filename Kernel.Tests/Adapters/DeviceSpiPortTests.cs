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

        Assert.Equal(Reference.OneWireFrame(Sample.Bytes(15), "1100000", "1111100", 240), Assert.Single(device.Writes));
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
