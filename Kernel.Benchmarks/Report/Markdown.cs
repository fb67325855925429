using System.Text.RegularExpressions;

namespace Apa10x.Benchmarks;

internal static partial class Markdown
{
    /// <summary>Writes a table whose first column is a name and whose others are figures.</summary>
    public static string Table(string[] header, IEnumerable<string[]> rows) =>
        string.Join('\n', rows.Prepend(header).Select((row, i) => $"| {string.Join(" | ", row)} |" + (i == 0 ? $"\n|---|{string.Concat(Enumerable.Repeat("--:|", header.Length - 1))}" : "")));

    /// <summary>Writes a ratio, marked if it misses its target.</summary>
    public static string Ratio(double value, bool meetsTarget = true) => (value < 10 ? $"{value:0.00}×" : $"{value:0}×") + (meetsTarget ? "" : " ✗");

    public static string Name(Shape shape) => shape switch
    {
        Shape.Apa102 => "APA102",
        Shape.Slots4Rgbw => "4 slots, RGBW",
        _ => $"{shape.ToString()[^1]} slots",
    };

    /// <summary>Replaces what stands between each pair of markers, and keeps the prose around them.</summary>
    public static string Fill(string page, Dictionary<string, string> sections) =>
        Section().Replace(page, match => $"<!-- measured:{match.Groups[1].Value} -->\n{sections.GetValueOrDefault(match.Groups[1].Value, "Not measured in this run.")}\n<!-- end -->");

    [GeneratedRegex(@"<!-- measured:(\w+) -->.*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex Section();
}
