using Apa10x.Network.Packets;

namespace Apa10x.Network.Sequences;

/// <summary>Tells late and lost packets of one sACN or Art-Net universe from their byte of sequence.</summary>
internal sealed class UniverseSequence(PixelProtocol protocol)
{
    /// <summary>E1.31's rule: a number that is further behind is not late.</summary>
    private const int MaxBehind = 19;

    /// <summary>A longer jump to a low number is taken for a restart, and not for a loss as the number wraps.</summary>
    private const int MaxStridesOverWrap = 4;

    /// <summary>Art-Net skips 0, which means "not counted".</summary>
    private readonly StepTally _tally =
        new(256, longestGap: 127) { Cycle = protocol == PixelProtocol.Sacn ? 256 : 255 };

    private SharedCounter _shared;
    private RestartSigns _restart;
    private int? _newest;
    private int? _refused;

    /// <summary>How far the newest step went beyond the stride, if that is neither explained nor counted.</summary>
    private int _excess;

    /// <summary>Bit n is set if the packet n frames before the newest has not come.</summary>
    private uint _missing;

    public long Lost => _tally.Lost;

    public int Late { get; private set; }

    /// <summary>Gets how far the number moved with the newest packet, or 0 if that is not known.</summary>
    public int Step { get; private set; }

    /// <summary>Gets how many frames on the newest packet is from the one before, as far as numbers show.</summary>
    public int Frames { get; private set; }

    /// <summary>Tells whether a number has come again before it is known if the sender counts at all.</summary>
    public bool IsUnprovenRepeat(int? number) => _tally.IsEmpty && number is not null && number == _newest;

    public void NoteAside(int number)
    {
        if (_newest is int newest)
        {
            _shared.NoteAside(_tally.GetStep(newest, number));
        }
    }

    /// <summary>Gives the losses that an irregular step shows only together with frames that lacked us.</summary>
    public long CountLostIn(long missedFrames) => Math.Min(missedFrames, _excess);

    /// <summary>Takes any number next, as the same sender counts anew.</summary>
    public void Restart()
    {
        (_newest, _refused, _missing, _restart, _shared) = (null, null, 0, default, default);
        _tally.Interrupt();
    }

    /// <summary>Forgets the sender's habits too.</summary>
    public void Reset()
    {
        Restart();
        _tally.Reset();
    }

    public Verdict Advance(in UniversePacket packet, Traffic traffic, int port, TimeSpan now)
    {
        (Step, Frames, _excess) = (0, 1, 0);
        Verdict verdict = Verdict.Next;
        if (packet.Sequence is int number && _newest is int newest)
        {
            AdoptBackwardStride(newest, number);
            int wholeStep = _tally.GetStep(_newest.Value, number);
            int step = _shared.WithoutAsides(wholeStep);
            bool isAccountedFor = _shared.AccountsFor(wholeStep, traffic, _tally.Cycle);
            verdict = isAccountedFor || step == _tally.Stride ? Verdict.Next : Judge(number, step, packet, port, now);
            switch (verdict)
            {
                case Verdict.Late:
                    _restart.NoteRefused();
                    (_refused, Late) = (number, Late + 1);
                    return verdict;
                case Verdict.Restart:
                    Restart();
                    break;
                default:
                    _shared.Learn(wholeStep, traffic, _tally.Cycle);
                    TakeStep(step, isAccountedFor);
                    break;
            }
        }

        (_newest, _refused) = (packet.Sequence, null);
        _shared.NoteTaken(traffic);
        _restart.NoteTaken(_newest ?? 0, IsLow(_newest ?? 0), packet.Data, port, now);
        return verdict;
    }

    /// <summary>A counter starts at 0 or 1. If it is shared, each universe starts within the first stride.</summary>
    private bool IsLow(int number) => number <= Math.Max(1, _tally.Stride);

    /// <summary>A stride just short of the cycle looks like a step back, until the same step follows it.</summary>
    private void AdoptBackwardStride(int newest, int number)
    {
        if (_tally.IsEmpty && _refused is int refused
            && _tally.GetStep(newest, refused) is int stride && stride == _tally.GetStep(refused, number))
        {
            _tally.Add(stride);
            _tally.Add(stride);
            (_newest, Late) = (refused, Late - 1);
        }
    }

    private Verdict Judge(int number, int step, in UniversePacket packet, int port, TimeSpan now)
    {
        if (_restart.IsNewSocket(port))
        {
            return Verdict.Restart;
        }

        if (CountFramesBehind(step) is not int behind)
        {
            bool isShortGap = step <= MaxStridesOverWrap * Math.Max(1, _tally.Stride) && !_restart.FollowsPause(now);
            return IsLow(number) && step > 1 && !isShortGap ? Verdict.Restart : Verdict.Next;
        }

        bool wasMissing = (_missing & (1u << behind)) != 0;
        bool isRestart = !wasMissing && IsLow(number)
            && (_restart.FollowsPause(now) || _restart.IsNewBeginning(number, packet.Data, behind));
        return isRestart || (!wasMissing && _restart.HasRefusedTooMany) ? Verdict.Restart : Verdict.Late;
    }

    /// <summary>Gives how many frames a step goes back, or null if it goes forward.</summary>
    private int? CountFramesBehind(int step)
    {
        int back = _tally.Cycle - step;
        if (step == 0)
        {
            return _tally.HasSeenStride && _tally.IsRegular ? 0 : null;
        }

        if (_tally.CountStrides(step) > 0)
        {
            return null;
        }

        // A shared counter is a whole stride back after one frame. With a long stride that may as well be ahead.
        int stride = Math.Max(1, _tally.Stride);
        int reach = MaxBehind + (stride <= _tally.Cycle / 4 ? stride - 1 : 0);
        bool isBehind = back <= reach || (back == stride && _tally.IsTrusted);
        return isBehind ? (back + (stride / 2)) / stride : null;
    }

    private void TakeStep(int step, bool isAccountedFor)
    {
        int strides = isAccountedFor ? 1 : Math.Max(1, _tally.CountStrides(step));
        (Step, Frames) = (step, _tally.IsTrusted ? strides : 1);
        _missing = strides > MaxBehind ? uint.MaxValue - 1 : (_missing << strides) | ((1u << strides) - 2);
        _tally.Add(step, isAccountedFor);

        bool isCounted = _tally.IsRegular && _tally.CountStrides(step) > 0;
        _excess = isAccountedFor || isCounted ? 0 : Math.Max(0, step - _tally.Stride);
    }
}
