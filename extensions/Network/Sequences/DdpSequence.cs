using Apa10x.Network.Packets;

namespace Apa10x.Network.Sequences;

/// <summary>Tells late and lost DDP packets from their four bits of sequence, and their offsets.</summary>
/// <remarks>
/// Senders count packets or frames, from 0 or from 1, or not at all, so a repeated number proves nothing. WLED has
/// one counter for all its outputs, so between two frames the number may take any step, which has to be learned.
/// </remarks>
internal sealed class DdpSequence
{
    private const int Highest = 15;

    /// <summary>A number that is further behind than this is taken to be ahead, after a loss.</summary>
    private const int MaxBehind = 4;

    /// <summary>The steps from the last packet of a frame to the first of the next.</summary>
    private readonly StepTally _tally = new(Highest + 1, longestGap: Highest - MaxBehind - 1) { Cycle = Highest };

    private RestartSigns _restart;
    private int? _newest;
    private Extent _newestBytes;
    private Extent _frameBytes;
    private int _packetLength;
    private bool _isPushed;
    private bool _numbersFrames;
    private bool _numbersPushes;
    private long _lostInFrames;

    /// <summary>Bit n is set if the packet n before the newest has not come.</summary>
    private int _missing;

    /// <summary>Those of the missing packets that belong to the frame that is arriving.</summary>
    private int _awaited;

    public long Lost => _lostInFrames + _tally.Lost;

    private int PacketsPerFrame => (int)Math.Min((_frameBytes.Length + _packetLength - 1) / _packetLength, 1 << 20);

    /// <summary>Gets whether the number has been seen to move by one between frames, as a counter of our own.</summary>
    private bool IsOwnCounter => _tally.Stride == 1 && _tally.IsMostlyStride;

    public void Reset()
    {
        _tally.Reset();
        _tally.Cycle = Highest;
        (_restart, _newest, _newestBytes, _frameBytes) = (default, null, default, default);
        (_packetLength, _isPushed, _missing, _awaited) = (0, false, 0, 0);
        (_numbersFrames, _numbersPushes) = (false, false);
    }

    /// <summary>Tells whether a packet carries the next bytes of the same frame.</summary>
    public bool IsContinuedBy(in DdpPacket packet) =>
        packet.Offset == _newestBytes.End && _tally.GetStep(_newest ?? 0, packet.Sequence) <= 1;

    public bool IsStartedOverBy(in DdpPacket packet) => packet.Offset <= _newestBytes.Start;

    /// <summary>A push on its own may be numbered with the data, or apart from it.</summary>
    public void NoteEmptyPush(int number)
    {
        bool isNext = _newest is int newest && _tally.GetStep(newest, number) == 1;
        if (isNext && (number != 0 || (_numbersPushes && _tally.Cycle > Highest)))
        {
            (_newest, _missing, _numbersPushes) = (number, _missing << 1, true);
        }

        // A frame that lacks its last packet is treated as if the push had been on that.
        (_isPushed, _awaited) = (_tally.IsEmpty || _newestBytes.End >= _frameBytes.End, 0);
    }

    /// <summary>Takes a packet in, unless it is late.</summary>
    public bool TryAdvance(in DdpPacket packet, int port, TimeSpan now)
    {
        if (_newest is int newest)
        {
            LearnCycle(newest, packet);
            int step = _tally.GetStep(newest, packet.Sequence);
            int behind = _tally.Cycle - step;
            if ((_awaited & (1 << behind)) != 0 && behind <= MaxBehind)
            {
                (_awaited, _missing) = (_awaited & ~(1 << behind), _missing & ~(1 << behind));
                _lostInFrames--;
                return true;
            }

            switch (Judge(packet, step, port, now))
            {
                case Verdict.Late:
                    _restart.NoteRefused();
                    return false;
                case Verdict.Restart:
                    (_restart, _missing, _awaited) = (default, 0, 0);
                    break;
                default:
                    TakeStep(packet, step);
                    break;
            }
        }

        (_newest, _newestBytes, _isPushed) = (packet.Sequence, new(packet.Offset, packet.End), packet.Pushes);
        _frameBytes = _frameBytes.Include(packet.Offset, packet.End);
        _packetLength = Math.Max(_packetLength, packet.Data.Length);
        _awaited = _isPushed ? 0 : _awaited;
        _restart.NoteTaken(packet.Sequence, isLow: packet.Sequence <= 1, packet.Data, port, now);
        return true;
    }

    /// <summary>Zero means "not counted", except where it comes between other numbers.</summary>
    private void LearnCycle(int newest, in DdpPacket packet)
    {
        if (packet.Sequence == 0 && newest != 0 && _tally.Cycle == Highest)
        {
            // Longer steps were measured wrongly wherever they wrapped.
            if (!IsOwnCounter)
            {
                _tally.Retract();
            }

            _tally.Cycle = Highest + 1;
        }
    }

    /// <summary>Tells whether the last frame was seen to its push, and this packet is the first of one.</summary>
    private bool IsCleanStart(in DdpPacket packet) => _isPushed && packet.Offset <= _frameBytes.Start;

    private bool IsInNextFrame(in DdpPacket packet) =>
        IsStartedOverBy(packet) || (_isPushed && packet.Offset != _newestBytes.End);

    private Verdict Judge(in DdpPacket packet, int step, int port, TimeSpan now)
    {
        bool isCleanStart = IsCleanStart(packet);
        if (isCleanStart && !IsOwnCounter && packet.Sequence <= 1 && _restart.FollowsPause(now))
        {
            return Verdict.Restart;
        }

        if (step <= 1 || (isCleanStart && step == _tally.Stride))
        {
            return Verdict.Next;
        }

        int behind = _tally.Cycle - step;
        bool wasMissing = behind <= MaxBehind && (_missing & (1 << behind)) != 0;
        bool isRestart = _restart.IsNewSocket(port) || _restart.HasRefusedTooMany
            || (isCleanStart && !wasMissing && BeginsAnew(packet, step, now));
        if (isRestart)
        {
            return Verdict.Restart;
        }

        // Before any step between frames is known, only a packet that was missed or seen is surely an old one.
        bool isKnown = _tally.IsEmpty && (wasMissing || _restart.IsEchoOfBeginning(packet.Sequence, packet.Data, now));
        return isKnown || IsLate(packet, step, isCleanStart) ? Verdict.Late : Verdict.Next;
    }

    private bool BeginsAnew(in DdpPacket packet, int step, TimeSpan now)
    {
        if (packet.Sequence > 1 || !(IsOwnCounter || _tally.IsTrusted))
        {
            return false;
        }

        int behind = _tally.Cycle - step;
        if (behind <= MaxBehind && IsOwnCounter)
        {
            return _restart.FollowsPause(now) || _restart.IsNewBeginning(packet.Sequence, packet.Data, behind);
        }

        // Otherwise whole frames were lost just as the number wrapped, which is believed only of one frame.
        int afterLostFrame = (2 * _tally.Stride) + PacketsPerFrame - 1;
        bool isOneFrameLost = step == afterLostFrame % _tally.Cycle || (step == 2 && IsOwnCounter);
        return !isOneFrameLost || _restart.FollowsPause(now);
    }

    private bool IsLate(in DdpPacket packet, int step, bool isCleanStart)
    {
        int behind = _tally.Cycle - step;
        if (IsOwnCounter || !IsInNextFrame(packet) || (_tally.IsEmpty && !isCleanStart))
        {
            return behind <= MaxBehind;
        }

        // With a shared counter, the number alone says little. The offset must fit an earlier packet too.
        bool isOfThisFrame = behind <= MaxBehind && packet.Offset == _newestBytes.Start - (behind * _packetLength);
        bool isFrameBefore = PacketsPerFrame == 1 && behind == _tally.Stride && _tally.CountStrides(step) == 0;
        bool followsOneLoss = _tally.IsTrusted && _tally.GetStep(_tally.Stride, step) == 1;
        return isCleanStart ? _tally.IsTrusted && (isOfThisFrame || isFrameBefore) : isOfThisFrame && !followsOneLoss;
    }

    private void TakeStep(in DdpPacket packet, int step)
    {
        int skipped;
        bool isCleanStart = IsCleanStart(packet);
        if (isCleanStart)
        {
            skipped = IsOwnCounter ? Math.Max(0, step - 1) : 0;
            TallyBetweenFrames(step);
        }
        else
        {
            skipped = CountSkipped(packet, step);
            _lostInFrames += skipped;
        }

        if (step > 0)
        {
            int gap = (1 << (Math.Min(skipped, Highest) + 1)) - 2;
            bool missedThePush = !_isPushed && IsStartedOverBy(packet);
            _missing = (_missing << step) | gap;
            _awaited = isCleanStart || missedThePush ? 0 : (_awaited << step) | gap;
        }
    }

    private void TallyBetweenFrames(int step)
    {
        // Once a sender is known to count, the same number again is a duplicate, and no habit.
        if (step == 0 && (IsOwnCounter || _tally.Lost > 0))
        {
            return;
        }

        // With a shared counter a lost frame shows as a double stride, which holds only for frames of one packet.
        _tally.Add(step, isAccountedFor: !_tally.IsEmpty && _tally.Stride != 1 && PacketsPerFrame > 1);
    }

    private int CountSkipped(in DdpPacket packet, int step)
    {
        if (!IsInNextFrame(packet))
        {
            // Where frames are counted, only a gap in the bytes shows a loss.
            long gap = packet.Offset - _newestBytes.End;
            _numbersFrames = gap == 0 ? step == 0 : _numbersFrames;
            bool hasGap = step == 0 && gap > 0 && (IsOwnCounter || (_tally.IsEmpty && packet.Sequence != 0));
            return hasGap ? (int)Math.Clamp(gap / _packetLength, 1, PacketsPerFrame) : Math.Max(0, step - 1);
        }

        if (step == 0 && (IsOwnCounter || !_tally.IsRegular))
        {
            return 0;
        }

        bool countsOnlyFrames = _numbersFrames && IsOwnCounter && step == 1;
        if (_tally.IsRegular && !countsOnlyFrames)
        {
            int skipped = _tally.GetStep(_tally.Stride, step);
            return skipped < Highest - MaxBehind ? skipped : 0;
        }

        // The numbers hide how many, but this frame lacks its start, or the last one its end.
        return 1;
    }
}
