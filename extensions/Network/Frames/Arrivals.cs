using Apa10x.Network.Sequences;

namespace Apa10x.Network.Frames;

/// <summary>Which universes of a frame have come, and where the next frame begins for a sender with no sync.</summary>
/// <remarks>
/// A frame is whole when each universe has come once, in any order. After a loss, or on joining in the middle of a
/// frame, that alone would pair the end of each frame with the start of the next for ever. So sequence numbers, pauses
/// and the order are watched for signs that a packet belongs to the next frame.
/// </remarks>
internal sealed class Arrivals(int universeCount)
{
    private const int FramesForHabit = 8;

    /// <summary>For each universe, the last frame in which it came, or 0.</summary>
    private readonly long[] _lastFrames = new long[universeCount];
    private readonly bool[] _isExpected = new bool[universeCount];

    private long _frame = 1;
    private int _count;
    private int _expectedCount;
    private int _previous;
    private int? _commonNumber;
    private bool _isAscending;
    private bool _isFirstFrame;
    private bool _hasPaused;
    private TimeSpan _lastArrival;
    private TimeSpan _gapBeforeFrame;

    /// <summary>The whole frames that came in ascending order, or -1 once one has not.</summary>
    private int _ascendingFrames;

    public bool IsEmpty => _count == 0;

    public bool IsWhole => _count >= _expectedCount;

    /// <summary>Gets when a wait for the rest of the frame will count as a pause.</summary>
    public TimeSpan? PauseTime => IsEmpty || _hasPaused ? null : _lastArrival + Timeouts.Burst;

    public bool Has(int index) => _lastFrames[index] == _frame;

    /// <summary>Starts on a new sender, which is expected to send every universe.</summary>
    public void Reset()
    {
        Array.Clear(_lastFrames);
        Array.Fill(_isExpected, true);
        (_count, _expectedCount, _ascendingFrames, _isFirstFrame) = (0, universeCount, 0, true);
        _lastArrival = Timeouts.LongAgo;
    }

    /// <summary>Lets frames be whole without a universe, until it comes again.</summary>
    public void StopExpecting(int index)
    {
        if (_isExpected[index] && !Has(index))
        {
            (_isExpected[index], _expectedCount) = (false, _expectedCount - 1);
        }
    }

    /// <summary>Notes that the socket is empty. A gap between reads alone may mean that we were held up.</summary>
    public void Idle(TimeSpan now) => _hasPaused |= now >= PauseTime;

    public bool StartsNextFrame(int index, int? number, UniverseSequence sequence, TimeSpan now)
    {
        if (IsEmpty)
        {
            return false;
        }

        bool isAhead = _lastFrames[index] > 0 && _lastFrames[index] + sequence.Frames > _frame;
        bool hasFramesNumber = sequence.Step == 1 && number is not null && number == _commonNumber;
        return isAhead
            || FollowsGapBetweenFrames(index, hasFramesNumber, now)
            || WrapsAround(index, number, sequence.Step);
    }

    /// <summary>Adds a universe to the frame, and gives the number of frames that it has missed.</summary>
    public long Add(int index, int? number, int framesOn, TimeSpan now)
    {
        long lastFrame = _lastFrames[index];
        if (IsEmpty)
        {
            // If whole frames were lost, the other universes will be as far on as this one.
            _frame = Math.Max(_frame, lastFrame + framesOn);
            (_commonNumber, _isAscending, _gapBeforeFrame) = (number, true, now - _lastArrival);
        }
        else
        {
            _commonNumber = number == _commonNumber ? number : null;
            _isAscending &= index == _previous + 1;
        }

        _count += Has(index) ? 0 : 1;
        _expectedCount += _isExpected[index] ? 0 : 1;
        (_lastFrames[index], _isExpected[index]) = (_frame, true);
        (_previous, _lastArrival, _hasPaused) = (index, now, false);
        return lastFrame == 0 ? 0 : Math.Max(0, _frame - lastFrame - 1);
    }

    public void EndFrame()
    {
        if (IsEmpty)
        {
            return;
        }

        if (IsWhole && _ascendingFrames >= 0)
        {
            _ascendingFrames = _isAscending ? Math.Min(_ascendingFrames + 1, FramesForHabit) : -1;
        }

        (_frame, _count, _isFirstFrame) = (_frame + 1, 0, false);
    }

    /// <summary>A pause inside a frame is much shorter than the one before it, or else the order goes on.</summary>
    private bool FollowsGapBetweenFrames(int index, bool hasFramesNumber, TimeSpan now)
    {
        // A sender whose frames fill their period leaves no gap to compare with, so then its numbers must tell.
        bool goesOn = index == _previous + 1 && (_gapBeforeFrame >= Timeouts.Burst || hasFramesNumber);
        return _hasPaused && !goesOn && 3 * (now - _lastArrival) > _gapBeforeFrame;
    }

    /// <summary>Tells whether an ascending sender has gone from its last universe back to its first.</summary>
    private bool WrapsAround(int index, int? number, int step)
    {
        if (index != 0 || _previous != universeCount - 1 || !_isAscending)
        {
            return false;
        }

        // Many senders give a frame's universes one number. One packet's number might be from a shared counter.
        bool hasNextNumber = number - _commonNumber == 1 && (step == 1 || (step == 0 && _count > 1));
        bool beganAfterPause = !_isFirstFrame && _gapBeforeFrame >= Timeouts.Burst;
        bool isUncounted = step == 0;
        return (hasNextNumber && !beganAfterPause) || (isUncounted && _ascendingFrames == FramesForHabit);
    }
}
