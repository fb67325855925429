using System.Device.Spi;
using System.Diagnostics;
using Iot.Device.FtCommon;

namespace Apa10x.Tests.Adapters;

/// <summary>The real Iot.Device.Bindings package, by its public calls alone, over the stand-in for ftd2xx.</summary>
[Collection(StandInD2xx.Collection)]
public sealed class IotFtdiDriverTests : IDisposable
{
    private readonly StandInD2xx _chip = StandInD2xx.InThisProcess();
    private Ftx232HDevice? _ftdi;

    /// <summary>Gets the divider that the driver gave the chip.</summary>
    private int Divider
    {
        get
        {
            byte[] divisor = Convert.FromHexString(Assert.Single(_chip.Lines("mpsse 86"))[9..].Replace(" ", ""));
            return divisor[0] + (256 * divisor[1]) + 1;
        }
    }

    [RigTheory]
    [InlineData(2_400_000, 2.5e6)]
    [InlineData(6_400_000, 7.5e6)]
    [InlineData(8_000_000, 10e6)]
    [InlineData(20_000_000, 30e6)]
    [InlineData(1999, 1000)]
    public void The_planned_clock_is_the_one_that_the_chip_was_given(int requested, double real)
    {
        using var port = new DeviceSpiPort(CreateDevice(requested));
        Assert.Equal(real, 30e6 / Divider);
        Assert.Equal(real, port.GetActualClock(requested).Hertz);
        Assert.Empty(port.TimingWarnings);
    }

    [RigFact]
    public void A_full_speed_FT2232_has_a_fifth_of_the_clock()
    {
        _chip.Attach("0 4 17 OLDA Dual RS232 A");
        using var port = new DeviceSpiPort(CreateDevice(10_000_000));
        Assert.Equal(new SpiClock(6_000_000, Divider), port.GetActualClock(10_000_000));
    }

    [RigFact]
    public void Five_hundred_pixels_go_out_in_one_command()
    {
        using (var strip = new LedStrip(new DeviceSpiPort(CreateDevice(2_400_000)), Chip.Apa104, 500))
        {
            strip.Show(Sample.Bytes(1500), PixelFormat.Rgb);
        }

        Assert.Equal(Reference.OneWireFrame(Sample.Bytes(1500), resetLength: 94), _chip.Wire);
        Assert.Single(_chip.Lines("mpsse 11"));
    }

    [RigFact]
    public void A_second_device_runs_at_the_clock_of_the_first()
    {
        using SpiDevice first = CreateDevice(6_000_000);
        using var port = new DeviceSpiPort(CreateDevice(2_500_000, chipSelect: 4));
        Assert.Equal(new SpiClock(30_000_000, Divider), port.GetActualClock(2_500_000));
        Assert.Contains("runs at 6 MHz", Assert.Single(port.TimingWarnings));
    }

    [RigFact]
    public void The_limit_is_the_longest_write_that_the_driver_carries()
    {
        SpiDevice device = CreateDevice(30_000_000);
        using var port = new DeviceSpiPort(device);
        port.Write(Sample.Bytes(port.MaxTransferLength), 30_000_000);
        Assert.Equal(Sample.Bytes(port.MaxTransferLength), _chip.Wire);
        Assert.Throws<IOException>(() => device.Write(new byte[port.MaxTransferLength + 1]));
    }

    [RigFact]
    public void The_chip_gets_the_time_to_empty_its_FIFO_before_it_closes()
    {
        var port = new DeviceSpiPort(CreateDevice(100_000));
        port.Write(new byte[1250], 100_000);
        long start = Stopwatch.GetTimestamp();
        port.Dispose();
        Assert.True(Stopwatch.GetElapsedTime(start) >= TimeSpan.FromMilliseconds(99));
    }

    [RigFact]
    public void A_clock_that_the_driver_would_wrap_is_refused()
    {
        using SpiDevice device = CreateDevice(31_000_000);
        Assert.Contains("to 30 MHz", Assert.ThrowsAny<ArgumentException>(() => new DeviceSpiPort(device)).Message);
    }

    public void Dispose()
    {
        _ftdi?.Dispose();
        _chip.Dispose();
    }

    private SpiDevice CreateDevice(int clockHz, int chipSelect = 3)
    {
        _ftdi ??= Ftx232HDevice.GetFtx232H()[0];
        var settings = new SpiConnectionSettings(0, chipSelect) { ClockFrequency = clockHz };

        // The board reserves pins for each device, so a second one has to claim others.
        return chipSelect == 3 ? _ftdi.CreateSpiDevice(settings) : _ftdi.CreateSpiDevice(settings, [5, 6, 7]);
    }
}
