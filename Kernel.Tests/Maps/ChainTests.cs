using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Maps;

/// <summary>--skip, --reverse and --group, and the command that shows the order of the LEDs.</summary>
public class ChainTests
{
    [Theory]
    [InlineData(3, "--skip 2", null, "- - 0 1 2")]
    [InlineData(3, "--reverse", null, "2 1 0")]
    [InlineData(3, "--group 2", null, "0 0 1 1 2 2")]
    [InlineData(3, "--pixels 3 --skip 1 --reverse --group 2", null, "- 2 2 1 1 0 0")]
    [InlineData(4, "--matrix 2x2 --serpentine --skip 1 --reverse", null, "- 2 3 1 0")]
    [InlineData(4, "--matrix 2x2 --columns --group 2", null, "0 0 2 2 1 1 3 3")]
    [InlineData(3, "--skip 1 --reverse --group 2", "2 -1 0", "- 0 0 - - 2 2")]
    [InlineData(4, "--reverse", """{"width":2,"map":[1,2,-1,0]}""", "1 0 3")]
    public void The_chain_is_grouped_then_reversed_and_then_skipped(
        int pixels, string options, string? map, string shown) =>
        Assert.Equal(shown, NumberedFrame.Encode(pixels, options, map).Shown());

    [Fact]
    public void A_dark_first_LED_comes_before_100_in_reverse() => Assert.Equal(
        $"- {string.Join(' ', Enumerable.Range(0, 100).Reverse())}",
        NumberedFrame.Encode(100, "--pixels 100 --skip 1 --reverse").Shown());

    [Fact]
    public void The_power_limit_counts_the_58_LEDs_of_a_grid_of_17_by_7()
    {
        using var files = new Workspace();
        IEnumerable<int> leds = Enumerable.Range(0, 17 * 7).Select(i => i % 2 == 0 && i / 2 < 58 ? i / 2 : -1);
        File.WriteAllText(files["map"], $$"""{"width":17,"height":7,"map":[{{string.Join(',', leds)}}]}""");
        ToolRun run = ToolRun.Of($"{NumberedFrame.ToWire} --color white --max-current 2000 --map", files["map"]);
        Assert.Equal(Enumerable.Repeat((byte)142, 58 * 3), run.Succeeds().Output);
    }

    [Theory]
    [InlineData("--color red,blue --skip 1 --reverse --group 2", "  ff0000 0000ff\n")]
    [InlineData("--pattern rainbow --skip 3 --group 2", "0 timing violations")]
    [InlineData("--color red --pixels 3 --skip 1 --group 2", "3 pixels on 7 LEDs: 243 bytes")]
    [InlineData("--color red,blue,lime,white --group 2 --reverse --lanes 2", "ff0000 0000ff 00ff00 ffffff")]
    [InlineData("--color red,blue --lanes 4,3 --skip 1 --group 2", "  ff0000 0000ff ff0000\n")]
    [InlineData("--pattern rgb --pixels 12 --skip 3 --reverse", "0 timing violations")]
    public void The_terminal_draws_the_pixels(string options, string text) =>
        Assert.Contains(text, ToolRun.Of($"show --chip ws2812b {options}").Succeeds().Text);

    [Theory]
    [InlineData("--group 0", "--group is 0; give a value from 1")]
    [InlineData("--lanes 2,3 --group 2", "adds up to 5 LEDs, but the frame has 4")]
    [InlineData("--skip -1", "--skip is -1; give a value from 0")]
    [InlineData("--group 9000000", "would be 18000000 LEDs, over the limit")]
    public void A_bad_count_is_refused(string options, string message) =>
        NumberedFrame.Encode(2, options).IsRefused(message);

    [Fact]
    public void The_limit_of_the_simulated_strip_counts_LEDs() =>
        ToolRun.Of("show --chip ws2812b --color red --group 2000000").IsRefused("2000000 LEDs are over the limit");

    [Theory]
    [InlineData("--matrix 4x3 --serpentine", " 0  1  2  3\n 7  6  5  4\n 8  9 10 11\n")]
    [InlineData("--pixels 2 --skip 1 --group 2 --reverse", "3-4 1-2\n")]
    [InlineData("--pixels 3", "0 1 2\n")]
    public void The_map_command_prints_each_pixels_LEDs(string options, string picture) =>
        Assert.Equal(picture, ToolRun.Of($"map {options}").Succeeds().Text);

    [Fact]
    public void The_map_command_shows_gaps_and_repeats()
    {
        using var files = new Workspace();
        ToolRun run = ToolRun.Of("map --matrix 2x2 --map", files.Write("map", [.. "0 3 -1 0 1"u8])).Succeeds();
        Assert.Equal("0+3   4\n  .   1\n", run.Text);
        Assert.Equal("LEDs: 5 (1 dark). Pixels: 2x2 (1 with no LED).", run.Error.TrimEnd());
    }

    [Fact]
    public void What_the_map_command_prints_reads_back_as_a_grid()
    {
        const string Ring = "1 2 5 8 7 6 3 0";
        using var files = new Workspace();
        File.WriteAllText(files["map"], Ring);
        string picture = ToolRun.Of("map --matrix 3x3 --map", files["map"]).Succeeds().Text;
        Assert.Equal("7 0 1\n6 . 2\n5 4 3\n", picture);
        Assert.Equal(Ring, NumberedFrame.Encode(9, "--map-format grid", picture).Shown());
    }
}
