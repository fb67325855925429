namespace Apa10x.Tests.Cli;

public class BoardOptionTests
{
    [Theory]
    [InlineData("--board allwinner", "at 6 MHz: 8 slots", "assumed to be 24 MHz")]
    [InlineData("--board rockchip --parent-clock 24MHz", "at 6 MHz: 8 slots", "")]
    [InlineData("--board pi4 --bus 3", "4 slots", "SPI3 has no DMA")]
    [InlineData("--board amlogic", "at 2.604", "cannot carry one-wire LEDs reliably")]
    [InlineData("--board jetson", "4 slots", "assumed to be 408 MHz")]
    public void Timing_models_the_named_board_and_bus(string arguments, string plan, string warning)
    {
        ToolRun run = ToolRun.Of($"timing --chip apa104 {arguments}").Succeeds();
        Assert.Contains(plan, run.Text);
        Assert.Contains(warning, run.Error);
        Assert.Equal(warning.Length == 0, run.Error.Length == 0);
    }

    [Theory]
    [InlineData("--bus 1", "Add --board")]
    [InlineData("--parent-clock 24MHz", "Add --board")]
    [InlineData("--board ft232h --bus 1", "--bus does not describe --board ft232h")]
    [InlineData("--board pi3 --bus 3", "Give a bus from 0 to 2")]
    [InlineData("--board pi5 --bus 10", "boot EEPROM")]
    [InlineData("--board pi4 --bus -1", "from 0 to 32767")]
    [InlineData("--board jetson --parent-clock 2GHz", "from 1 MHz to 1 GHz")]
    [InlineData("--board unknown --parent-clock 24MHz", "divider is not modelled")]
    [InlineData("--board jetson --pixels 2000", "breaks a transfer at 16384 bytes")]
    [InlineData("--board dpi", "--lanes")]
    public void A_board_that_cannot_be_is_refused(string arguments, string message) =>
        ToolRun.Of($"encode --chip apa104 --color red {arguments}").IsRefused(message);
}
