using System.Runtime.CompilerServices;

namespace Apa10x.Cli.Captures;

/// <summary>Streams an analyser's CSV, which has a row for each change or for each sample.</summary>
internal sealed class CsvCaptureReader : CaptureReader
{
    private readonly LineReader _lines;
    private readonly CsvHeader _header;
    private readonly CsvTimeScale _time;
    private bool _isLineUnread = true;
    private SignalChange? _previous;

    /// <summary>The wires that have changed at the latest time stamp.</summary>
    private ulong _changedNow;

    public CsvCaptureReader(PeekStream stream, double? givenRateHz)
    {
        _lines = new LineReader(TextInput.AsUtf8(stream));
        _header = new CsvHeader(_lines);
        _time = new CsvTimeScale(_header, FindTimeCell(), givenRateHz);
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

    public static Level? ReadLevel(ReadOnlySpan<byte> cell) => cell switch
    {
        [(byte)'0'] or [(byte)'0', (byte)'.' or (byte)',', (byte)'0'] => Level.Low,
        [(byte)'1'] or [(byte)'1', (byte)'.' or (byte)',', (byte)'0'] => Level.High,
        [(byte)'X' or (byte)'x'] => Level.Missing,
        _ => null,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryRead(out SignalChange change)
    {
        while (_isLineUnread || _lines.MoveNext())
        {
            _isLineUnread = false;
            if (_header.HasNoData(_lines.Line) || !TryReadRow(out change))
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

    private ReadOnlySpan<byte> FindTimeCell()
    {
        var cells = new CsvCells(_lines.Line, _header.Delimiter);
        for (int column = 0; cells.MoveNext(); column++)
        {
            if (column == _header.TimeColumn)
            {
                return cells.Current;
            }
        }

        return [];
    }

    /// <summary>Reads the line. Only a last one that the end of the file has cut short gives false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReadRow(out SignalChange row)
    {
        row = default;
        (long tick, ulong levels, ulong missing) = (Tick, 0, 0);
        int?[] bits = _header.ColumnBits;
        var cells = new CsvCells(_lines.Line, _header.Delimiter);
        for (int column = 0; column < bits.Length; column++)
        {
            ReadOnlySpan<byte> cell = cells.MoveNext() ? cells.Current : [];
            bool isTime = column == _header.TimeColumn;
            bool isValid = !isTime || _time.TryParse(cell, out tick);
            if (bits[column] is int bit)
            {
                Level? level = ReadLevel(cell);
                levels |= level == Level.High ? 1UL << bit : 0;
                missing |= level == Level.Missing ? 1UL << bit : 0;
                isValid = level is not null;
            }

            if (!isValid)
            {
                return _lines.IsAtEnd && !cells.MoveNext() && (isTime || cell.IsEmpty)
                    ? false
                    : throw BadCell(cell, column);
            }
        }

        while (cells.MoveNext())
        {
            if (!cells.Current.IsEmpty)
            {
                throw _lines.Error($"the row has more than the {bits.Length} cells of the first. Export it again.");
            }
        }

        row = new(tick, Code: 0, levels, missing);
        return true;
    }

    private InvalidDataException BadCell(ReadOnlySpan<byte> cell, int column) => _lines.Error(
        column == _header.TimeColumn
            ? $"{Excerpt.Quote(cell)} is not a time. Write a number, or ISO 8601."
            : $"{Excerpt.Quote(cell)} in column {column + 1} is not 0, 1 or X. Export only the digital channels.");

    private void CheckOrder(SignalChange row)
    {
        if (_previous is not { } previous)
        {
            return;
        }

        if (row.Tick < previous.Tick)
        {
            throw _lines.Error("time goes back. Was a second capture appended, or were the rows sorted?");
        }

        ulong changed = row.Levels ^ previous.Levels;
        _changedNow = row.Tick == previous.Tick ? _changedNow : 0;
        if ((changed & _changedNow) != 0)
        {
            throw _lines.Error("a channel changes twice at one time, so the times have lost digits. "
                + "Use the analyser's own export; from sigrok-cli, one without time=true.");
        }

        _changedNow |= changed;
    }
}
