namespace Apa10x.Cli.Captures;

/// <summary>Merges the data and the clock of a strip, which Logic 2 exports as a file each.</summary>
internal sealed class SaleaePair : CaptureReader
{
    private const int DataCode = 0;
    private const int ClockCode = 1;

    private readonly SaleaeReader _data;
    private readonly SaleaeReader _clock;
    private SignalChange? _nextData;
    private SignalChange? _nextClock;

    public SaleaePair(SaleaeReader data, SaleaeReader clock)
    {
        (_data, _clock) = (data, clock);
        Signals = [new("data", DataCode, Bit: 0), new("clock", ClockCode, Bit: 0)];
        SampleRateHz = clock.SampleRateHz;
        _nextData = ReadNext(data, DataCode);
        _nextClock = ReadNext(clock, ClockCode);
    }

    public override bool TryRead(out SignalChange change)
    {
        if (_nextData is { } data && !(_nextClock?.Tick < data.Tick))
        {
            change = data;
            _nextData = ReadNext(_data, DataCode);
        }
        else if (_nextClock is { } clock)
        {
            change = clock;
            _nextClock = ReadNext(_clock, ClockCode);
        }
        else
        {
            Tick = Math.Max(_data.Tick, _clock.Tick);
            change = default;
            return false;
        }

        Tick = change.Tick;
        return true;
    }

    private static SignalChange? ReadNext(SaleaeReader reader, int code) =>
        reader.TryRead(out SignalChange change) ? change with { Code = code } : null;
}
