using System.Runtime.CompilerServices;
using Apa10x.Simulation;

namespace Apa10x.Cli.Captures;

/// <summary>
/// Plays the changes of the strip's wires into a decoder. Changes with one time stamp count together, as they do in one
/// sample. A gap in the recording ends the decoder and starts another, so the frames beside it are partial.
/// </summary>
internal sealed class WireReplay(
    DecoderSettings settings, Action<DecodedFrame> onFrame, StripWires wires, double tickNs, long startTick)
{
    private WireDecoder? _decoder;
    private long _frameCount;
    private long _tick;
    private long _lastRise;
    private bool _isDataHigh;
    private bool _isClockHigh;
    private bool _wasClockHigh;
    private bool _isDataMissing;
    private bool _isClockMissing;

    /// <summary>Gets how many bits were sampled too coarsely to read for certain, once the replay has ended.</summary>
    public long GuessedBits { get; private set; }

    public void Start(long tick)
    {
        (_tick, _lastRise, _wasClockHigh) = (tick, tick, true);
        long earlierFrames = _frameCount;
        double earlierNs = (tick - startTick) * tickNs;
        _decoder = WireDecoder.Create(settings, frame =>
        {
            _frameCount++;
            onFrame(Shift(frame, earlierFrames, earlierNs));
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(SignalChange change)
    {
        if (!wires.AreIn(change))
        {
            return;
        }

        Advance(change.Tick);
        if (change.Code == wires.Data.Code)
        {
            _isDataMissing = wires.Data.IsSetIn(change.Missing);
            _isDataHigh = _isDataMissing ? _isDataHigh : wires.Data.IsSetIn(change.Levels);
        }

        if (wires.Clock is { } clock && change.Code == clock.Code)
        {
            _isClockMissing = clock.IsSetIn(change.Missing);
            _isClockHigh = clock.IsSetIn(change.Levels);
        }

        if (_isDataMissing || _isClockMissing)
        {
            Finish(change.Tick);
        }
        else if (_decoder is null)
        {
            Start(change.Tick);
        }
    }

    public void Finish(long endTick)
    {
        if (_decoder is null)
        {
            return;
        }

        if (wires.Clock is null)
        {
            // A file may end on its last edge, with no time stamp after it.
            Advance(endTick);
            _decoder.Wait(_isDataHigh, 0);
        }
        else
        {
            SampleOnRisingClock(_decoder);
            _decoder.Wait(_isDataHigh, (endTick - _lastRise) * tickNs);
        }

        _decoder.Finish();
        GuessedBits += _decoder.GuessedBits;
        _decoder = null;
    }

    private static DecodedFrame Shift(DecodedFrame frame, long frames, double ns) => frame with
    {
        Index = frame.Index + frames,
        StartNs = frame.StartNs + ns,
        Violations =
        [
            .. frame.Violations.Select(each => new TimingViolation(
                each.Frame + frames, each.Pixel, each.Bit, each.TimeNs + ns, each.Kind, each.Description)),
        ],
    };

    private void Advance(long tick)
    {
        if (tick == _tick || _decoder is null)
        {
            return;
        }

        if (wires.Clock is null)
        {
            _decoder.Wait(_isDataHigh, (tick - _tick) * tickNs);
        }
        else
        {
            SampleOnRisingClock(_decoder);
        }

        _tick = tick;
    }

    private void SampleOnRisingClock(WireDecoder decoder)
    {
        if (_isClockHigh && !_wasClockHigh)
        {
            decoder.SendBit(_isDataHigh, (_tick - _lastRise) * tickNs);
            _lastRise = _tick;
        }

        _wasClockHigh = _isClockHigh;
    }
}
