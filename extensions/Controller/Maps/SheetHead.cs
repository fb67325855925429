using System.Text.RegularExpressions;
using static Apa10x.Maps.TableWord;

namespace Apa10x.Maps;

/// <summary>What people put above and beside a table's numbers: a title, and labels for its columns and rows.</summary>
internal sealed partial class SheetHead
{
    private const int MaxTitleLines = 4;
    private const int MaxLines = 32;

    private static readonly string[] s_labels =
        ["led", "pixel", "index", "x", "y", "z", "u", "v", "row", "col", "column"];

    private readonly (string[] Cells, int End)[] _lines;
    private readonly int _titleLines;

    /// <param name="head">The start of the file, with its comments blanked.</param>
    public SheetHead(string head)
    {
        int start = DelimiterNote().Match(head).Length;
        IEnumerable<Match> filled = Line().Matches(head, start).Where(line => line.Value.Any(char.IsLetterOrDigit));
        Match[] lines = [.. filled.Take(MaxLines)];

        // A title may have any punctuation, so the rows below it tell the delimiter.
        string sample = string.Concat(lines.Skip(1).TakeLast(Math.Max(1, lines.Length - MaxTitleLines)));
        sample = LeadingDecimalComma().Replace(sample, "");
        Delimiter = sample.AsSpan().IndexOfAny(";,\t") is >= 0 and int at ? sample[at] : null;

        // A comment after the cells is left to the table's reader, as it may be a spreadsheet's error.
        _lines = [.. lines.Select(line => (Split(line.Value), line.Index + line.Value.TrimEnd(' ').Length))];

        // The last line is never a title, so that a file of plain text is refused for its first word.
        _titleLines = _lines.SkipLast(1).Take(MaxTitleLines).TakeWhile(line => IsTitle(line.Cells)).Count();
        Title = _titleLines > 0 ? _lines[0].Cells.First(cell => cell.Length > 0) : null;
        TableStart = _titleLines > 0 ? _lines[_titleLines - 1].End : start;
    }

    /// <summary>Gets what parts the cells, or null if spaces do.</summary>
    public char? Delimiter { get; }

    public string? Title { get; }

    /// <summary>Gets the position after the title.</summary>
    public int TableStart { get; }

    /// <summary>Gets the position after the first row under the title.</summary>
    public int LabelsEnd => _lines[_titleLines].End;

    public int ColumnCount => FirstRow.Count(cell => cell.Length > 0);

    private string[] FirstRow => _titleLines < _lines.Length ? _lines[_titleLines].Cells : [];

    /// <summary>Finds the columns that are labelled led and pixel, among any others.</summary>
    public (int Led, int Pixel)? FindPairColumns()
    {
        string[] labels = [.. FirstRow.Select(cell => cell.ToLowerInvariant().TrimEnd('s'))];
        (int led, int pixel) = (labels.IndexOf("led"), labels.IndexOf("pixel"));
        return led >= 0 && pixel >= 0 ? (led, pixel) : null;
    }

    /// <summary>Finds the columns of a point's coordinates, and that of its LED or else -1.</summary>
    public (int Led, int[] Axes)? FindPointColumns()
    {
        int Find(params string[] names) => Array.FindIndex(FirstRow, cell => names.Contains(cell.ToLowerInvariant()));
        int[] axes = [Find("x", "u"), Find("y", "v"), Find("z")];
        return axes is [>= 0, >= 0, _] ? (Find("index", "led", "id"), [.. axes.Where(column => column >= 0)]) : null;
    }

    /// <summary>Splits the whole table into rows of cells, without comments, brackets and blank rows.</summary>
    public IEnumerable<string[]> ReadRows(string text, bool skipsLabels)
    {
        string Blank(Match comment) => FindSheetError(comment.ValueSpan) is { } fault
            ? throw Refuse(text, comment.Index, fault)
            : new string(' ', comment.Length);

        return from line in Line().Matches(Comment().Replace(text, Blank), skipsLabels ? LabelsEnd : TableStart)
               where line.Value.Any(char.IsLetterOrDigit)
               select Split(line.Value.Trim(' ', '[', '(', '{').TrimEnd(' ', ']', ')', '}', ',', ';'));
    }

    /// <summary>Tells whether the first row and the first column only count the others, from 0 or 1.</summary>
    public bool HasGridLabels()
    {
        if (FirstRow is not [string corner, _, _, ..] || IsNumber(corner) || _lines.Length < _titleLines + 3)
        {
            return false;
        }

        string[] across = [.. FirstRow.Skip(1).TakeWhile(cell => cell.Length > 0)];
        string[] down = [.. _lines.Skip(_titleLines + 1).Select(line => line.Cells[0])];
        bool hasLetters = across.Length > 1 && across.Index().All(each => each.Item == $"{(char)('A' + each.Index)}");

        // Under a blank corner, a grid of LEDs could start the same way, but not with the same number twice.
        bool startsAlike = ParseNumber(across.FirstOrDefault()) == ParseNumber(down[0]) || corner.Any(char.IsLetter);
        return Counts(down) && (hasLetters || (Counts(across) && startsAlike));
    }

    [GeneratedRegex(@"(#|//)[^\r\n]*|/\*[\s\S]*?(\*/|\z)")]
    public static partial Regex Comment();

    private static bool Counts(string[] cells) => cells.Length > 1 && ParseNumber(cells[0]) is (0 or 1) and double first
        && cells.Index().All(each => ParseNumber(each.Item) == first + each.Index);

    private static bool IsNumber(string word) => word is ['-' or (>= '0' and <= '9'), ..];

    /// <summary>A title is one cell at the left, mostly of words. Labels such as "x y" are not one.</summary>
    private bool IsTitle(string[] cells)
    {
        string[] filled = [.. cells.Where(cell => cell.Length > 0)];
        string[] words = [.. filled.SelectMany(cell => cell.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        int margin = _lines.Min(line => Array.FindIndex(line.Cells, cell => cell.Length > 0));
        bool isOneCell = Delimiter is null || (filled.Length == 1 && cells.IndexOf(filled[0]) <= margin);
        bool areLabels = words.All(word => s_labels.Contains(word.ToLowerInvariant().TrimEnd('s')));
        bool isText = words is [[char first, ..] word, ..] && char.IsLetter(first) && !MissingValue().IsMatch(word)
            && 2 * words.Count(IsNumber) <= words.Length;
        return isOneCell && isText && (!areLabels || words is ["pixel" or "Pixel" or "pixels" or "Pixels"]);
    }

    private string[] Split(string line) => Delimiter is char delimiter
        ? [.. QuotedText().Replace(line, text => text.Value.Replace(delimiter, ' ')).Split(delimiter).Select(Unquote)]
        : [.. line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(Unquote)];

    private static string Unquote(string cell) => cell.Trim().Trim('"').Trim();

    [GeneratedRegex(@"\A""?-?[0-9]+,[0-9]+""?(?=[;\t])")]
    private static partial Regex LeadingDecimalComma();

    /// <summary>Excel may note its delimiter in a first line.</summary>
    [GeneratedRegex(@"\A""?sep=.")]
    private static partial Regex DelimiterNote();

    [GeneratedRegex(@"\A(nan|inf|infinity|n/?a|null|none)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MissingValue();

    [GeneratedRegex(@"[^\r\n]+")]
    private static partial Regex Line();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex QuotedText();
}
