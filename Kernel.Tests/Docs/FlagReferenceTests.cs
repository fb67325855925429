using System.CommandLine;
using System.Text;
using Apa10x.Cli;
using Apa10x.Cli.Commands;
using Apa10x.Cli.Help;
using Apa10x.Cli.Options;

namespace Apa10x.Tests.Docs;

public class FlagReferenceTests
{
    /// <summary>The help of --device has the forms of the system that it runs on.</summary>
    [UnixFact]
    public void The_reference_has_every_command_and_flag()
    {
        Command root = Tool.CreateRoot(new Host(Stream.Null, Stream.Null, TextWriter.Null));
        ToolCommand[] commands = [.. root.Subcommands.OfType<ToolCommand>()];
        OptionGroup[] shared = new SettingsOptions(Enum.GetValues<SettingTopic>()).Groups;
        HashSet<string> sharedNames = [.. shared.SelectMany(group => group.Options, (_, option) => option.Name)];

        var page = new StringBuilder("# Commands and flags\n\n");
        page.Append("This page is generated from the code. [The guide](../guides/tool.md) explains the tool.\n");
        foreach (ToolCommand command in commands)
        {
            page.Append($"\n## {command.Name}\n\n{command.Description}");
            string[] names = [.. command.Options.Select(option => option.Name)];
            page.Append(names.Contains("--config") ? " It takes all [the settings](#settings)."
                : names.Contains("--chip") ? " It takes [the settings](#settings) of the chip, the port and the line."
                : "");
            page.Append($"\n\n```sh\n{string.Join('\n', command.Examples)}\n```\n");
            AppendTable(page, command.Options.Where(option => !sharedNames.Contains(option.Name)));
        }

        page.Append("\n## Settings\n\nMost stand for a key of a [settings file](../guides/settings.md).\n");
        foreach (IGrouping<string, OptionGroup> groups in shared.GroupBy(group => group.Title))
        {
            page.Append($"\n### {groups.Key}\n");
            AppendTable(page, groups.SelectMany(group => group.Options));
        }

        GeneratedFile.AssertCurrent("docs/reference/flags.md", page.ToString());
    }

    private static void AppendTable(StringBuilder page, IEnumerable<Option> options)
    {
        static string Escape(string text) => text.Replace("|", @"\|");

        string rows = string.Concat(
            from option in options
            select $"| `{Escape(GroupedHelp.Label(option))}` | {Escape(GroupedHelp.Describe(option))} |\n");
        page.Append(rows is "" ? "" : $"\n| Flag | Meaning |\n|---|---|\n{rows}");
    }
}
