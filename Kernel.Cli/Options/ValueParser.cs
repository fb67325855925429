using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Apa10x.Cli;

/// <summary>Reads values as people type them, the same in every locale.</summary>
internal static partial class ValueParser
{
    private const int MinHertz = 1000;

    public static int Whole(string text, int min, int max)
    {
        if (!Int128.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out Int128 value))
        {
            throw new FormatException($"'{text}' is not a whole number.");
        }

        return value >= min && value <= max
            ? (int)value
            : throw new FormatException($"{text} is out of range; give a value from {min} to {max}.");
    }

    /// <summary>Reads a number, which may end in its unit.</summary>
    public static double Number(string text, string unit = "")
    {
        text = text.EndsWith(unit, StringComparison.OrdinalIgnoreCase) ? text[..^unit.Length] : text;
        if (text.Contains(',') && !text.StartsWith('0') && Thousands().IsMatch(text.Trim()))
        {
            throw new FormatException(
                $"The comma in '{text}' could part thousands or decimals. Leave it out, or write a point.");
        }

        return ParseDecimal(text) is double value && double.IsFinite(value)
            ? value
            : throw new FormatException($"'{text}' is not a number.");
    }

    /// <summary>Lists an enum's values as they are typed, such as serpentine-rows.</summary>
    public static IEnumerable<string> GetNames<T>()
        where T : struct, Enum => Enum.GetNames<T>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName);

    public static T Choice<T>(string text)
        where T : struct, Enum => Enum.Parse<T>(Choice(text, [.. GetNames<T>()]).Replace("-", ""), ignoreCase: true);

    public static string Choice(string text, IReadOnlyList<string> names) =>
        names.FirstOrDefault(name => Names.Normalize(name) == Names.Normalize(text))
        ?? throw new FormatException(Names.Unknown("value", text, [.. names]));

    public static int Hertz(string text)
    {
        string compact = string.Concat(text.Where(letter => !char.IsWhiteSpace(letter) && letter != '_'));
        Match match = Frequency().Match(compact);
        double unit = match.Groups[2].Value.ToUpperInvariant() switch { "K" => 1e3, "M" => 1e6, "G" => 1e9, _ => 1 };
        if (ParseDecimal(RemoveGrouping(match.Groups[1].Value, unit, text)) is not double value)
        {
            throw new FormatException($"'{text}' is not a frequency. Write 2400000, 2400k or 2.4MHz.");
        }

        double hertz = Math.Round(value * unit);
        if (unit == 1 && hertz < MinHertz && value * 1e6 >= MinHertz)
        {
            string kilohertz = value >= 1 ? $" or {value}kHz" : "";
            throw new FormatException($"'{text}' would be only {value} Hz. Add a unit, as in {value}MHz{kilohertz}.");
        }

        return hertz is >= MinHertz and <= int.MaxValue
            ? (int)hertz
            : throw new FormatException($"'{text}' is out of range; give a frequency from 1 kHz to 2 GHz.");
    }

    /// <summary>Takes the marks out of 2,400,000 or 960,000. In 2.400 MHz, the one mark is a decimal point.</summary>
    private static string RemoveGrouping(string digits, double unit, string text)
    {
        int marks = Thousands().IsMatch(digits) ? digits.Count(letter => letter is ',' or '.') : 0;
        bool hasOneComma = marks == 1 && digits.Contains(',');
        if (hasOneComma && unit == 1e3)
        {
            throw new FormatException(
                $"The comma in '{text}' could part thousands or decimals. Write 2400k or 2.4MHz.");
        }

        return marks > 1 || (hasOneComma && unit == 1) ? digits.Replace(",", "").Replace(".", "") : digits;
    }

    private static double? ParseDecimal(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : null;

    [GeneratedRegex("^([0-9.,]+(?:e[0-9])?)([kmg]?)(?:hz)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Frequency();

    [GeneratedRegex(@"^[0-9]{1,3}([.,])[0-9]{3}(?:\1[0-9]{3})*$")]
    private static partial Regex Thousands();
}
