using Apa10x.Cli;

namespace Apa10x.Tests.Cli;

/// <summary>Messages that tell a newcomer the real cause.</summary>
public class MessageTests
{
    [Theory]
    [InlineData("help show", "show --help")]
    [InlineData("help", "--help")]
    public void Help_is_a_command_too(string typed, string meant) =>
        Assert.Equal(ToolRun.Of(meant).Text, ToolRun.Of(typed).Succeeds().Text);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Standard_input_on_a_terminal_says_what_it_waits_for(bool isTerminal)
    {
        ToolRun run = ToolRun.Of(
            [1, 2, 3], host => host with { InputIsTerminal = isTerminal }, "show --chip ws2812b --pixels 1 --input -");
        Assert.Equal(isTerminal, run.Error.Contains("Waiting for data on standard input", StringComparison.Ordinal));
    }

    [Fact]
    public void An_error_wraps_between_words_on_a_terminal()
    {
        const string Mistake = "show --chip apa104 --color light blue";
        static Host Narrow(Host host) => host with { ErrorIsTerminal = true, GetTerminalSize = () => (40, 24) };
        string[] lines = ToolRun.Of([], Narrow, Mistake).Error.Split('\n', StringSplitOptions.TrimEntries);
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 39));
        Assert.Equal(ToolRun.Of(Mistake).Error.Trim(), string.Join(' ', lines).Trim());
    }

    [Theory]
    [InlineData("show --chip ws2812b", "Images/Files/64-bit.bmp", "64-bit bitmaps are not decoded")]
    [InlineData("show --chip ws2812b", "Images/Files/too-large.webp", "exceed the supported pixel limit")]
    [InlineData("decode --chip ws2801", "Captures/Files/one-channel.csv", "needs a clock signal too")]
    public void A_sound_file_that_cannot_be_used_is_not_called_damaged(string command, string file, string message) =>
        ToolRun.Of($"{command} --input", Find(file)).IsRefused(message);

    [Fact]
    public void DSViews_sample_count_gives_the_end_of_the_last_frame()
    {
        string capture = Find("Captures/Files/dsview-end.csv");
        string text = ToolRun.Of("decode --chip ws2812b --input", capture).Succeeds().Text;
        Assert.Contains("341256", text);
        Assert.DoesNotContain("partial", text);
    }

    private static string Find(string file) => Path.Combine(Workspace.Repository, "Kernel.Tests", file);
}
