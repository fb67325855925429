using System.Text.RegularExpressions;

namespace Apa10x.Benchmarks;

/// <summary>Writes figures, names and tables, and puts them into a page.</summary>
internal static partial class Markdown
{
    /// <summary>Writes a table whose first column is a name and whose others are figures.</summary>
    public static string Table(string[] header, IEnumerable<string[]> rows)
    {
        static string Line(string[] cells) => $"| {string.Join(" | ", cells)} |";
        string rule = "|---|" + string.Concat(Enumerable.Repeat("--:|", header.Length - 1));
        return string.Join('\n', [Line(header), rule, .. rows.Select(Line)]);
    }

    /// <summary>Writes a table with a column for each run's path.</summary>
    public static string ByPath(Results[] runs, IEnumerable<(string Name, Func<Results, string> Cell)> rows) => Table(
        ["Case", .. runs.Select(run => Name(run.Path))],
        rows.Select(row => (string[])[row.Name, .. runs.Select(row.Cell)]));

    public static string Ratio(double value) => value < 10 ? $"{value:0.00}×" : $"{value:0}×";

    /// <summary>Writes our time, and then some ratios.</summary>
    public static string Timed(double ns, params double[] ratios) =>
        string.Join(", ", [ns < 10_000 ? $"{ns:N0} ns" : $"{ns / 1000:N1} µs", .. ratios.Select(Ratio)]);

    public static string Name(Shape shape) => shape switch
    {
        Shape.Apa102 => "APA102",
        Shape.Slots4Rgbw => "4 slots, RGBW",
        _ => $"{shape.ToString()[^1]} slots",
    };

    public static string Name(SimdPath path) => path switch
    {
        SimdPath.Avx512 => "AVX-512",
        SimdPath.Scalar => "No SIMD",
        _ => path.ToString().ToUpperInvariant(),
    };

    /// <summary>Replaces what stands between each pair of markers, and keeps the prose around them.</summary>
    public static string Fill(string page, Dictionary<string, string> sections) => Section().Replace(page, match =>
    {
        string name = match.Groups[1].Value;
        string figures = sections.GetValueOrDefault(name, "Not measured in this run.");
        return $"<!-- measured:{name} -->\n{figures}\n<!-- end -->";
    });

    [GeneratedRegex(@"<!-- measured:(\w+) -->.*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex Section();
}
