using System.Buffers;

namespace Apa10x.Maps;

/// <summary>A number in a table, which is an index or <see cref="PixelLayout.Dark"/>.</summary>
internal readonly record struct TableCell(int Value, int Row, int Column);

/// <summary>The rows of a table, with their blank cells.</summary>
/// <param name="Rows">The number of rows, without empty lines.</param>
/// <param name="Width">The cells in the longest row.</param>
/// <param name="IsRagged">Whether some row is shorter.</param>
/// <param name="Depth">How deep its brackets go.</param>
internal readonly record struct TableShape(int Rows, int Width, bool IsRagged, int Depth);

/// <summary>Whole numbers as people type them, as a spreadsheet saves them, or in the brackets of JSON or C.</summary>
/// <param name="text">The file.</param>
/// <param name="position">The number of characters before the table.</param>
internal sealed class NumberTable(string text, int position)
{
    private static readonly SearchValues<char> s_marks = SearchValues.Create(",;[]{}\"#\0\u001A");

    private readonly List<TableCell> _cells = [];
    private int _depth;
    private int _column;
    private bool _isCellTaken;
    private TableShape _shape;

    /// <summary>Gets whether two tabs hold a blank cell. Beside commas, tabs only align.</summary>
    public bool TabsPartCells { get; init; }

    /// <summary>Gets whether the table is an array in a program, and so ends with its last bracket.</summary>
    public bool IsCode { get; init; }

    /// <summary>Gets whether 3.0 is an index in nested brackets too, where it is otherwise a coordinate.</summary>
    public bool HasNoCoordinates { get; init; }

    /// <summary>Gets the highest number that is an LED. Those above stand for none.</summary>
    public int LastLed { get; init; } = int.MaxValue;

    /// <summary>Gets which columns hold labels or notes, and what parts the cells if spaces do not.</summary>
    public (Predicate<int> Has, char? Delimiter)? IgnoredColumns { get; init; }

    /// <summary>Gets how many columns of labels come before the first that counts.</summary>
    public int FirstColumn { get; init; }

    public int MaxCells { get; init; } = Limits.Pixels;

    public TableSurvey Read()
    {
        while (position < text.Length && !(IsCode && _shape.Depth > 0 && _depth == 0))
        {
            ReadOnlySpan<char> rest = text.AsSpan(position);
            position += MeasureNote(rest) is > 0 and int length ? length : ReadToken(rest);
        }

        EndRow();
        return IsCode && _depth > 0
            ? throw Refuse("the array lacks its closing brace. Was the file cut short?")
            : new(_cells, _shape) { IsCode = IsCode };
    }

    private static bool IsSeparator(char letter) => s_marks.Contains(letter) || char.IsWhiteSpace(letter);

    /// <summary>Gives the length of an ignored cell, which may hold anything, even a quoted delimiter.</summary>
    private int MeasureNote(ReadOnlySpan<char> rest)
    {
        int length = 0;
        if (IgnoredColumns is ({ } isIgnored, char delimiter) && isIgnored(_column))
        {
            bool EndsCell(char letter) => letter == delimiter || (letter, _column) is ('\r' or '\n', _) or ('#', 0);
            for (bool isInQuotes = false; length < rest.Length && (isInQuotes || !EndsCell(rest[length])); length++)
            {
                isInQuotes ^= rest[length] == '"';
            }
        }

        return length;
    }

    /// <summary>Takes one number, comment or separator, and gives its length.</summary>
    private int ReadToken(ReadOnlySpan<char> rest)
    {
        switch (rest)
        {
            case ['/', '*', ..]:
                return rest[2..].IndexOf("*/") is >= 0 and int end ? end + 4 : throw Refuse("a comment lacks its */.");
            case ['#', ..] or ['/', '/', ..]:
                return TableWord.FindSheetError(rest) is { } fault ? throw Refuse(fault)
                    : rest.IndexOfAny('\r', '\n') is >= 0 and int lineEnd ? lineEnd
                    : rest.Length;
            case [',' or ';', ..] when _depth == 0:
            case ['\t', ..] when _depth == 0 && TabsPartCells:
                (_column, _isCellTaken) = (_column + 1, false);
                break;
            case ['\r' or '\n', ..]:
                EndRow(_depth < 2);
                break;
            case ['[' or '{', ..]:
                _shape = _shape with { Depth = Math.Max(_shape.Depth, ++_depth) };
                EndRow(_depth >= 2);
                break;
            case [']' or '}', ..]:
                EndRow(_depth >= 2);
                _depth = Math.Max(_depth - 1, 0);
                break;
            case [char first, ..] when !IsSeparator(first):
                return ReadWord(rest);
        }

        return 1;
    }

    private int ReadWord(ReadOnlySpan<char> rest)
    {
        int length = 1;
        while (length < rest.Length && !IsSeparator(rest[length]) && rest[length..] is not ['/', '/' or '*', ..])
        {
            length++;
        }

        ReadOnlySpan<char> word = rest[..length];
        (_column, _isCellTaken) = (_column + (_isCellTaken ? 1 : 0), true);
        if (word is not WiringMap.NoLed && IgnoredColumns?.Has(_column) != true)
        {
            int index = TableWord.ParseIndex(word, takesDecimals: _depth < 2 || HasNoCoordinates)
                ?? throw Refuse(TableWord.Explain(word));
            var cell = new TableCell(index <= LastLed ? index : PixelLayout.Dark, _shape.Rows, _column - FirstColumn);
            _cells.Add(_cells.Count < MaxCells ? cell : throw MapText.TooLong());
        }

        return length;
    }

    private void EndRow(bool isAtEnd = true)
    {
        if (isAtEnd && (_column > 0 || _isCellTaken))
        {
            int width = _column + 1 - FirstColumn;
            bool isRagged = _shape.IsRagged || (_shape.Rows > 0 && width != _shape.Width);
            _shape = _shape with { Rows = _shape.Rows + 1, Width = Math.Max(_shape.Width, width), IsRagged = isRagged };
            (_column, _isCellTaken) = (0, false);
        }
    }

    private FormatException Refuse(string fault) => TableWord.Refuse(text, position, fault);
}
