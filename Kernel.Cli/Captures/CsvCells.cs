using System.Text;

namespace Apa10x.Cli.Captures;

/// <summary>Walks the cells of one line of CSV, without their quotes and the spaces round them.</summary>
internal ref struct CsvCells(ReadOnlySpan<byte> line, byte delimiter)
{
    private ReadOnlySpan<byte> _rest = line;
    private bool _isDone;

    public ReadOnlySpan<byte> Current { get; private set; }

    public static ReadOnlySpan<byte> Delimiters => ",;\t"u8;

    /// <summary>Splits a line, and drops the empty cells at its end.</summary>
    public static List<string> Split(ReadOnlySpan<byte> line, byte delimiter)
    {
        List<string> cells = [];
        for (var walker = new CsvCells(line, delimiter); walker.MoveNext();)
        {
            cells.Add(Encoding.UTF8.GetString(walker.Current).Trim());
        }

        return cells[..(cells.FindLastIndex(cell => cell.Length > 0) + 1)];
    }

    public bool MoveNext()
    {
        if (_isDone)
        {
            return false;
        }

        int length = 0;
        for (bool isQuoted = false; length < _rest.Length && (isQuoted || _rest[length] != delimiter); length++)
        {
            isQuoted ^= _rest[length] == '"';
        }

        // Nearly every cell is one digit.
        Current = length == 1 && _rest[0] > '"' ? _rest[..1] : _rest[..length].Trim(" \t\""u8);
        _isDone = length == _rest.Length;
        _rest = _isDone ? default : _rest[(length + 1)..];
        return true;
    }
}
