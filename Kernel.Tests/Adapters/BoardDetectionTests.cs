namespace Apa10x.Tests.Adapters;

/// <summary>What the port reads from the running system.</summary>
public class BoardDetectionTests
{
    private const string PiController = "brcm,bcm2835-spi";
    private const string Device = "/sys/class/spi_master/spi0/device";

    /// <summary>In the layout of Linux 6.12, with narrower gaps.</summary>
    private const string Clocks = """
                        enable  prepare  protect                      duty  hardware             connection
           clock         count    count    count    rate  accuracy phase  cycle  enable  consumer   id
        ---------------------------------------------------------------------------------------------------
         xin24m           3  3  0  24000000   0  0  50000  Y  deviceless    no_connection_id
            pll_p         2  2  0  204000000  0  0  50000  Y  deviceless    no_connection_id
               pclk_spi0  1  1  0  100000000  0  0  50000  Y  ff100000.spi  apb_pclk
               sbc1       1  1  0  12000000   0  0  50000  Y  ff100000.spi  spi
            clk_spi0      1  1  0  99000000   0  0  50000  Y  ff110000.spi  spiclk
            clk_spi2      1  1  0  150000000  0  0  50000  Y  deviceless    no_connection_id
                                                              ff100000.spi  spiclk
        """;

    private const string ClocksWithNoConsumers = """
           clock         count    count    count    rate  accuracy phase  cycle
         xin24m           3  3  0  24000000   0  0  50000
            sclk_spi0     1  1  0  148500000  0  0  50000
        """;

    [Theory]
    [InlineData("raspberrypi,model-b-plus\0brcm,bcm2835\0", SpidevBoard.Pi1)]
    [InlineData("raspberrypi,model-zero-w\0brcm,bcm2835\0", SpidevBoard.Pi0)]
    [InlineData("raspberrypi,model-zero-2-w\0brcm,bcm2837\0", SpidevBoard.Pi0)]
    [InlineData("raspberrypi,2-model-b-rev2\0brcm,bcm2837\0", SpidevBoard.Pi2)]
    [InlineData("raspberrypi,3-model-b-plus\0brcm,bcm2837\0", SpidevBoard.Pi3)]
    [InlineData("raspberrypi,400\0brcm,bcm2711\0", SpidevBoard.Pi4)]
    [InlineData(FakeLinux.Pi5, SpidevBoard.Pi5)]
    [InlineData(null, SpidevBoard.Unknown)]
    public void A_Pi_is_found_from_the_device_tree_or_named(string? compatible, SpidevBoard board)
    {
        Assert.Equal(board, new FakeLinux(compatible).OpenPort().Profile.Board);
        Assert.Equal(SpidevBoard.Pi3, new FakeLinux(compatible).OpenPort(board: SpidevBoard.Pi3).Profile.Board);
    }

    [Theory]
    [InlineData(null, "allwinner,sun50i-h616-spi\0allwinner,sun8i-h3-spi", SpidevBoard.Allwinner, 65, 1 << 20)]
    [InlineData(null, "allwinner,sun6i-a31-spi", SpidevBoard.Allwinner, 129, 1 << 20)]
    [InlineData(null, "rockchip,rk3588-spi\0rockchip,rk3066-spi", SpidevBoard.Rockchip, 64, 65_535)]
    [InlineData(null, "ti,omap4-mcspi", SpidevBoard.Beaglebone, 160, 65_535)]
    [InlineData(null, "ti,am654-mcspi\0ti,omap4-mcspi", SpidevBoard.Beaglebone, 160, 4095)]
    [InlineData(null, "amlogic,meson-gx-spicc", SpidevBoard.Amlogic, 0, 1 << 20)]
    [InlineData(null, "nvidia,tegra210-spi\0nvidia,tegra114-spi", SpidevBoard.Jetson, 257, 16_384)]
    [InlineData(FakeLinux.Pi4, PiController, SpidevBoard.Pi4, 96, 65_532)]
    [InlineData(FakeLinux.Pi5, "snps,dw-apb-ssi", SpidevBoard.Pi5, 0, 1 << 20)]
    [InlineData("acme,soc", "snps,dw-apb-ssi", SpidevBoard.Unknown, 96, 65_532)]
    [InlineData(FakeLinux.Pi4, "spi-gpio", SpidevBoard.Unknown, 96, 65_532)]
    public void The_controller_decides(string? machine, string controller, SpidevBoard board, int min, int max)
    {
        SpidevProfile profile = new FakeLinux(machine, "1048576").WithBus(0, controller).OpenPort().Profile;
        Assert.Equal((board, min, max), (profile.Board, profile.MinTransferLength, profile.MaxTransferLength));
    }

    [Theory]
    [InlineData("allwinner,sun20i-d1-spi\0allwinner,sun50i-r329-spi", 3_300_000, 1)]
    [InlineData("amlogic,meson-g12a-spicc", 3_300_000, 1)]
    [InlineData("amlogic,meson-axg-spicc", 166_666_667, 52)]
    public void A_later_controller_of_a_family_has_its_own_clock(string controller, int baseHz, int divider)
    {
        SpidevProfile profile = new FakeLinux().WithBus(0, controller).OpenPort().Profile;
        Assert.Equal((new SpiClock(baseHz, divider), true), (profile.GetActualClock(3_300_000), profile.IsAssumed));
    }

    [Fact]
    public void A_container_that_hides_the_device_tree_still_shows_the_controller()
    {
        var linux = new FakeLinux();
        linux.Files[$"{Device}/uevent"] = "DRIVER=x\nOF_COMPATIBLE_0=ti,am654-mcspi\nOF_COMPATIBLE_N=1\n";
        Assert.Equal(4095, linux.OpenPort().MaxTransferLength);
    }

    [Theory]
    [InlineData("rockchip,rk3066-spi", Clocks, 150_000_000, false)]
    [InlineData("rockchip,rk3066-spi", ClocksWithNoConsumers, 148_500_000, false)]
    [InlineData("nvidia,tegra210-spi", Clocks, 204_000_000, false)]
    [InlineData("nvidia,tegra210-spi", ClocksWithNoConsumers, 408_000_000, true)]
    [InlineData("rockchip,rk3066-spi", " clk_spi0 0 0 0 0 0 0 50000", 200_000_000, true)]
    [InlineData("rockchip,rk3066-spi", null, 200_000_000, true)]
    [InlineData("ti,omap4-mcspi", null, 48_000_000, false)]
    [InlineData("ti,am654-mcspi\0ti,omap4-mcspi", null, 48_000_000, true)]
    public void The_parent_clock_is_read_where_it_shows(string controller, string? summary, int hertz, bool isAssumed)
    {
        FakeLinux linux = new FakeLinux().WithBus(0, controller);
        linux.Files["/sys/kernel/debug/clk/clk_summary"] = summary;
        SpidevProfile profile = linux.OpenPort().Profile;
        Assert.Equal((hertz, isAssumed), (profile.ParentClockHz, profile.IsAssumed));
        Assert.Equal(isAssumed, profile.TimingWarnings.Count > 0);
    }

    [Theory]
    [InlineData(0, true, false)]
    [InlineData(0, false, true)]
    [InlineData(3, false, true)]
    [InlineData(3, true, false)]
    public void The_device_tree_tells_whether_a_bus_has_DMA(int bus, bool hasDmas, bool pauses)
    {
        FakeLinux linux = new FakeLinux(FakeLinux.Pi4).WithBus(bus, PiController, hasDmas);
        using var strip = new LedStrip(linux.OpenPort($"/dev/spidev{bus}.0"), Chip.Apa104, 10);
        Assert.Equal(pauses ? 4 : 3, strip.Waveform!.Symbols.Slots);
        Assert.Equal(pauses, strip.Warnings.Any(warning => warning.Contains("no DMA", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("6.6.51+rpt-rpi-v8\n", true, false)]
    [InlineData("6.6.51+rpt-rpi-v8\n", false, true)]
    [InlineData("5.4.83-v7l+\n", false, false)]
    public void A_bus_that_got_no_DMA_channel_shows_from_Linux_5_6(string kernel, bool hasLink, bool pauses)
    {
        FakeLinux linux = new FakeLinux(FakeLinux.Pi4).WithBus(0, PiController);
        linux.Files["/proc/sys/kernel/osrelease"] = kernel;
        linux.Files[$"{Device}/uevent"] = "";
        linux.Files[$"{Device}/dma:tx"] = hasLink ? "" : null;
        Assert.Equal(pauses, linux.OpenPort().MayPauseBetweenBytes);
    }

    [Fact]
    public void The_auxiliary_controller_is_known_under_any_name_or_number()
    {
        FakeLinux linux = new FakeLinux(FakeLinux.Pi4).WithBus(4, "brcm,bcm2835-aux-spi", hasDmas: false);
        linux.Links["/dev/leds"] = "spidev4.1";
        Assert.Contains("SPI4 is this Pi's auxiliary", string.Concat(linux.OpenPort("/dev/leds").TimingWarnings));
    }

    [Theory]
    [InlineData(FakeLinux.Pi5, "/dev/spidev10.0", null)]
    [InlineData(FakeLinux.Pi5, "/dev/spidev10.0", SpidevBoard.Unknown)]
    [InlineData(FakeLinux.Pi5, "/dev/link", null)]
    [InlineData(null, "/dev/spidev10.0", null)]
    [InlineData(null, "/dev/spidev0.0", null)]
    public void A_Pi_5s_boot_EEPROM_is_never_opened(string? machine, string path, SpidevBoard? board)
    {
        FakeLinux linux = new FakeLinux(machine).WithBus(10, PiController, hasDmas: false);
        linux.Links["/dev/link"] = "spidev10.0";

        // A container was given the EEPROM's node under the header's name.
        linux.DeviceNumbers["/dev/spidev0.0"] = "153:0";
        linux.Links["/sys/dev/char/153:0"] = "spidev10.0";

        string message = Assert.Throws<IOException>(() => linux.OpenPort(path, board)).Message;
        Assert.All(["boot EEPROM", "bus is /dev/spidev0.0", "dtparam=spi=on"], part => Assert.Contains(part, message));
        Assert.Empty(linux.Opened);
    }

    [Fact]
    public void Another_boards_bus_10_opens() => Assert.Equal(
        SpidevBoard.Rockchip,
        new FakeLinux().WithBus(10, "rockchip,rk3066-spi").OpenPort("/dev/spidev10.0").Profile.Board);

    [Theory]
    [InlineData(FakeLinux.Pi4, "5000", 4992)]
    [InlineData(FakeLinux.Pi4, "1000000", 65_532)]
    [InlineData("nvidia,tegra210", "65536", 16_384)]
    [InlineData(null, "junk", 4096)]
    public void The_limit_is_the_smaller_of_bufsiz_and_the_controllers(string? machine, string bufsiz, int limit) =>
        Assert.Equal(limit, new FakeLinux(machine, bufsiz).OpenPort().MaxTransferLength);

    [Fact]
    public void The_real_controllers_limit_holds_whatever_board_is_named() => Assert.Equal(
        16_384,
        new FakeLinux("nvidia,tegra210", "65536").OpenPort(board: SpidevBoard.Unknown).MaxTransferLength);
}
