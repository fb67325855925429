using System.Numerics;

namespace Apa10x.Network.Frames;

/// <summary>Which universes of a frame have come, and where the next frame begins for a sender with no sync.</summary>
/// <remarks>
/// A frame is whole when each universe has come once, in any order. After a loss, or on joining in the middle of a
/// frame, that alone would pair the end of each frame with the start of the next for ever.
/// </remarks>
internal sealed class Arrivals(int universeCount)
{
    /// <summary>For each universe, the last frame in which it came, or 0 if frames do not wait for it.</summary>
    private readonly long[] _lastFrames = new long[universeCount];

    private long _frame = 1;
    private int _count;
    private int _expectedCount;
    private int _previous;
    private bool _hasPaused;
    private TimeSpan _lastArrival;
    private TimeSpan _gapBeforeFrame;

    /// <summary>The sequence number of the frame's packets, while they share one and come in ascending order.</summary>
    private int? _commonNumber;

    /// <summary>Bit n is set if the frame n + 1 before this one has been counted as lost.</summary>
    private ulong _lostFrames;

    public bool IsWhole => _count >= _expectedCount;

    /// <summary>Gets when a wait for the rest of the frame will count as a pause.</summary>
    public TimeSpan? PauseTime => _count == 0 || _hasPaused ? null : _lastArrival + Timeouts.Burst;

    public bool Has(int index) => _lastFrames[index] == _frame;

    /// <summary>Starts on a new sender, which is expected to send every universe.</summary>
    public void Reset()
    {
        Array.Fill(_lastFrames, _frame++);
        (_count, _expectedCount, _lastArrival) = (0, universeCount, Timeouts.LongAgo);
    }

    /// <summary>Lets frames be whole without a universe, until it comes again.</summary>
    public void StopExpecting(int index)
    {
        if (_lastFrames[index] != 0 && !Has(index))
        {
            (_lastFrames[index], _expectedCount) = (0, _expectedCount - 1);
        }
    }

    /// <summary>Notes that the socket is empty. A gap between reads alone may mean that we were held up.</summary>
    public void Idle(TimeSpan now) => _hasPaused |= now >= PauseTime;

    /// <summary>Tells whether a universe, whose sequence number has moved by a step, begins the next frame.</summary>
    public bool StartsNextFrame(int index, int? number, int? step, TimeSpan now)
    {
        // The sender was only held up if it goes on in order, or if the gap before the frame was much longer.
        bool beganAfterPause = _gapBeforeFrame >= Timeouts.Burst;
        bool goesOn = index == _previous + 1 && (beganAfterPause || (step == 1 && number == _commonNumber));
        bool followsGap = _hasPaused && !goesOn && 3 * (now - _lastArrival) > _gapBeforeFrame;

        // With no gaps between frames, only the next number on the way from the last universe to the first can tell.
        bool wrapsAround = index == 0 && _previous == universeCount - 1 && number - _commonNumber == 1
            && (step is null ? _count > 1 : step == 1 && !beganAfterPause);
        return _count > 0 && (Has(index) || followsGap || wrapsAround);
    }

    /// <summary>Adds a universe to the frame, and gives how many earlier frames now turn out to have lost it.</summary>
    public int Add(int index, int? number, int? step, TimeSpan now)
    {
        long lastFrame = _lastFrames[index];
        _gapBeforeFrame = _count == 0 ? now - _lastArrival : _gapBeforeFrame;
        _commonNumber = _count == 0 || (number == _commonNumber && index == _previous + 1) ? number : null;
        _count += Has(index) ? 0 : 1;
        _expectedCount += lastFrame == 0 ? 1 : 0;
        (_lastFrames[index], _previous, _lastArrival, _hasPaused) = (_frame, index, now, false);

        // A sender that leaves out an unchanged universe skips none of its numbers.
        int missed = (int)Math.Clamp(Math.Min(_frame - lastFrame, step ?? 0) - 1, 0, 63);
        ulong lost = ((1UL << missed) - 1) & ~_lostFrames;
        _lostFrames |= lost;
        return BitOperations.PopCount(lost);
    }

    public void EndFrame()
    {
        if (_count > 0)
        {
            (_frame, _count, _lostFrames) = (_frame + 1, 0, _lostFrames << 1);
        }
    }
}
