using System.Text.RegularExpressions;
using Apa10x.Cli.Output;

namespace Apa10x.Tests.Docs;

/// <summary>The tables of the chip reference come from the catalogue. APA10X_UPDATE_DOCS=1 writes them again.</summary>
public partial class ChipTablesTests
{
    private const string Page = "docs/reference/chips.md";

    [Fact]
    public void The_tables_are_current()
    {
        Dictionary<string, IEnumerable<string>> tables = new()
        {
            ["frames"] = Table("Names | Frame", Group(DescribeFrame)),
            ["notes"] = Table("Names | Notes", Group(DescribeNotes)),
            ["one-wire"] = Table(
                "Names | T0H | T1H | T0L | T1L | Period | Reset | MHz",
                Group(DescribeWindows, withYears: true)),
            ["clocked"] = Table("Names | Default MHz | Highest", Group(DescribeClocks, withYears: true)),
            ["evidence"] = ChipInfo.All.Where(chip => chip.Evidence.Kind == EvidenceKind.Datasheet)
                .Select(chip => $"`{chip}`")
                .Chunk(7)
                .Select(names => string.Join(' ', names)),
        };
        string page = File.ReadAllText(Path.Combine(Workspace.Repository, Page));
        Assert.Equal(tables.Keys, Section().Matches(page).Select(match => match.Groups["name"].Value));

        string Rewrite(Match section) =>
            string.Join('\n', [section.Groups["start"].Value, .. tables[section.Groups["name"].Value], "<!-- end -->"]);

        GeneratedFile.AssertCurrent(Page, Section().Replace(page, Rewrite));
    }

    private static IEnumerable<string> Table(string header, IEnumerable<string> rows) =>
    [
        $"| {header} |",
        "|" + string.Concat(header.Split('|').Select(_ => "---|")),
        .. rows.Select(row => $"| {row} |".Replace("|  |", "| |")),
    ];

    /// <summary>Gives one row to the chips that have the same cells, and none to a chip that has none.</summary>
    private static IEnumerable<string> Group(Func<ChipInfo, string?> describe, bool withYears = false) =>
        from chip in ChipInfo.All
        group withYears && chip.Year is int year ? $"`{chip}` ({year})" : $"`{chip}`" by describe(chip) into names
        where !string.IsNullOrEmpty(names.Key)
        select $"{string.Join(", ", names)} | {names.Key}";

    private static string DescribeFrame(ChipInfo chip) => $"`{ChipText.DescribeFrame(chip)}`";

    /// <summary>Two revisions are named together once, at the earlier.</summary>
    private static string DescribeNotes(ChipInfo chip)
    {
        IEnumerable<string> notes = ChipText.ListNotes(chip).Where(note => !note.Contains("earlier parts"));
        return string.Join(' ', chip.RestsHigh ? notes.Prepend("Rests high.") : notes);
    }

    private static string? DescribeWindows(ChipInfo chip)
    {
        static string Spell(TimingWindow window) =>
            window is { MinNs: > 0, MaxNs: int.MaxValue } ? $"≥{window.MinNs}" : $"{window}".Replace(" ns", "");

        IEnumerable<string> windows =
            chip.Windows.Select(each => Spell(each.Window) + (chip.IsAssumed(each.Name, each.Window) ? "†" : ""));
        return new LedEncoder(chip.Chip).Waveform is { } wave
            ? string.Join(" | ", [.. windows, chip.Timing!.MinResetMicroseconds, wave.Clock.Hertz / 1e6])
            : null;
    }

    private static string? DescribeClocks(ChipInfo chip) => chip.Timing is null
        ? $"{chip.DefaultClockHz / 1e6} | {(object?)(chip.MaxClockHz / 1e6) ?? "not given; a warning over 12"}"
        : null;

    [GeneratedRegex(@"(?<start><!-- catalogue:(?<name>[\w-]+) -->).*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex Section();
}
