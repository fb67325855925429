using System.Buffers;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Apa10x.Cli.Captures;

/// <summary>The comments and labels of an analyser's CSV, and which of its columns are wires.</summary>
internal sealed partial class CsvHeader
{
    private const int MaxLines = 1000;
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly SearchValues<char> s_padding = SearchValues.Create(",;\t \"\u001A");

    private List<string> _labels = [];
    private string[]? _commentNames;
    private bool _isFromSigrok;

    /// <param name="head">The start of the file, which must hold the first row of data.</param>
    public CsvHeader(string head)
    {
        FirstRow = ReadToFirstRow(new StringReader(head));
        if (_labels.Any(label => DecodedLabel().IsMatch(label)))
        {
            throw new InvalidDataException(
                "This CSV is the table of a protocol analyser. Export the raw data of the channels instead.");
        }

        if (_labels.Count(label => TimeWithUnit().IsMatch(label)) > 1)
        {
            throw new InvalidDataException(
                "This CSV has a time column for each channel. Export only digital channels, with one time column.");
        }

        ColumnBits = new int?[Math.Max(_labels.Count, FirstRow.Count)];
        FindWires(FirstRow);
    }

    public List<string> FirstRow { get; }

    /// <summary>Gets the number of lines above the first row.</summary>
    public int LineCount { get; private set; }

    public char Delimiter { get; private set; } = ',';

    /// <summary>Gets the column of the times. Without one, each row is a sample.</summary>
    public int? TimeColumn { get; private set; }

    public string? TimeLabel => TimeColumn is int column ? _labels[column] : null;

    public double? SampleRateHz { get; private set; }

    /// <summary>Gets the length of the capture, which DSView states as its rows end at the last change.</summary>
    public double? SampleCount { get; private set; }

    public bool IsFromSigrok => _isFromSigrok || _labels.Contains("logic");

    public List<CaptureSignal> Signals { get; } = [];

    /// <summary>Gets, for each column that is a wire, its place in <see cref="Signals"/>.</summary>
    public int?[] ColumnBits { get; }

    /// <summary>Tells whether the start of a text has an analyser's labels or comments, or rows of samples.</summary>
    public static bool IsCapture(string head) => Evidence().IsMatch(head.ReplaceLineEndings("\n"));

    /// <summary>Gives the options for rows of any length, whose cells keep their quotes.</summary>
    public static SepReaderOptions GetOptions(char delimiter) =>
        new(new Sep(delimiter)) { HasHeader = false, DisableColCountCheck = true };

    public static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell) => cell.Trim(" \t\"");

    /// <summary>Tells whether a line is empty, only delimiters, or a comment.</summary>
    public bool HasNoData(ReadOnlySpan<char> line) => line.TrimStart(" \"") switch
    {
        [>= '0' and <= '9', ..] => false,

        // A spreadsheet's #N/A is a lost row, not a comment.
        ['#'] or ['#', ' ', ..] => true,
        [';', ..] when Delimiter != ';' => true,
        _ => !line.ContainsAnyExcept(s_padding) || line.StartsWith("META ") || line.StartsWith("FRAME-"),
    };

    [GeneratedRegex(
        """
        ^[ ",;\t]*(time(stamp)?|samples?([ ]number)?|(nano|micro|milli|pico)?seconds)[ ]*([\[(].{1,8}[\])])?[ "]*[,;\t]
        | [,;\t][ "]*time[ ]*[\[(].{1,8}[\])]
        | ^[ "]*(;|META)[ ]*(sample[ ]?rate:|CSV[ ]generated)
        | ^"?logic\b
        | (^[01]([,;\t][ ]?[01]){0,63}\n){8}
        """,
        AnyCase | RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Evidence();

    [GeneratedRegex(@"^time(stamp)?\s*[\[(].{1,8}[\])]$", AnyCase)]
    private static partial Regex TimeWithUnit();

    [GeneratedRegex("^(time(stamp)?|samples?( number)?|(nano|micro|milli|pico)?seconds)$", AnyCase)]
    private static partial Regex BareTime();

    [GeneratedRegex("^(packet id|analyzer name|decoded protocol result|parity error)$", AnyCase)]
    private static partial Regex DecodedLabel();

    [GeneratedRegex(@"sample ?rate:(?<rate>.*)", AnyCase)]
    private static partial Regex RateComment();

    [GeneratedRegex("Sample count:(?<count>.*)")]
    private static partial Regex CountComment();

    [GeneratedRegex(@"Channels \([0-9]+/[0-9]+\):(?<names>.+)")]
    private static partial Regex ChannelsComment();

    [GeneratedRegex(@"^[-+.0-9][-+.,0-9eE]*$")]
    private static partial Regex Number();

    private static int? FindTimeColumn(List<string> cells)
    {
        int withUnit = cells.FindIndex(cell => TimeWithUnit().IsMatch(cell));
        int first = cells.FindIndex(cell => cell.Length > 0);
        return withUnit >= 0 ? withUnit
            : first >= 0 && first < cells.Count - 1 && BareTime().IsMatch(cells[first]) ? first
            : null;
    }

    /// <summary>Splits a line, and drops the empty cells at its end.</summary>
    private static List<string> Split(string line, char delimiter)
    {
        using SepReader reader = GetOptions(delimiter).FromText(line);
        List<string> cells = [];
        for (int count = reader.MoveNext() ? reader.Current.ColCount : 0; cells.Count < count;)
        {
            cells.Add(Unquote(reader.Current[cells.Count].Span).Trim().ToString());
        }

        return cells[..(cells.FindLastIndex(cell => cell.Length > 0) + 1)];
    }

    private InvalidDataException Error(string message) => new($"Line {LineCount + 1}: {message}");

    private List<string> ReadToFirstRow(StringReader head)
    {
        for (; LineCount < MaxLines && head.ReadLine() is { } line; LineCount++)
        {
            if (TimeColumn is not null)
            {
                if (!HasNoData(line))
                {
                    return Split(line, Delimiter);
                }

                continue;
            }

            char delimiter = line.AsSpan().IndexOfAny(",;\t") is >= 0 and int at ? line[at] : ',';
            List<string> cells = Split(line, delimiter);
            TimeColumn = FindTimeColumn(cells);
            if (TimeColumn is not null)
            {
                (_labels, Delimiter) = (cells, delimiter);
            }
            else if (HasNoData(line))
            {
                ReadComment(line);
            }
            else if (cells.Count > 0 && cells.All(cell => Number().IsMatch(cell)) && !AreChannelNames(cells))
            {
                // What came before was a title, unless it has a label for each cell.
                (_labels, Delimiter) = (_labels.Count == cells.Count ? _labels : [], delimiter);
                return cells;
            }
            else
            {
                _labels = cells;
            }
        }

        throw Error($"no row of levels was found, within the limit of {MaxLines} lines and "
            + $"{CaptureFile.HeadLength >> 10} KB of header. Export the digital channels as CSV.");
    }

    /// <summary>Many analysers call their channels 0, 1, 2 and so on, which makes the labels look like data.</summary>
    private bool AreChannelNames(List<string> cells) => _labels.Count == 0 && cells.SequenceEqual(_commentNames ?? []);

    private void ReadComment(string text)
    {
        // DSView's exporter grew out of sigrok's, and its comments are nearly the same.
        _isFromSigrok |= text.Contains("libsigrok ", StringComparison.Ordinal);
        SampleRateHz ??= SampleRate.Parse(RateComment().Match(text).Groups["rate"].Value);
        SampleCount ??= SampleRate.Parse(CountComment().Match(text).Groups["count"].Value);
        if (ChannelsComment().Match(text) is { Success: true } match)
        {
            string[] names = match.Groups["names"].Value.Replace("\"", "").Split(',', ';', '\t');
            _commentNames = [.. names.Select(name => name.Trim()).Where(name => name.Length > 0)];
        }
    }

    private void FindWires(List<string> firstRow)
    {
        bool fitsComment = _commentNames is null || _commentNames.Length == firstRow.Count;
        if (_labels.Count == 0 && !(fitsComment && firstRow.All(cell => cell is "0" or "1")))
        {
            throw Error("nothing tells what these columns are. Put labels such as 'Time [s],D0' above them.");
        }

        // sigrok labels each column with its unit, and names the channels in a comment.
        bool hasUnits = _labels.Contains("logic");
        int channel = 0;
        for (int column = 0; column < firstRow.Count; column++)
        {
            string? label = _labels.Count == 0 ? null : _labels.ElementAtOrDefault(column) ?? "";
            if (column == TimeColumn || label == "")
            {
                continue;
            }

            bool isLevel = CsvCaptureReader.ReadLevel(firstRow[column]) is not null;
            if (hasUnits ? label == "logic" : isLevel)
            {
                string? name = hasUnits ? null : label;
                AddWire(column, name ?? _commentNames?.ElementAtOrDefault(channel) ?? $"D{channel}");
            }

            channel++;
        }

        if (Signals.Count == 0)
        {
            throw Error("no column has levels of 0 or 1. An analog or decoded export cannot be read; "
                + "export the raw data of the digital channels.");
        }
    }

    private void AddWire(int column, string name)
    {
        if (Signals.Count == SignalChange.MaxWires)
        {
            throw Error($"there are more than {SignalChange.MaxWires} channels. Export only the strip's.");
        }

        ColumnBits[column] = Signals.Count;
        Signals.Add(new(Names.Printable(name), Code: 0, Bit: Signals.Count));
    }
}
