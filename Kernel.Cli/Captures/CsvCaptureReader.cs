using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace Apa10x.Cli.Captures;

/// <summary>Streams an analyser's CSV, which has a row for each change or for each sample.</summary>
internal sealed class CsvCaptureReader : CaptureReader, IDisposable
{
    private readonly SepReader _rows;
    private readonly CsvHeader _header;
    private readonly CsvTimeScale _time;
    private long _line;
    private SignalChange? _previous;

    /// <summary>The wires that have changed at the latest time stamp.</summary>
    private ulong _changedNow;

    /// <param name="header">What the start of the file says.</param>
    /// <param name="text">The whole file.</param>
    /// <param name="givenRateHz">The sample rate that the user gave.</param>
    public CsvCaptureReader(CsvHeader header, TextReader text, double? givenRateHz)
    {
        (_header, _time) = (header, new(header, givenRateHz));
        for (; _line < header.LineCount; _line++)
        {
            text.ReadLine();
        }

        _rows = CsvHeader.GetOptions(header.Delimiter).From(text);
        (Signals, TickNs, SampleRateHz) = (_header.Signals, _time.TickNs, _time.SampleRateHz);
    }

    public enum Level
    {
        Low,
        High,

        /// <summary>Logic 2 writes X where it recorded nothing.</summary>
        Missing,
    }

    public override long RoundingTicks => _time.RoundingTicks;

    public static Level? ReadLevel(ReadOnlySpan<char> cell) => cell switch
    {
        "0" or "0.0" or "0,0" => Level.Low,
        "1" or "1.0" or "1,0" => Level.High,
        "X" or "x" => Level.Missing,
        _ => null,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryRead(out SignalChange change)
    {
        while (MoveNext())
        {
            if (_header.HasNoData(_rows.Current.Span) || !TryReadRow(_rows.Current, out change))
            {
                continue;
            }

            SignalChange? previous = _previous;
            CheckOrder(change);
            _previous = change;
            Tick = _header.TimeColumn is null ? change.Tick + 1 : change.Tick;
            if (previous is not { } before || before.Levels != change.Levels || before.Missing != change.Missing)
            {
                return true;
            }
        }

        if (_header.TimeColumn is not null && _header.SampleCount / SampleRateHz is double seconds)
        {
            Tick = Math.Max(Tick, (long)Math.Min(seconds * 1e9 / TickNs, SignalChange.MaxTick));
        }

        change = default;
        return false;
    }

    public void Dispose() => _rows.Dispose();

    private bool MoveNext()
    {
        _line++;
        try
        {
            // An open quote would hide the rows after it.
            return _rows.MoveNext()
                && (!_rows.Current.Span.ContainsAny('\r', '\n') ? true : throw Error("a quote is open. Close it."));
        }
        catch (NotSupportedException)
        {
            throw Error("the row is over the limit of 16 million characters. Export the file again.");
        }
    }

    /// <summary>Reads the row. Only a last one that the end of the file has cut short gives false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReadRow(SepReader.Row cells, out SignalChange row)
    {
        row = default;
        (long tick, ulong levels, ulong missing) = (Tick, 0, 0);
        int?[] bits = _header.ColumnBits;
        for (int column = 0; column < Math.Max(bits.Length, cells.ColCount); column++)
        {
            ReadOnlySpan<char> cell = column < cells.ColCount ? CsvHeader.Unquote(cells[column].Span) : [];
            bool isTime = column == _header.TimeColumn;
            bool isValid = column >= bits.Length ? cell.IsEmpty : !isTime || _time.TryParse(cell, out tick);
            if (column < bits.Length && bits[column] is int bit)
            {
                Level? level = ReadLevel(cell);
                levels |= level == Level.High ? 1UL << bit : 0;
                missing |= level == Level.Missing ? 1UL << bit : 0;
                isValid = level is not null;
            }

            if (!isValid)
            {
                InvalidDataException error = BadCell(Excerpt.Quote(cell.ToString()), column);
                return column + 1 >= cells.ColCount && (isTime || cell.IsEmpty) && !MoveNext() ? false : throw error;
            }
        }

        row = new(tick, Code: 0, levels, missing);
        return true;
    }

    private InvalidDataException BadCell(string cell, int column) => Error(
        column == _header.TimeColumn ? $"{cell} is not a time. Write a number, or ISO 8601."
        : column < _header.ColumnBits.Length
            ? $"{cell} in column {column + 1} is not 0, 1 or X. Export only the digital channels."
        : $"the row has more than the {_header.ColumnBits.Length} cells of the first. Export it again.");

    private InvalidDataException Error(string message) => new($"Line {_line}: {message}");

    private void CheckOrder(SignalChange row)
    {
        if (_previous is not { } previous)
        {
            return;
        }

        if (row.Tick < previous.Tick)
        {
            throw Error("time goes back. Was a second capture appended, or were the rows sorted?");
        }

        ulong changed = row.Levels ^ previous.Levels;
        _changedNow = row.Tick == previous.Tick ? _changedNow : 0;
        if ((changed & _changedNow) != 0)
        {
            throw Error("a channel changes twice at one time, so the times have lost digits. "
                + "Use the analyser's own export; from sigrok-cli, one without time=true.");
        }

        _changedNow |= changed;
    }
}
