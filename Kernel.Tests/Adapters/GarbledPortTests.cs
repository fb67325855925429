using System.Runtime.InteropServices;
using Apa10x.Simulation;
using Apa10x.Spidev;

namespace Apa10x.Tests.Adapters;

/// <summary>A port that is known to garble the LEDs is refused before a byte is sent.</summary>
public class GarbledPortTests
{
    private const string Pi3 = "raspberrypi,3-model-b\0brcm,bcm2837\0";
    private const string Zero2 = "raspberrypi,model-zero-2-w\0brcm,bcm2837\0";
    private const string CpuClock = "/sys/devices/system/cpu/cpu0/cpufreq";
    private const string Stock = "dtparam=spi=on";

    [Theory]
    [InlineData(FakeLinux.Pi4, 500)]
    [InlineData(Pi3, 400)]
    [InlineData(Zero2, 400)]
    public void A_core_clock_that_falls_is_refused_with_its_cure(string model, int megahertz) =>
        AssertRefused(CreatePi(model, Stock, "ondemand\n"), "/dev/spidev0.0", $"core_freq_min={megahertz}");

    [Theory]
    [InlineData("core_freq_min=500", "ondemand", null, 0)]
    [InlineData(Stock, "performance\n", null, 0)]
    [InlineData(Stock, "schedutil", "1800000", 0)]
    [InlineData(Stock, null, null, 1)]
    [InlineData(null, "ondemand", null, 1)]
    [InlineData("core_freq_min=500\n[gpio4=1]\ncore_freq=600", "ondemand", null, 1)]
    public void A_clock_that_is_held_opens_and_one_in_doubt_gets_a_warning(
        string? config, string? governor, string? leastKilohertz, int warnings)
    {
        FakeLinux linux = CreatePi(FakeLinux.Pi4, config, governor);
        linux.Files[$"{CpuClock}/scaling_min_freq"] = leastKilohertz ?? "600000";
        linux.Files[$"{CpuClock}/cpuinfo_max_freq"] = "1800000";
        using var strip = new LedStrip(linux.OpenPort(), Chip.Ws2812b, 10);
        Assert.Equal(warnings, strip.Warnings.Count);
        Assert.DoesNotContain(strip.Warnings, text => text.Contains("refused"));
    }

    [Theory]
    [InlineData(1, "brcm,bcm2835-aux-spi", "Use SPI0")]
    [InlineData(2, "brcm,bcm2835-aux-spi", "Use SPI0")]
    [InlineData(0, "amlogic,meson-axg-spicc", "Use clocked LEDs")]
    public void A_bus_that_cannot_carry_one_wire_LEDs_is_refused(int bus, string controller, string cure)
    {
        string? machine = controller.StartsWith("brcm", StringComparison.Ordinal) ? FakeLinux.Pi4 : null;
        FakeLinux linux = CreatePi(machine, "force_turbo=1", "ondemand").WithBus(bus, controller, hasDmas: false);
        AssertRefused(linux, $"/dev/spidev{bus}.0", cure);
    }

    [Fact]
    public void Planning_with_no_hardware_works_and_says_what_opening_would_refuse()
    {
        var profile = new SpidevProfile(SpidevBoard.Pi4);
        using var strip = new LedStrip(new SimulatedStrip(Chip.Ws2812b, 1, new() { Port = profile }), Chip.Ws2812b, 1);
        Assert.All(
            [strip.Warnings, new LedEncoder(Chip.Ws2812b, null, profile).Warnings],
            warnings => Assert.Matches("core_freq_min=500.*opening the port is refused", Assert.Single(warnings)));
    }

    [Theory]
    [InlineData("/dev/spidev0.0")]
    [InlineData("/dev/spidev0.1")]
    public void A_bus_in_use_is_refused_until_it_is_closed(string second)
    {
        var linux = new FakeLinux(FakeLinux.Pi5) { Locks = [] };
        using (SpidevPort first = linux.OpenPort("/dev/spidev0.0"))
        {
            Assert.Contains("is in use", Assert.Throws<IOException>(() => linux.OpenPort(second)).Message);
            Assert.Equal((2, 1), (linux.Settings.Count, linux.OpenHandles));
            linux.OpenPort("/dev/spidev1.0").Dispose();
        }

        linux.OpenPort(second).Dispose();
    }

    [LinuxFact]
    public void The_kernel_gives_the_lock_of_a_node_or_a_folder_to_one_holder()
    {
        using var files = new Workspace();
        foreach (string path in new[] { files.Folder, files.Write("node", []) })
        {
            int TryAnother()
            {
                int result = Linux.Instance.Lock(path, out SafeHandle handle);
                handle.Dispose();
                return result;
            }

            Assert.Equal(0, Linux.Instance.Lock(path, out SafeHandle first));
            Assert.Equal(-SpidevErrors.EWOULDBLOCK, TryAnother());
            first.Dispose();

            // A process that another test starts has a copy of the handle until it has loaded its program.
            Assert.True(SpinWait.SpinUntil(() => TryAnother() == 0, TimeSpan.FromSeconds(30)));
        }
    }

    [Fact]
    public void SPI0_is_refused_while_DPI_drives_its_pins()
    {
        var linux = new FakeLinux(FakeLinux.Pi4) { Files = { ["/sys/class/drm/card1-DPI-1/enabled"] = "enabled\n" } };
        Assert.Contains("The DPI output is on", Assert.Throws<IOException>(() => linux.OpenPort()).Message);
        Assert.Empty(linux.Opened);
    }

    [Theory]
    [InlineData("zero2w", "pi0")]
    [InlineData("Raspberry Pi Zero 2 W", "pi0")]
    [InlineData("pi-zero-2-w", "pi0")]
    [InlineData("RPi3B+", "pi3")]
    [InlineData("Raspberry Pi 4 Model B", "pi4")]
    [InlineData("pi400", "pi4")]
    [InlineData("CM5", "pi5")]
    [InlineData("jetson-nano", "jetson")]
    [InlineData("pi6", "pi6")]
    public void A_board_goes_by_the_names_that_people_use(string name, string board) =>
        Assert.Equal(board, BoardCatalog.ResolveAlias(name));

    private static FakeLinux CreatePi(string? model, string? config, string? governor) =>
        new(model, config: config) { Files = { [$"{CpuClock}/scaling_governor"] = governor } };

    private static void AssertRefused(FakeLinux linux, string path, string cure)
    {
        var error = Assert.Throws<TimingException>(() => new LedStrip(linux.OpenPort(path), Chip.Ws2812b, 10));
        Assert.Matches($"{cure}.*set AcceptTimingViolations", error.Message);
        Assert.Equal((0, 0), (linux.Transfers.Count, linux.OpenHandles));

        var settings = new LedSettings { Chip = "ws2812b", Pixels = 10, Device = path };
        LedController OpenController() => LedController.Open(settings, device => linux.OpenPort(device));
        Assert.Contains(cure, Assert.Throws<LedSettingsException>(OpenController).Message);
        Assert.Equal((0, 0), (linux.Transfers.Count, linux.OpenHandles));
        settings.AcceptTimingViolations = true;
        OpenController().Dispose();

        using SpidevPort port = linux.OpenPort(path);
        Assert.Throws<TimingException>(() => new LedEncoder(Chip.Apa104, null, port));
        Assert.Empty(new LedEncoder(Chip.Apa102, null, port).Warnings);
        var accepted = new LedEncoder(Chip.Apa104, new() { AcceptTimingViolations = true }, port);
        Assert.Contains(accepted.Warnings, text => text.Contains(cure));
    }
}
