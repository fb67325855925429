using System.CommandLine;
using Apa10x.Cli.Commands;
using static Apa10x.Cli.TextWrap;

namespace Apa10x.Cli.Help;

/// <summary>Writes the help of the tool or of a command, wrapped at a width.</summary>
internal sealed class HelpWriter(TextWriter output, int width)
{
    private const string Indent = "  ";
    private const string HangingIndent = "      ";
    private const string Gap = "  ";

    /// <summary>A longer label gets a line of its own, so that it does not squeeze every description.</summary>
    private const int MaxLabelLength = 24;

    private const int MinDescriptionWidth = 30;

    /// <summary>What lets an example go on in the next line of a shell.</summary>
    private const string Continuation = " \\";

    public void WriteTool(Command root)
    {
        ToolCommand[] commands = [.. root.Subcommands.OfType<ToolCommand>()];
        WriteStart(root, $"{root.Name} COMMAND [options]");
        WriteTables(
        [
            ("Commands", [.. commands.Select(command => new Row(command.Name, command.Description!))]),
            ("Options", [.. root.Options.Select(Describe)]),
        ]);
        WriteExamples(commands.Select(command => command.Examples[0]));
    }

    public void WriteCommand(Command root, ToolCommand command)
    {
        WriteStart(command, $"{root.Name} {command.Name} [options]");
        WriteTables([.. OptionGroups.Arrange(command).Select(group => (group.Key, group.Select(Describe).ToArray()))]);
        WriteExamples(command.Examples);
    }

    private static Row Describe(Option option)
    {
        string names = string.Join(", ", option.Aliases.Where(alias => alias.StartsWith('-')).Append(option.Name));
        return new(
            option.HelpName is null ? names : $"{names} {option.HelpName}",
            option.Required ? $"Required. {option.Description}" : option.Description!);
    }

    private void WriteStart(Command command, string usage)
    {
        WriteWrapped(command.Description!, firstIndent: "", indent: "");
        output.WriteLine($"\nUsage:\n{Indent}{usage}");
    }

    private void WriteTables((string Title, Row[] Rows)[] tables)
    {
        int labelLength = tables
            .SelectMany(table => table.Rows, (_, row) => row.Label.Length)
            .Where(length => length <= MaxLabelLength)
            .DefaultIfEmpty()
            .Max();
        foreach ((string title, Row[] rows) in tables)
        {
            output.WriteLine($"\n{title}:");
            Array.ForEach(rows, row => WriteRow(row, labelLength));
        }
    }

    private void WriteRow(Row row, int labelLength)
    {
        string start = Indent + row.Label.PadRight(labelLength) + Gap;
        int column = Indent.Length + labelLength + Gap.Length;
        bool hasRoomBeside = width - column >= MinDescriptionWidth;
        string indent = hasRoomBeside ? new string(' ', column) : HangingIndent;
        if (start.Length != indent.Length)
        {
            WriteWrapped(row.Label, Indent, Indent);
            start = indent;
        }

        WriteWrapped(row.Description, start, indent);
    }

    private void WriteExamples(IEnumerable<string> examples)
    {
        output.WriteLine("\nExamples:");
        foreach (string example in examples)
        {
            bool fits = Indent.Length + example.Length <= width;
            output.WriteLine(fits ? Indent + example : string.Join($"{Continuation}\n", WrapExample(example)));
        }
    }

    /// <summary>Starts a line for each program of a pipe, and keeps each option beside its value.</summary>
    private IEnumerable<string> WrapExample(string example) =>
        example.Replace("| ", "|\n").Split('\n').SelectMany((program, index) => Wrap(
            program.Replace(" -", "\n-").Split('\n'),
            firstIndent: index == 0 ? Indent : HangingIndent,
            HangingIndent,
            width - Continuation.Length));

    private void WriteWrapped(string text, string firstIndent, string indent) =>
        Wrap(text.Split(' '), firstIndent, indent, width).ForEach(output.WriteLine);

    private sealed record Row(string Label, string Description);
}
