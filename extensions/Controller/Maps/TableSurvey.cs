using System.Collections;

namespace Apa10x.Maps;

/// <summary>What one pass over a table shows of its numbers and of where they stand.</summary>
internal sealed class TableSurvey
{
    private readonly BitArray _isSeen = new(0);
    private TableCell _previous = new(Value: 0, Row: -1, Column: 0);

    public TableSurvey(NumberTable table)
    {
        Shape = table.Scan(Add);
        if (Highest < 0)
        {
            throw new FormatException("The file has no index. List each LED's source pixel, counted from 0.");
        }
    }

    public TableShape Shape { get; }

    /// <summary>Gets how many numbers there are, -1 included.</summary>
    public int Count { get; private set; }

    /// <summary>Gets the lowest number but for -1.</summary>
    public int Lowest { get; private set; } = int.MaxValue;

    public int Highest { get; private set; } = -1;

    public bool HasMinusOne { get; private set; }

    public bool HasRepeats { get; private set; }

    /// <summary>Gets whether a blank cell comes before a number in its row, other than in a common margin.</summary>
    public bool HasHoles { get; private set; }

    /// <summary>Gets the first row that has a number. With the next three, it bounds all the numbers.</summary>
    public int Top { get; private set; }

    public int Left { get; private set; }

    public int Bottom { get; private set; }

    public int Right { get; private set; }

    public int Width => Right - Left + 1;

    public int Height => Bottom - Top + 1;

    /// <summary>Gets whether the numbers fill their bounds.</summary>
    public bool IsFull => Count == (long)Width * Height;

    /// <summary>Tells whether the numbers are those from <paramref name="first"/> on, each once.</summary>
    public bool CountsFrom(int first) => !HasMinusOne && !HasRepeats && Lowest == first && Highest == first + Count - 1;

    private void Add(TableCell cell)
    {
        if (Count == Limits.Pixels)
        {
            throw new FormatException($"The map is over the limit of {Limits.Pixels} entries.");
        }

        if (Count++ == 0)
        {
            (Top, Left) = (cell.Row, cell.Column);
        }

        HasHoles |= cell.Column != (cell.Row == _previous.Row ? _previous.Column + 1 : Left);
        (Left, Right, Bottom) = (Math.Min(Left, cell.Column), Math.Max(Right, cell.Column), cell.Row);
        _previous = cell;
        if (cell.Value == PixelLayout.Dark)
        {
            HasMinusOne = true;
            return;
        }

        (Lowest, Highest) = (Math.Min(Lowest, cell.Value), Math.Max(Highest, cell.Value));
        if (cell.Value >= _isSeen.Length)
        {
            _isSeen.Length = Math.Min(2 * (cell.Value + 1), Limits.Pixels);
        }

        HasRepeats |= _isSeen[cell.Value];
        _isSeen[cell.Value] = true;
    }
}
