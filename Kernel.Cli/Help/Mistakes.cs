using System.CommandLine;
using Apa10x.Cli.Commands;

namespace Apa10x.Cli.Help;

/// <summary>Formats the first parse error, with a guess at what was meant. The others often follow from it.</summary>
internal static class Mistakes
{
    /// <summary>Any shorter name is within two typos of some other.</summary>
    private const int MinLengthForTypos = 4;

    public static string Explain(ParseResult parsed)
    {
        Command root = parsed.RootCommandResult.Command;
        Command command = parsed.CommandResult.Command;
        string mistake = parsed.UnmatchedTokens switch
        {
            [string word, ..] when command == root => ExplainCommand(word, root),
            [['-', _, ..] word, ..] => ExplainOption(word.Split('=', ':')[0], command, root),
            [string word, ..] => ExplainStrayWord(word, command),
            _ => parsed.Errors[0].Message,
        };
        return command == root
            ? $"{mistake} See '{root.Name} --help'."
            : $"{mistake} See '{root.Name} {command.Name} --help'.";
    }

    private static string ExplainCommand(string word, Command root)
    {
        if (FindOwners(word, root) is [Command owner, ..])
        {
            return $"Give a command first, as in '{root.Name} {owner.Name} {word} ...'.";
        }

        if (GuessOptions(word) is [string option, ..])
        {
            return $"Give a command and an option, as in '{root.Name} show {option} {word} ...'.";
        }

        string[] known = [.. root.Subcommands.Select(command => command.Name), .. ListOptions(root)];
        return $"Unknown {(word.StartsWith('-') ? "option" : "command")} '{word}'.{Suggest(word, known)}";
    }

    private static string ExplainOption(string name, Command command, Command root)
    {
        Command[] owners = FindOwners(name, root);
        if (owners.Contains(command))
        {
            return $"Put {name} after '{command.Name}', and before any '--'.";
        }

        return owners.Length > 0
            ? $"{name} is for {string.Join(" and ", owners.Select(owner => owner.Name))}, not for {command.Name}."
            : $"Unknown option '{name}'.{Suggest(name, [.. ListOptions(command), "--help"])}";
    }

    private static string ExplainStrayWord(string word, Command command)
    {
        string[] options = [.. ListOptions(command)];
        string cure = word switch
        {
            _ when options.Contains($"--{word}") => $"Did you mean '--{word}'?",
            _ when GuessOptions(word).FirstOrDefault(options.Contains) is { } option =>
                $"Did you mean '{option} {word}'?",
            _ => "Each value follows its option, in quotes if it has spaces.",
        };
        return $"Unexpected '{word}'. {cure}";
    }

    /// <summary>Lists the options of which a bare word may be the value, the likeliest first.</summary>
    private static string[] GuessOptions(string word)
    {
        IEnumerable<string> chipNames = ChipInfo.All.SelectMany(chip => chip.Aliases.Prepend(chip.Name));
        return Path.GetExtension(word).ToLowerInvariant() switch
        {
            _ when chipNames.Select(Names.Normalize).Contains(Names.Normalize(word)) => ["--chip"],
            _ when word.StartsWith("/dev/spidev", StringComparison.Ordinal) => ["--device"],
            ".json" when !word.Contains("map", StringComparison.OrdinalIgnoreCase) => ["--config", "--map"],
            ".json" or ".xmodel" or ".h" or ".csv" => ["--map", "--input"],
            ['.', >= 'a' and <= 'z', ..] => ["--input", "--map"],
            _ => File.Exists(word) ? ["--input", "--map"] : [],
        };
    }

    private static Command[] FindOwners(string option, Command root) =>
        [.. root.Subcommands.Where(command => ListOptions(command).Contains(option))];

    /// <summary>Lists the most used first, so that they win a tie.</summary>
    private static IEnumerable<string> ListOptions(Command command) =>
        from option in ((command as ToolCommand)?.Groups.SelectMany(each => each) ?? []).Union(command.Options)
        select option.Name;

    private static string Suggest(string word, string[] known)
    {
        string key = Names.Normalize(word);
        string? nearest = known.FirstOrDefault(name => Names.Normalize(name) == key)
            ?? known.FirstOrDefault(name => Names.Normalize(name).StartsWith(key, StringComparison.Ordinal))
            ?? known.FirstOrDefault(name => Names.Normalize(name).Order().SequenceEqual(key.Order()))
            ?? (key.Length >= MinLengthForTypos ? Names.FindNearMiss(word, known) : null);
        return nearest is null || key.Length == 0 ? "" : $" Did you mean '{nearest}'?";
    }
}
