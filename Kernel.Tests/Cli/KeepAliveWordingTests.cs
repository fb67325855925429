namespace Apa10x.Tests.Cli;

public class KeepAliveWordingTests
{
    [Fact]
    public void A_keep_alive_against_noise_does_not_say_that_the_chip_loses_its_pixels()
    {
        var encoder = new LedEncoder(Chip.Ws2812b, new() { KeepAliveMilliseconds = 500 });
        string[] messages =
        [
            string.Join('\n', encoder.Warnings),
            ToolRun.Of("show --chip ws2812b --color red --keep-alive 500").Succeeds().Error,
        ];
        Assert.All(messages, message => Assert.Contains("500 ms", message));
        Assert.All(messages, message => Assert.DoesNotContain("loses", message));
    }
}
