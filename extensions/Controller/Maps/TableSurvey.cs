namespace Apa10x.Maps;

/// <summary>The numbers of a table, and what they and their places show.</summary>
internal sealed class TableSurvey
{
    public TableSurvey(List<TableCell> cells, TableShape shape)
    {
        int[] indices = [.. cells.Select(cell => cell.Value).Where(value => value != PixelLayout.Dark)];
        if (indices.Length == 0)
        {
            throw new FormatException("The file has no index. List each LED's source pixel, counted from 0.");
        }

        Array.Sort(indices);
        (Cells, Shape, Lowest, Highest) = (cells, shape, indices[0], indices[^1]);
        HasMinusOne = indices.Length < Count;
        HasRepeats = Enumerable.Range(1, indices.Length - 1).Any(at => indices[at] == indices[at - 1]);
        (Left, Right) = (cells.Min(cell => cell.Column), cells.Max(cell => cell.Column));
        HasHoles = cells[0].Column != Left || cells.Zip(cells.Skip(1)).Any(
            pair => pair.Second.Column != (pair.Second.Row == pair.First.Row ? pair.First.Column + 1 : Left));
    }

    public List<TableCell> Cells { get; }

    public TableShape Shape { get; }

    /// <summary>Gets whether the table is an array in a program, which counts from 0.</summary>
    public bool IsCode { get; init; }

    /// <summary>Gets how many numbers there are, -1 included.</summary>
    public int Count => Cells.Count;

    /// <summary>Gets the lowest number but for -1.</summary>
    public int Lowest { get; }

    public int Highest { get; }

    public bool HasMinusOne { get; }

    public bool HasRepeats { get; }

    /// <summary>Gets whether a blank cell comes before a number in its row, other than in a common margin.</summary>
    public bool HasHoles { get; }

    /// <summary>Gets the first row that has a number. With the next three, it bounds all the numbers.</summary>
    public int Top => Cells[0].Row;

    public int Bottom => Cells[^1].Row;

    public int Left { get; }

    public int Right { get; }

    public int Width => Right - Left + 1;

    public int Height => Bottom - Top + 1;

    /// <summary>Gets whether the numbers fill their bounds.</summary>
    public bool IsFull => Count == (long)Width * Height;

    /// <summary>Tells whether the numbers are those from <paramref name="first"/> on, each once.</summary>
    public bool CountsFrom(int first) => !HasMinusOne && !HasRepeats && Lowest == first && Highest == first + Count - 1;
}
