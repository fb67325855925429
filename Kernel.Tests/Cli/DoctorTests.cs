using Apa10x.Pio;
using Apa10x.Tests.Adapters;

namespace Apa10x.Tests.Cli;

public class DoctorTests
{
    private const string PiController = "brcm,bcm2835-spi";

    private readonly JumpingTime _time = new();
    private readonly FakeFtdi _ftdi = new();
    private Func<IPioDevice> _openPio = () => new FakePio();

    [Fact]
    public void Each_spidev_problem_comes_with_its_cure()
    {
        var linux = new FakeLinux(FakeLinux.Pi4, "4096") { OpenErrno = 13 };
        linux.WithBus(0, PiController).WithBus(1, "brcm,bcm2835-aux-spi");
        ExpectAll(Run(linux), "Raspberry Pi 4", "bufsiz=12288", "usermod -aG spi", "core_freq_min=500", "Use SPI0");
        ExpectAll(Run(new FakeLinux()), "no nodes", "dtparam=spi=on", "under a line [all]");
    }

    [Fact]
    public void A_healthy_Pi_has_no_problem_and_nothing_is_sent_or_set()
    {
        FakeLinux linux = CreateHealthyPi4();
        string report = Run(linux).Succeeds().Text;
        Assert.Contains("/dev/spidev0.0: can be opened", report);
        Assert.DoesNotContain("->", report);
        Assert.Equal((0, 0, 0), (linux.Transfers.Count, linux.Settings.Count, linux.OpenHandles));
        Assert.Empty(_ftdi.Log);
    }

    [Fact]
    public void The_boot_EEPROM_is_labelled_and_does_not_pass_for_SPI_being_on()
    {
        FakeLinux linux = new FakeLinux(FakeLinux.Pi5).WithBus(10, PiController, hasDmas: false);
        ExpectAll(Run(linux), "/dev/spidev10.0: the boot EEPROM", "dtparam=spi=on");
        Assert.Contains("boot EEPROM", Run(linux, "--device /dev/spidev10.0").Text);
        Assert.Empty(linux.Opened);
        Assert.DoesNotContain("dtparam", Run(linux.WithBus(0, "snps,dw-apb-ssi")).Text);
    }

    [Fact]
    public void Another_board_is_named_with_its_assumed_clock()
    {
        var linux = new FakeLinux { Files = { ["/proc/device-tree/model"] = "OrangePi Zero3\0" } };
        linux.WithBus(1, "allwinner,sun8i-h3-spi");
        ExpectAll(Run(linux), "Board: OrangePi Zero3 (Allwinner)\n", "parent clock 24 MHz (assumed)");
    }

    [Fact]
    public void In_a_container_it_says_what_is_hidden_until_that_is_let_in()
    {
        var bare = new FakeLinux { Files = { ["/.dockerenv"] = "" } };
        ExpectAll(
            Run(bare),
            "systempaths=unconfined",
            "-v /boot/firmware:/boot/firmware:ro",
            "--device /dev/spidev0.0",
            "-v /dev/bus/usb:/dev/bus/usb");

        FakeLinux mounted = CreateHealthyPi4();
        mounted.Files["/proc/self/mounts"] = "tmpfs /sys/firmware tmpfs ro,relatime 0 0\n";
        ExpectAll(Run(mounted), "Container: it hides nothing");
        Assert.DoesNotContain("Container", Run(new FakeLinux()).Text);
    }

    [Fact]
    public void FTDI_devices_are_listed_with_their_cures()
    {
        _ftdi.Attached.Add((0x6010, 0x0700, null));
        ExpectAll(Run(linux: null), "--device ft232h:FT1", "FT2232H (no permission)", "60-apa10x-ftdi.rules");

        var bare = new Machine(Linux: null, () => throw new DllNotFoundException("Install libftdi1-2."));
        ExpectAll(ToolRun.Of([], host => host.On(bare), "doctor"), "-> Install libftdi1-2.");
    }

    [Theory]
    [InlineData("apa104", 1.0, 8, 0, "100% of the expected 2.5 MHz\nWaveform: fits")]
    [InlineData("apa104", 0.98, 8, 0, "98% of the expected")]
    [InlineData("apa104", 0.9, 8, 1, "The port is not as planned")]
    [InlineData("apa104", 1.0, 9, 1, "An idle clock after each byte")]
    [InlineData("apa104", 1.1, 8, 1, "110% of the expected")]
    [InlineData("apa104", 0.4, 8, 1, "does not fit at the measured rate: T0H is 1000 ns")]
    [InlineData("apa104", 0.4, 8, 1, "core_freq_min=500 at the end of")]
    [InlineData("apa104", 1000, 8, 0, "cannot be measured")]
    [InlineData("apa102", 0.4, 8, 0, "a clocked chip follows its clock line")]
    public void Timed_zeros_judge_the_waveform(string chip, double share, int clocksPerByte, int exitCode, string text)
    {
        FakeLinux linux = CreateHealthyPi4();
        TakeTime(linux, parentHz: 500e6, share, clocksPerByte);
        ToolRun run = Run(linux, $"--device /dev/spidev0.0 --chip {chip} --clock 2.5MHz");

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(text, run.Text);
        Assert.Equal([0], linux.Transfers.SelectMany(transfer => transfer.Data).Distinct());
    }

    [Fact]
    public void The_plans_own_request_shows_a_divider_that_a_round_clock_would_hide()
    {
        FakeLinux linux = new FakeLinux().WithBus(0, "acme,spi");
        TakeTime(linux, parentHz: 24e6);
        ToolRun unknown = Run(linux, "--device /dev/spidev0.0");
        Assert.Equal(1, unknown.ExitCode);
        Assert.Contains("about 3.000 MHz", unknown.Text);
        Assert.Contains("does not fit at the measured rate: T1H is 1000", unknown.Text);
        ExpectAll(Run(linux, "--device /dev/spidev0.0 --board allwinner"), "100% of the expected 6 MHz");
    }

    [Fact]
    public void Interrupted_calls_do_not_pass_for_a_slow_clock()
    {
        FakeLinux linux = CreateHealthyPi4();
        TakeTime(linux, parentHz: 500e6);
        linux.OnTransfer += (_, _) => _time.Elapsed += TimeSpan.FromMilliseconds(linux.Transfers.Count % 2 * 20);
        ExpectAll(Run(linux, "--device /dev/spidev0.0"), "100% of the expected");
    }

    [Theory]
    [InlineData(2.5e6, 0, "100% of the expected 2.5 MHz")]
    [InlineData(2e6, 1, "USB is not keeping up")]
    public void An_FT232H_is_timed_too(double hertz, int exitCode, string text)
    {
        _ftdi.OnData = length => _time.Elapsed += TimeSpan.FromSeconds(0.002 + (length * 8 / hertz));
        ToolRun run = Run(linux: null, "--device ft232h");
        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(text, run.Text);
    }

    [Fact]
    public void The_last_line_is_the_command_that_lights_the_strip()
    {
        FakeLinux linux = new FakeLinux().WithBus(0, "acme,spi");
        TakeTime(linux, parentHz: 150e6);
        string[] arguments =
            ["--chip", "WS2812B", "--pixels", "60", "--board", "rockchip", "--parent-clock", "150 MHz"];
        Assert.EndsWith(
            "To light the strip:\n  apa10x show --device /dev/spidev0.0 --chip WS2812B --pixels 60 "
                + "--board rockchip --parent-clock '150 MHz' --pattern ruler\n",
            Run(linux, "--device /dev/spidev0.0", arguments).Succeeds().Text);
    }

    [Fact]
    public void A_strip_that_is_too_long_for_the_port_fails_the_check()
    {
        FakeLinux linux = new FakeLinux(FakeLinux.Pi4).WithBus(0, PiController);
        TakeTime(linux, parentHz: 500e6);
        ToolRun run = Run(linux, "--device /dev/spidev0.0 --pixels 500");
        Assert.Equal(1, run.ExitCode);
        Assert.Matches("bufsiz=8192.*\nOnce that is mended", run.Text);
    }

    [Theory]
    [InlineData("--device spi0", "is not a device")]
    [InlineData("--device /dev/spidev0.0 --chip apa10", "Unknown chip")]
    [InlineData("--device ft232h --parent-clock 24MHz", "--parent-clock does not describe")]
    public void Bad_arguments_are_refused_before_the_report(string arguments, string message) =>
        Run(CreateHealthyPi4(), arguments).IsRefused(message);

    [Fact]
    public void With_no_device_it_says_that_none_was_checked() =>
        ExpectAll(Run(CreateHealthyPi4(), "--board pi4"), "Add --device");

    [Theory]
    [InlineData("/dev/spidev1.0", "add dtoverlay=spi1-1cs")]
    [InlineData("/dev/spidev1.2", "add dtoverlay=spi1-3cs")]
    [InlineData("/dev/spidev4.0", "add dtoverlay=spi4-1cs")]
    [InlineData("/dev/spidev0.1", "add dtparam=spi=on")]
    public void A_missing_node_gets_the_line_that_turns_its_own_bus_on(string node, string cure)
    {
        ToolRun run = Run(new FakeLinux(FakeLinux.Pi4) { OpenErrno = 2 }, $"--chip apa102 --device {node}");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains(cure, Assert.Single(run.Text.Split('\n'), line => line.Contains("Enable SPI")));
    }

    [Theory]
    [InlineData("--bus 3", "is on bus 0")]
    [InlineData("", "core_freq_min=500")]
    public void What_show_would_refuse_fails_the_check_and_nothing_is_sent(string flags, string cure)
    {
        FakeLinux linux = new FakeLinux(FakeLinux.Pi4, "4096", "arm_64bit=1").WithBus(0, PiController);
        linux.Files["/sys/devices/system/cpu/cpu0/cpufreq/scaling_governor"] = "ondemand";
        ToolRun run = Run(linux, $"--device /dev/spidev0.0 {flags}");
        Assert.Contains(cure, run.Text);
        Assert.Equal((1, 0), (run.ExitCode, linux.Transfers.Count));
    }

    [Theory]
    [InlineData(19, 0, "GPIO18 and a state machine are free")]
    [InlineData(18, 1, "-> GPIO18 is in use")]
    public void The_packages_own_file_is_checked_on_the_PIO_and_no_pin_changes(int taken, int exitCode, string text)
    {
        var pio = new FakePio { TakenPins = [taken] };
        string file = Path.Combine(Workspace.Repository, "packaging", "leds.json");
        ToolRun run = ToolRun.Of([], host => host with { OpenPio = () => pio }, "doctor --config", file);
        Assert.Contains(text, run.Text);
        Assert.Equal((exitCode, true), (run.ExitCode, pio.IsClosed));
        Assert.DoesNotContain(FakePio.SetPinFunction, pio.Requests);
        Assert.Empty(ToolRun.Of("timing --config", file).Succeeds().Error);
    }

    [Fact]
    public void Only_a_Pi_5_has_its_PIO_listed()
    {
        _openPio = () => throw new UnauthorizedAccessException("Join the group gpio.");
        ExpectAll(Run(new FakeLinux(FakeLinux.Pi5)), "/dev/pio0: cannot be opened\n  -> Join the group gpio.");
        Assert.DoesNotContain("pio0", Run(CreateHealthyPi4()).Text);

        _openPio = () => new FakePio();
        ExpectAll(Run(new FakeLinux(FakeLinux.Pi5)), "/dev/pio0: can be opened");
    }

    private static FakeLinux CreateHealthyPi4() =>
        new FakeLinux(FakeLinux.Pi4, "65536", "core_freq_min=500").WithBus(0, PiController);

    private static void ExpectAll(ToolRun run, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, run.Succeeds().Text));

    /// <summary>Gives the bus an even divider, and each call a fixed cost of 5 ms.</summary>
    private void TakeTime(FakeLinux linux, double parentHz, double share = 1, int clocksPerByte = 8) =>
        linux.OnTransfer = (length, requestedHz) =>
        {
            double hertz = share * parentHz / (2 * Math.Ceiling(parentHz / requestedHz / 2));
            _time.Elapsed += TimeSpan.FromSeconds(0.005 + (length * clocksPerByte / hertz));
        };

    private ToolRun Run(FakeLinux? linux, string arguments = "", params string[] more) => ToolRun.Of(
        [],
        host => host.On(new(linux, _ftdi.CreateContext)) with { Time = _time, OpenPio = _openPio },
        $"doctor {arguments}",
        more);
}
