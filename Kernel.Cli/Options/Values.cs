using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>Creates options, and reads their values.</summary>
internal static class Values
{
    /// <summary>Creates an option whose text is read later, so that every mistake gets a message of ours.</summary>
    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Reads an option, if it was given, and puts its name in front of any complaint.</summary>
    public static T? Read<T>(this ParseResult parsed, Option<string> option, Func<string, T> read)
    {
        try
        {
            return parsed.GetValue(option) is { } text ? read(text.Trim()) : default;
        }
        catch (FormatException error)
        {
            throw new FormatException($"{option.Name}: {error.Message}");
        }
    }

    public static int? ReadWhole(
        this ParseResult parsed,
        Option<string> option,
        int min = int.MinValue,
        int max = int.MaxValue) => parsed.Read<int?>(option, text => ValueParser.Whole(text, min, max));

    public static T? ReadChoice<T>(this ParseResult parsed, Option<string> option)
        where T : struct, Enum => parsed.Read<T?>(option, text => ValueParser.Choice<T>(text));
}
