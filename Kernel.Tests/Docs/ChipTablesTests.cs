using System.Text.RegularExpressions;
using Apa10x.Cli.Output;

namespace Apa10x.Tests.Docs;

/// <summary>The tables of docs/chips.md come from the catalogue. APA10X_UPDATE_DOCS=1 writes them again.</summary>
public partial class ChipTablesTests
{
    private static readonly string s_page = Path.Combine(Workspace.Repository, "docs", "chips.md");

    [Fact]
    public void The_tables_are_current()
    {
        Dictionary<string, IEnumerable<string>> tables = new()
        {
            ["frames"] = Table("Name | Frame | Notes", ChipInfo.All.Select(FrameRow)),
            ["one-wire"] = Table(
                "Name | T0H | T1H | T0L | T1L | Period | Reset | Default",
                ChipInfo.All.Where(chip => chip.Timing is not null).Select(OneWireRow)),
            ["clocked"] = Table(
                "Name | Default clock | Highest",
                ChipInfo.All.Where(chip => chip.Timing is null).Select(ClockedRow)),
            ["evidence"] = Table("Names | Evidence | Source", EvidenceRows()),
        };
        string page = File.ReadAllText(s_page);
        Assert.Equal(tables.Keys, Section().Matches(page).Select(match => match.Groups["name"].Value));

        string Rewrite(Match section) =>
            string.Join('\n', [section.Groups["start"].Value, .. tables[section.Groups["name"].Value], "<!-- end -->"]);

        string current = Section().Replace(page, Rewrite);
        if (Environment.GetEnvironmentVariable("APA10X_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(s_page, page = current);
        }

        Assert.Equal(current, page, ignoreLineEndingDifferences: true);
    }

    private static IEnumerable<string> Table(string header, IEnumerable<string> rows) =>
    [
        $"| {header} |",
        "|" + string.Concat(header.Split('|').Select(_ => "---|")),
        .. rows.Select(row => $"| {row} |".Replace("|  |", "| |")),
    ];

    private static string FrameRow(ChipInfo chip)
    {
        string frame = chip.PixelFormat == PixelFormat.White
            ? "n × (W:8 W:8 W:8)"
            : ChipText.DescribeFrame(chip.Format);
        string[] notes = [.. chip.RestsHigh ? ["Rests high."] : Array.Empty<string>(), .. ChipText.ListNotes(chip)];
        return $"`{chip}` | `{frame}` | {string.Join(' ', notes)}";
    }

    private static string OneWireRow(ChipInfo chip)
    {
        IEnumerable<string> windows = chip.Windows.Select(
            each => $"{each.Window}".Replace(" ns", "") + (chip.IsAssumed(each.Name, each.Window) ? " †" : ""));
        Waveform waveform = new LedEncoder(chip.Chip).Waveform!;
        return $"`{chip}` | {string.Join(" | ", windows)} | {chip.Timing!.MinResetMicroseconds} | {waveform}";
    }

    private static string ClockedRow(ChipInfo chip) =>
        $"`{chip}` | {SpiClock.Format(chip.DefaultClockHz)} | "
        + (chip.MaxClockHz is int limit ? SpiClock.Format(limit) : "not given; a warning over 12 MHz");

    private static IEnumerable<string> EvidenceRows() =>
        from chip in ChipInfo.All
        group $"`{chip}`" by (chip.Evidence.Kind, chip.Evidence.Label, chip.Evidence.Source) into names
        orderby names.Key.Kind
        select $"{string.Join(", ", names)} | {names.Key.Label} | {names.Key.Source}";

    [GeneratedRegex(@"(?<start><!-- catalogue:(?<name>[\w-]+) -->).*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex Section();
}
