using System.CommandLine;
using System.Text.RegularExpressions;
using Apa10x.Cli;
using Apa10x.Cli.Commands;
using Apa10x.Cli.Help;

namespace Apa10x.Tests.Cli;

public partial class HelpTests
{
    private static readonly Command s_root = Tool.CreateRoot(new Host(Stream.Null, Stream.Null, TextWriter.Null));

    public static TheoryData<string> Commands => [.. s_root.Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Help_fits_the_terminal_and_loses_nothing(string name) => Assert.All([40, 60, 80, 200], columns =>
    {
        string help = Help(name, columns);
        Assert.All(help.Split('\n'), line => Assert.True(line.Length <= columns || !line.Trim().Contains(' '), line));

        var command = (ToolCommand)s_root.Subcommands.Single(each => each.Name == name);
        IEnumerable<string> rows =
            from option in command.Options
            where !option.Hidden
            select $"{option.Name} {option.HelpName} {GroupedHelp.Describe(option)}";
        Assert.All([command.Description!, .. rows, .. command.Examples], text =>
            Assert.Contains(Unwrap(text), Unwrap(help)));
    });

    [Fact]
    public void Help_uses_a_wide_terminal_and_80_columns_in_a_pipe()
    {
        Assert.InRange(Help("show", 120).Split('\n').Max(line => line.Length), 110, 120);
        Assert.Equal(Help("show", 80), ToolRun.Of("show -h").Succeeds().Text);
    }

    [Fact]
    public void The_options_are_grouped_with_the_most_used_first()
    {
        string help = Help("show", 200);
        Assert.Matches(@"\nMost used:\n  --chip NAME (?s:.*)\n  --device (?s:.*)\nColour:\n  --gamma ", help);
        Assert.DoesNotContain("\nPlaying:", Help("encode", 200));
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_tools_own_help_lists_each_command_with_an_example(string name) =>
        Assert.Matches($@"(?s)\n  {name} .*\nExamples:.*\n  apa10x {name}\b", ToolRun.Of("").Succeeds().Text);

    [Theory]
    [InlineData("shwo --chip apa104", "Unknown command 'shwo'. Did you mean 'show'? See 'apa10x --help'.")]
    [InlineData("enc", "Did you mean 'encode'?")]
    [InlineData("show ws2812b --color red", "Unexpected 'ws2812b'. Did you mean '--chip ws2812b'?")]
    [InlineData("show --chip apa104 clip.gif", "Did you mean '--input clip.gif'?")]
    [InlineData("show leds.json", "Did you mean '--config leds.json'?")]
    [InlineData("map star.xmodel", "Did you mean '--map star.xmodel'?")]
    [InlineData("apa102", "as in 'apa10x show --chip apa102 ...'")]
    [InlineData("--verison", "Unknown option '--verison'. Did you mean '--version'?")]
    [InlineData("frobnicate", "Unknown command 'frobnicate'. See")]
    [InlineData("--color red", "Give a command first, as in 'apa10x show --color ...'.")]
    [InlineData("--color red show --chip apa104", "Put --color after 'show'")]
    [InlineData("show --chip apa104 --colour red", "Unknown option '--colour'. Did you mean '--color'? See")]
    [InlineData("show --chpi apa104 --colour red", "apa10x: Unknown option '--chpi'. Did you mean '--chip'? See")]
    [InlineData("show --chip apa104 --brightnes=9", "'--brightnes'. Did you mean '--brightness'?")]
    [InlineData("show --chip apa104 --serp", "Did you mean '--serpentine'?")]
    [InlineData("show --chip apa104 --fsp 3", "Did you mean '--fps'?")]
    [InlineData("show -chip apa104", "Did you mean '--chip'?")]
    [InlineData("encode --chip apa104 -o x", "Did you mean '--output'?")]
    [InlineData("show --chip apa104 --xyz", "Unknown option '--xyz'. See 'apa10x show --help'.")]
    [InlineData("encode --chip apa104 --fps 3", "--fps is for show, not for encode.")]
    [InlineData("show --chip apa104 loop", "Unexpected 'loop'. Did you mean '--loop'?")]
    [InlineData("show --chip apa104 --color light blue", "Unexpected 'blue'. Each value follows its option")]
    [InlineData("show --chip apa104 --color purpel", "'purpel' is not a colour. Did you mean 'purple'?")]
    [InlineData("show --chip apa104 --color red,gren", "Did you mean 'green'?")]
    [InlineData("show --chip apa104 --color rde", "Did you mean 'red'?")]
    [InlineData("show --chip apa104 --color beef", "Write a name such as red")]
    [InlineData("show --chip apa104 --color windw", "Write a name such as red")]
    public void A_typo_gets_one_short_suggestion(string commandLine, string message)
    {
        ToolRun run = ToolRun.Of(commandLine);
        run.IsRefused(message);
        Assert.InRange(run.Error.Length, 0, 150);
    }

    [Fact]
    public void A_file_with_no_option_is_taken_to_be_the_input()
    {
        using var files = new Workspace();
        string photo = files.Write("photo.png", []);
        ToolRun.Of("show --chip apa104", photo).IsRefused($"Did you mean '--input {photo}'?");
    }

    private static string Help(string command, int columns)
    {
        Host OnTerminal(Host host) => host with { OutputIsTerminal = true, GetTerminalSize = () => (columns, 24) };
        return ToolRun.Of([], OnTerminal, $"{command} --help").Succeeds().Text;
    }

    private static string Unwrap(string text) => Breaks().Replace(text, " ");

    [GeneratedRegex(@"(\s|\\\n)+")]
    private static partial Regex Breaks();
}
