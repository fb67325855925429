using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Apa10x.Cli.Options;

/// <summary>Reads option values as people type them, the same in every locale.</summary>
internal static partial class Values
{
    /// <summary>Creates an option whose text is read later, so that every mistake gets a message of ours.</summary>
    public static Option<string> Text(string name, string valueName, string description) => new(name) { HelpName = valueName, Description = description };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    /// <summary>Reads an option, if it was given, and puts its name in front of any complaint.</summary>
    public static T? Read<T>(this ParseResult parsed, Option<string> option, Func<string, T> read)
    {
        try
        {
            return parsed.GetValue(option) is { } text ? read(text.Trim()) : default;
        }
        catch (FormatException error)
        {
            throw new UsageException($"{option.Name}: {error.Message}");
        }
    }

    public static int? ReadWhole(this ParseResult parsed, Option<string> option, int min = int.MinValue, int max = int.MaxValue) =>
        parsed.Read<int?>(option, text => Whole(text, min, max));

    public static double? ReadNumber(this ParseResult parsed, Option<string> option) => parsed.Read<double?>(option, text => Number(text));

    public static T? ReadChoice<T>(this ParseResult parsed, Option<string> option)
        where T : struct, Enum => parsed.Read<T?>(option, text => Choice<T>(text));

    public static int Whole(string text, int min, int max) =>
        !Int128.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out Int128 value) ? throw new FormatException($"'{text}' is not a whole number.")
        : value < min || value > max ? throw new FormatException($"{text} is out of range; give a value from {min} to {max}.")
        : (int)value;

    public static double Number(string text) =>
        text.Contains(',') && !text.StartsWith('0') && Thousands().IsMatch(text.Trim()) ? throw new FormatException($"The comma in '{text}' could part thousands or decimals. Leave it out, or write a point.")
        : double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value
        : throw new FormatException($"'{text}' is not a number.");

    public static T Choice<T>(string text)
        where T : struct, Enum => Enum.Parse<T>(Choice(text, Enum.GetNames<T>()), ignoreCase: true);

    public static string Choice(string text, IReadOnlyList<string> names) =>
        names.FirstOrDefault(name => Names.Normalize(name) == Names.Normalize(text))
        ?? throw new FormatException(Names.Unknown("value", text, [.. names.Select(name => WordStart().Replace(name, "-").ToLowerInvariant())]));

    /// <summary>Reads two whole numbers, as in 16x8 or 250-550.</summary>
    public static (int First, int Second) Pair(string text, string example, int max) => PairPattern().Match(text) is { Success: true } match
        ? (Whole(match.Groups[1].Value, 1, max), Whole(match.Groups[2].Value, 1, max))
        : throw new FormatException($"'{text}' is not two numbers. Write them as in {example}.");

    public static int Hertz(string text)
    {
        Match match = Frequency().Match(string.Concat(text.Where(letter => !char.IsWhiteSpace(letter) && letter != '_')));
        string digits = match.Groups[1].Value;
        double unit = match.Groups[2].Value.ToUpperInvariant() switch { "K" => 1e3, "M" => 1e6, "G" => 1e9, _ => 1 };
        int groups = Thousands().IsMatch(digits) ? digits.Count(letter => letter is ',' or '.') : 0;
        if (groups == 1 && unit == 1e3 && digits.Contains(','))
        {
            throw new FormatException($"The comma in '{text}' could part thousands or decimals. Write 2400k or 2.4MHz.");
        }

        digits = groups > 1 || (groups == 1 && unit == 1 && digits.Contains(',')) ? digits.Replace(",", "").Replace(".", "") : digits.Replace(',', '.');
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            throw new FormatException($"'{text}' is not a frequency. Write 2400000, 2400k or 2.4MHz.");
        }

        double hertz = Math.Round(value * unit);
        return hertz < 1000 && unit == 1 ? throw new FormatException($"'{text}' would be only {value} Hz. Add a unit, as in {value}MHz or {value}kHz.")
            : hertz is < 1000 or > int.MaxValue ? throw new FormatException($"'{text}' is out of range; give a frequency from 1 kHz to 2 GHz.")
            : (int)hertz;
    }

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordStart();

    [GeneratedRegex(@"^([0-9]+)\s*[-xX×*]\s*([0-9]+)$")]
    private static partial Regex PairPattern();

    [GeneratedRegex("^([0-9.,]+(?:e[0-9])?)([kmg]?)(?:hz)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Frequency();

    [GeneratedRegex(@"^[0-9]{1,3}([.,])[0-9]{3}(?:\1[0-9]{3})*$")]
    private static partial Regex Thousands();
}
