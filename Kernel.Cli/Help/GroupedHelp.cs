using System.CommandLine;
using System.CommandLine.Invocation;
using Apa10x.Cli.Commands;
using Apa10x.Cli.Options;
using static Apa10x.Cli.TextWrap;

namespace Apa10x.Cli.Help;

/// <summary>Writes the help. System.CommandLine's own has neither groups of options nor examples.</summary>
internal sealed class GroupedHelp(Host host) : SynchronousCommandLineAction
{
    private const string Indent = "  ";
    private const string HangingIndent = "      ";
    private const int RedirectedWidth = 80;

    /// <summary>Where descriptions begin. A label that does not fit before it gets a line of its own.</summary>
    private const int Column = 28;

    /// <summary>In a window that is narrower than this, every description goes under its label.</summary>
    private const int LeastWidthForColumns = 58;

    /// <summary>What lets an example go on in the next line of a shell.</summary>
    private const string Continuation = " \\";

    public override bool ClearsParseErrors => true;

    private int Width => host.OutputIsTerminal ? host.GetTerminalSize().Columns : RedirectedWidth;

    public static string Label(Option option) => $"{option.Name} {option.HelpName}".TrimEnd();

    public static string Describe(Option option) =>
        (option.Required ? "Required. " : "") + (option.Description ?? SettingsOptions.Describe(option));

    public override int Invoke(ParseResult parseResult)
    {
        Command command = parseResult.CommandResult.Command;
        ToolCommand[] commands = [.. command.Subcommands.OfType<ToolCommand>()];
        var own = command as ToolCommand;

        List<string> lines = Fill(command.Description!, firstIndent: "", indent: "");
        lines.Add($"\nUsage:\n{Indent}apa10x {own?.Name ?? "COMMAND"} [options]");
        if (own is null)
        {
            lines.AddRange(["\nCommands:", .. commands.SelectMany(each => FormatRow(each.Name, each.Description!))]);
        }

        foreach (IGrouping<string, Option> group in own?.Groups ?? command.Options.GroupBy(_ => "Options"))
        {
            lines.AddRange([$"\n{group.Key}:", .. group.SelectMany(each => FormatRow(Label(each), Describe(each)))]);
        }

        IEnumerable<string> examples = own?.Examples ?? commands.Select(each => each.Examples[0]);
        lines.AddRange(["\nExamples:", .. examples.Select(FormatExample)]);
        lines.ForEach(parseResult.InvocationConfiguration.Output.WriteLine);
        return ExitCode.Success;
    }

    private List<string> FormatRow(string label, string description)
    {
        string indent = Width >= LeastWidthForColumns ? new string(' ', Column) : HangingIndent;
        string start = $"{Indent}{label}  ".PadRight(Column);
        return start.Length == indent.Length
            ? Fill(description, start, indent)
            : [.. Fill(label, Indent, Indent), .. Fill(description, indent, indent)];
    }

    /// <summary>Breaks a line only before an option or a pipe, so that each option stays beside its value.</summary>
    private string FormatExample(string example)
    {
        string[] pieces = example.Replace(" -", "\n-").Replace(" |", "\n|").Split('\n');
        return string.Join($"{Continuation}\n", Wrap(pieces, Indent, HangingIndent, Width - Continuation.Length));
    }

    private List<string> Fill(string text, string firstIndent, string indent) =>
        Wrap(text.Split(' '), firstIndent, indent, Width);
}
