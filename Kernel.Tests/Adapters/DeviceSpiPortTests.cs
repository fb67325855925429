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

        byte[] frame = Reference.OneWireFrame(Sample.Bytes(15), "11100000", "11111000", resetLength: 240);
        Assert.Equal(frame, Assert.Single(device.Writes));
        Assert.Equal(1, device.Disposals);
    }

    [Theory]
    [InlineData(1_000_000, true)]
    [InlineData(7_500_000, false)]
    [InlineData(12_000_000, false)]
    [InlineData(20_000_000, true)]
    public void A_named_clock_that_the_device_is_far_from_gets_a_warning(int named, bool warns)
    {
        var device = new FakeSpiDevice(new(0, 0) { ClockFrequency = 8_000_000 });
        using var strip = new LedStrip(new DeviceSpiPort(device), Chip.Apa102, 1, new() { ClockHz = named });
        Assert.Equal(warns, string.Concat(strip.Warnings).Contains("runs at 8 MHz", StringComparison.Ordinal));
    }

    [Fact]
    public void A_bus_that_is_known_not_to_pause_may_use_any_length()
    {
        var device = new FakeSpiDevice(new(0, 0) { ClockFrequency = 6_400_000 });
        using var port = new DeviceSpiPort(device, new() { MayPauseBetweenBytes = false });
        Assert.Equal("1100000/1111100", new LedEncoder(Chip.Apa104, port: port).Waveform!.Symbols.ToString());
    }

    [Fact]
    public void Options_replace_what_is_assumed()
    {
        var options = new DeviceSpiOptions
        {
            ActualClock = new(10_000_000, 3),
            MaxTransferLength = 20_000,
            MayPauseBetweenBytes = true,
        };
        using var strip = new LedStrip(new DeviceSpiPort(new FakeSpiDevice(), options), Chip.Apa104, 1024);
        Assert.Equal(("1000/1110", 0), (strip.Waveform!.Symbols.ToString(), strip.Warnings.Count));
    }

    [Fact]
    public void A_frame_over_the_assumed_limit_is_refused_with_a_bufsiz_that_arm64_accepts()
    {
        // At 2.4 MHz, 1,024 pixels are 9,396 bytes, which the kernel rounds up to 74 times 128.
        var port = new DeviceSpiPort(new FakeSpiDevice(), new() { MayPauseBetweenBytes = false });
        string message = Assert.Throws<ArgumentException>(() => new LedStrip(port, Chip.Apa104, 1024)).Message;
        Assert.All(["MaxTransferLength", "spidev.bufsiz=9472"], part => Assert.Contains(part, message));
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

        var inMode3 = new FakeSpiDevice(new(0, 0) { Mode = SpiMode.Mode3 });
        Assert.Throws<ArgumentException>("device", () => new DeviceSpiPort(inMode3));
    }
}
