using System.Globalization;
using System.Text.Json;

namespace Apa10x;

/// <summary>Reads the settings whose values are text. A fault is a <see cref="FormatException"/>.</summary>
internal static class SettingText
{
    public static SymbolPair Symbols(string text) =>
        text.Split(['/', ','], StringSplitOptions.TrimEntries) is [string zero, string one]
            ? SymbolPair.Parse(zero, one)
            : SymbolPair.Parse(text, "");

    public static T Choice<T>(string text)
        where T : struct, Enum => Enum.Parse<T>(Choice(text, Enum.GetNames<T>()));

    public static string Choice(string text, IReadOnlyList<string> names) =>
        names.FirstOrDefault(name => Names.Normalize(name) == Names.Normalize(text)) ?? throw new FormatException(
            Names.Unknown("value", text, [.. names.Select(JsonNamingPolicy.KebabCaseLower.ConvertName)]));

    /// <summary>Reads two whole numbers from 1 up, as in 16x8 or 250-550.</summary>
    public static (int First, int Second) Pair(string text, string example)
    {
        int Read(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;

        return text.Split(['-', 'x', 'X', '×', '*'], StringSplitOptions.TrimEntries).Select(Read).ToArray()
            is [> 0 and int first, > 0 and int second]
            ? (first, second)
            : throw new FormatException($"'{text}' is not two numbers from 1 up. Write them as in {example}.");
    }
}
