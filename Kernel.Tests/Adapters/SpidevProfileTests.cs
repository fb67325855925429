namespace Apa10x.Tests.Adapters;

public class SpidevProfileTests
{
    [Theory]
    [InlineData("raspberrypi,model-b-plus\0brcm,bcm2835\0", SpidevBoard.Pi1)]
    [InlineData("raspberrypi,model-zero-w\0brcm,bcm2835\0", SpidevBoard.Pi0)]
    [InlineData("raspberrypi,model-zero-2-w\0brcm,bcm2837\0", SpidevBoard.Pi0)]
    [InlineData("raspberrypi,2-model-b-rev2\0brcm,bcm2837\0", SpidevBoard.Pi2)]
    [InlineData("raspberrypi,3-model-b-plus\0brcm,bcm2837\0", SpidevBoard.Pi3)]
    [InlineData("raspberrypi,400\0brcm,bcm2711\0", SpidevBoard.Pi4)]
    [InlineData("raspberrypi,5-model-b\0brcm,bcm2712\0", SpidevBoard.Pi5)]
    [InlineData(null, SpidevBoard.Unknown)]
    public void The_board_is_found_from_the_device_tree_or_named(string? compatible, SpidevBoard board)
    {
        Assert.Equal(board, new FakeLinux(compatible).OpenPort().Profile.Board);
        Assert.Equal(SpidevBoard.Pi3, new FakeLinux(compatible).OpenPort(board: SpidevBoard.Pi3).Profile.Board);
    }

    [Theory]
    [InlineData(SpidevBoard.Pi5, null, 200, new[] { 92, 84, 80, 68, 64, 32 })]
    [InlineData(SpidevBoard.Pi2, null, 250, new[] { 114, 106, 100, 84, 80, 40 })]
    [InlineData(SpidevBoard.Pi3, null, 400, new[] { 182, 168, 160, 134, 126, 64 })]
    [InlineData(SpidevBoard.Pi3, "core_freq=250", 250, new[] { 114, 106, 100, 84, 80, 40 })]
    [InlineData(SpidevBoard.Pi4, null, 500, new[] { 228, 210, 200, 168, 158, 80 })]
    [InlineData(SpidevBoard.Pi4, "[pi4]\r\nhdmi_enable_4kp60=1\r\n", 550, new[] { 250, 230, 220, 184, 172, 86 })]
    public void Dividers_are_rounded_up_to_even(SpidevBoard board, string? config, int megahertz, int[] dividers) => Assert.Equal(
        dividers.Select(divider => new SpiClock(megahertz * 1_000_000, divider)),
        ((int[])[2_200_000, 2_400_000, 2_500_000, 3_000_000, 3_200_000, 6_400_000]).Select(new FakeLinux(config: config).OpenPort(board: board).GetActualClock));

    [Fact]
    public void Requests_out_of_range_give_the_nearest_clock()
    {
        var pi = new SpidevProfile(SpidevBoard.Pi4);
        Assert.Equal([new SpiClock(500_000_000, 65_536), new SpiClock(250_000_000)], [pi.GetActualClock(1), pi.GetActualClock(int.MaxValue)]);
    }

    [Theory]
    [InlineData(FakeLinux.Pi4, "5000", 4992)]
    [InlineData(FakeLinux.Pi4, "1000000", 65_532)]
    [InlineData("brcm,bcm2712", "1048576", 1_048_576)]
    [InlineData("nvidia,tegra210", "65536", 16_384)]
    [InlineData(null, "junk", 4096)]
    public void The_limit_is_the_smaller_of_aligned_bufsiz_and_the_controllers(string? compatible, string bufsiz, int limit) =>
        Assert.Equal(limit, new FakeLinux(compatible, bufsiz).OpenPort().MaxTransferLength);

    [Fact]
    public void Beyond_the_controllers_limit_the_cure_is_not_bufsiz() =>
        Assert.Contains("several ports", Assert.Throws<ArgumentException>(() => new LedStrip(new FakeLinux(FakeLinux.Pi4).OpenPort(), Chip.Apa104, 8000)).Message);

    [Theory]
    [InlineData(SpidevBoard.Pi4, null, true)]
    [InlineData(SpidevBoard.Pi0, null, true)]
    [InlineData(SpidevBoard.Pi4, "core_freq=500\ncore_freq_min=500 # for the LEDs", false)]
    [InlineData(SpidevBoard.Pi4, "#core_freq_min=500\n[pi3]\ncore_freq_min=500", true)]
    [InlineData(SpidevBoard.Pi4, "[cm5]\n[all]\nforce_turbo=1", false)]
    [InlineData(SpidevBoard.Pi3, "core_freq=250", false)]
    [InlineData(SpidevBoard.Pi2, null, false)]
    [InlineData(SpidevBoard.Pi5, null, false)]
    public void A_core_clock_that_scales_gets_a_warning(SpidevBoard board, string? config, bool warns) =>
        Assert.Equal(warns, new FakeLinux(config: config).OpenPort(board: board).TimingWarnings.Any(warning => warning.Contains("core_freq_min=", StringComparison.Ordinal)));

    [Theory]
    [InlineData(SpidevBoard.Pi4, "/dev/spidev1.0", Chip.Ws2812b, true)]
    [InlineData(SpidevBoard.Pi4, "/dev/leds", Chip.Ws2812b, true)]
    [InlineData(SpidevBoard.Pi4, "/dev/spidev1.0", Chip.Apa102, false)]
    [InlineData(SpidevBoard.Pi4, "/dev/spidev3.0", Chip.Ws2812b, false)]
    [InlineData(SpidevBoard.Pi5, "/dev/spidev1.0", Chip.Ws2812b, false)]
    public void A_one_wire_strip_on_the_auxiliary_controller_is_sent_to_SPI0(SpidevBoard board, string path, Chip chip, bool warns)
    {
        using var strip = new LedStrip(new FakeLinux { Files = { ["/dev/leds"] = "/dev/spidev2.1" } }.OpenPort(path, board), chip, 10);
        Assert.Equal(warns, strip.Warnings.Any(warning => warning.Contains("Use SPI0", StringComparison.Ordinal)));
    }

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Every_chip_has_a_plan_on_every_board(Chip chip) => Assert.All(
        [.. Enum.GetValues<SpidevBoard>().Select(board => new SpidevProfile(board)), Ft232HPort.DefaultProfile],
        profile => Assert.True(new LedEncoder(chip, null, profile).Waveform is null or { Fits: true }));
}
