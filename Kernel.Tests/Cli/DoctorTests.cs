using Apa10x.Cli.Commands;
using Apa10x.Tests.Adapters;

namespace Apa10x.Tests.Cli;

public sealed class DoctorTests : IDisposable
{
    private readonly StringWriter _report = new();

    [Fact]
    public void Each_spidev_problem_comes_with_its_cure()
    {
        DoctorCommand.ReportSpidev(_report, new FakeLinux(FakeLinux.Pi4, "4096") { OpenErrno = 13 }, ["/dev/spidev1.0"]);
        DoctorCommand.ReportSpidev(_report, new FakeLinux(), []);
        Assert.All(["Raspberry Pi 4", "spidev.bufsiz=12288", "usermod -aG spi", "core_freq_min=500", "Use SPI0", "dtparam=spi=on"], cure => Assert.Contains(cure, _report.ToString()));
    }

    [Fact]
    public void A_healthy_Pi_has_no_problem_and_nothing_is_sent_or_set()
    {
        var linux = new FakeLinux(FakeLinux.Pi4, "65536", "core_freq_min=500");
        DoctorCommand.ReportSpidev(_report, linux, ["/dev/spidev0.0"]);
        Assert.Contains("/dev/spidev0.0: can be opened", _report.ToString());
        Assert.DoesNotContain("->", _report.ToString());
        Assert.Equal((0, 0, 0), (linux.Transfers.Count, linux.Settings.Count, linux.OpenHandles));
    }

    [Fact]
    public void FTDI_devices_are_listed_with_their_cures()
    {
        DoctorCommand.ReportFtdi(_report, () => [new("FT232H", "FT1", 1), new("FT2232H", null, 2)]);
        DoctorCommand.ReportFtdi(_report, () => throw new DllNotFoundException("Install libftdi1-2."));
        Assert.All(["--device ft232h:FT1", "60-apa10x-ftdi.rules", "Install libftdi1-2."], cure => Assert.Contains(cure, _report.ToString()));
    }

    [Theory]
    [InlineData(1.0, 0, "100% of the expected 1 MHz")]
    [InlineData(0.4, 1, "core_freq_min")]
    [InlineData(1000, 0, "cannot be measured")]
    public void Timed_zeros_catch_a_scaled_clock(double share, int exitCode, string expected)
    {
        var time = new JumpingTime();
        var port = new RecordingPort { MaxTransferLength = 4096 };
        port.OnWrite = () => time.Elapsed += TimeSpan.FromMicroseconds(900 + ((port.Transfers.Count % 2 == 0 ? 4096 : 128) * 8 / share));

        Assert.Equal(exitCode, DoctorCommand.ReportClock(_report, port, time));
        Assert.Contains(expected, _report.ToString());
        Assert.Equal([0], port.Transfers.SelectMany(transfer => transfer).Distinct());
    }

    public void Dispose() => _report.Dispose();
}
