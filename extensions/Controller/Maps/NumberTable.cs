using System.Runtime.CompilerServices;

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
/// <param name="Text">The file.</param>
/// <param name="Start">The number of characters before the table.</param>
internal sealed record NumberTable(MapText Text, int Start)
{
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

    public TableShape Scan(Action<TableCell> onCell)
    {
        using StreamReader reader = Text.OpenText();
        return new Scanner(this, reader, onCell).Run(Start);
    }

    private sealed class Scanner(NumberTable table, StreamReader reader, Action<TableCell> onCell)
    {
        private const int MaxWordLength = 64;

        private readonly char[] _word = new char[MaxWordLength];
        private int _wordLength;
        private int _line = 1;
        private int _depth;
        private int _column;
        private bool _isCellTaken;
        private bool _isInQuotes;
        private bool _isRowEmpty = true;
        private TableShape _shape;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public TableShape Run(int start)
        {
            for (int skipped = 0; skipped < start; skipped++)
            {
                ReadCounting();
            }

            for (int next; (next = reader.Read()) >= 0;)
            {
                char letter = (char)next;
                if (table.IgnoredColumns is not null && IsInIgnoredCell(letter))
                {
                    continue;
                }

                if (char.IsAsciiDigit(letter) || !IsSyntax(letter))
                {
                    Append(letter);
                    continue;
                }

                EndWord();
                Apply(letter);
                if (table.IsCode && _depth == 0)
                {
                    break;
                }
            }

            if (table.IsCode && _depth > 0)
            {
                throw new FormatException($"Line {_line}: the array lacks its closing brace. Was the file cut short?");
            }

            EndWord();
            EndRow();
            return _shape;
        }

        /// <summary>A note may hold anything, and in quotes even the delimiter.</summary>
        private bool IsInIgnoredCell(char letter)
        {
            if (table.IgnoredColumns is not ({ } isIgnored, char delimiter) || !isIgnored(_column))
            {
                return false;
            }

            _isInQuotes ^= letter == '"';
            bool startsComment = letter == '#' && _column == 0;
            return _isInQuotes || !(letter == delimiter || letter is '\r' or '\n' || startsComment);
        }

        private bool IsSyntax(char letter) => letter switch
        {
            ',' or ';' or '[' or ']' or '{' or '}' or '"' or '#' or '\0' or '\u001A' => true,
            '/' => reader.Peek() is '/' or '*',
            _ => char.IsWhiteSpace(letter),
        };

        private void Apply(char letter)
        {
            switch (letter)
            {
                case ',' or ';' when _depth == 0:
                case '\t' when _depth == 0 && table.TabsPartCells:
                    _column++;
                    (_isCellTaken, _isRowEmpty) = (false, false);
                    break;
                case '\r' or '\n':
                    CountLine(letter);
                    EndRowIf(_depth < 2);
                    break;
                case '[' or '{':
                    _shape = _shape with { Depth = Math.Max(_shape.Depth, ++_depth) };
                    EndRowIf(_depth >= 2);
                    break;
                case ']' or '}':
                    EndRowIf(_depth >= 2);
                    _depth = Math.Max(_depth - 1, 0);
                    break;
                case '/' when reader.Peek() == '*':
                    SkipBlockComment();
                    break;
                case '#' or '/':
                    SkipLineComment(letter);
                    break;
            }
        }

        private void Append(char letter)
        {
            if (_wordLength == MaxWordLength)
            {
                throw TableWord.IsNoNumber(_word, _line);
            }

            _word[_wordLength++] = letter;
        }

        private void EndWord()
        {
            ReadOnlySpan<char> word = _word.AsSpan(0, _wordLength);
            if (word.IsEmpty)
            {
                return;
            }

            _column += _isCellTaken ? 1 : 0;
            (_wordLength, _isCellTaken, _isRowEmpty) = (0, true, false);
            if (word is not WiringMap.NoLed && table.IgnoredColumns?.Has(_column) != true)
            {
                int index = TableWord.ParseIndex(word, _line, takesDecimals: _depth < 2 || table.HasNoCoordinates);
                int value = index <= table.LastLed ? index : PixelLayout.Dark;
                onCell(new(value, _shape.Rows, _column - table.FirstColumn));
            }
        }

        private void EndRowIf(bool isAtEnd)
        {
            if (isAtEnd)
            {
                EndRow();
            }
        }

        private void EndRow()
        {
            if (_isRowEmpty)
            {
                return;
            }

            int width = _column + 1 - table.FirstColumn;
            bool isRagged = _shape.IsRagged || (_shape.Rows > 0 && width != _shape.Width);
            _shape = _shape with { Rows = _shape.Rows + 1, Width = Math.Max(_shape.Width, width), IsRagged = isRagged };
            (_column, _isCellTaken, _isRowEmpty) = (0, false, true);
        }

        private void CountLine(int letter) =>
            _line += letter == '\n' || (letter == '\r' && reader.Peek() != '\n') ? 1 : 0;

        private int ReadCounting()
        {
            int letter = reader.Read();
            CountLine(letter);
            return letter;
        }

        private void SkipLineComment(char mark)
        {
            _word[0] = mark;
            int length = 1;
            while (reader.Peek() is not (-1 or '\r' or '\n'))
            {
                char letter = (char)reader.Read();
                if (length < MaxWordLength)
                {
                    _word[length++] = letter;
                }
            }

            TableWord.RefuseSheetError(_word.AsSpan(0, length), _line);
        }

        private void SkipBlockComment()
        {
            reader.Read();
            for (int letter; (letter = ReadCounting()) != '*' || reader.Peek() != '/';)
            {
                if (letter < 0)
                {
                    throw new FormatException($"Line {_line}: a comment lacks its closing */.");
                }
            }

            reader.Read();
        }
    }
}
