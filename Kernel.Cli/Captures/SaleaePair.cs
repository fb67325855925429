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
        SignalChange? next = _nextClock?.Tick < _nextData?.Tick ? _nextClock : _nextData ?? _nextClock;
        _nextData = next?.Code == DataCode ? ReadNext(_data, DataCode) : _nextData;
        _nextClock = next?.Code == ClockCode ? ReadNext(_clock, ClockCode) : _nextClock;
        Tick = next?.Tick ?? Math.Max(_data.Tick, _clock.Tick);
        change = next.GetValueOrDefault();
        return next is not null;
    }

    private static SignalChange? ReadNext(SaleaeReader reader, int code) =>
        reader.TryRead(out SignalChange change) ? change with { Code = code } : null;
}
