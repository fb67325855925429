using Apa10x.Network.Packets;

namespace Apa10x.Network.Frames;

/// <summary>
/// Tells late and lost DDP packets from their four bits of sequence. Senders count packets or frames, from 0 or from
/// 1, or not at all, so a repeated number proves nothing.
/// </summary>
internal struct DdpSequence
{
    private const int Highest = 15;

    /// <summary>A number that is further behind than this is taken to be ahead, after a loss.</summary>
    private const int MaxBehind = 4;

    /// <summary>The number of the newest packet, if the sender counts.</summary>
    private int? _newest;

    private Extent _newestBytes;
    private bool _isPushed;
    private bool _countsFromZero;

    /// <summary>Bit n is set if the packet n before the newest is missing from the frame that is arriving.</summary>
    private int _missing;

    /// <summary>Tells whether a packet carries the next bytes of the same frame, under the same number.</summary>
    public readonly bool IsContinuedBy(in DdpPacket packet) =>
        packet.Sequence == (_newest ?? 0) && packet.Offset == _newestBytes.End;

    public readonly bool IsStartedOverBy(in DdpPacket packet) => packet.Offset <= _newestBytes.Start;

    /// <summary>A push on its own may be numbered with the data, or apart from it.</summary>
    public void NoteEmptyPush(int sequence)
    {
        _newest = sequence != 0 && GetStep(sequence) == 1 ? sequence : _newest;
        _isPushed = true;
        _missing = 0;
    }

    /// <summary>Takes a packet in, unless it is late.</summary>
    public bool TryAdvance(in DdpPacket packet, PacketLog log)
    {
        // Zero means "not counted", except where it follows the highest numbers.
        _countsFromZero |= packet.Sequence == 0 && _newest > Highest - MaxBehind;
        bool isCounted = packet.Sequence != 0 || _countsFromZero;
        int step = isCounted ? GetStep(packet.Sequence) : 1;
        if (step < 0)
        {
            return TryFillGap(behind: -step, log);
        }

        if (step > 0)
        {
            log.CountLost(step - 1);
            int skipped = (1 << step) - 2;
            bool missedThePush = !_isPushed && IsStartedOverBy(packet);
            _missing = missedThePush ? 0 : (_missing << step) | skipped;
        }
        else if (packet.Offset > _newestBytes.End)
        {
            // Where frames are counted, only a gap in the bytes shows a loss.
            log.CountLost(Math.Max(1, (packet.Offset - _newestBytes.End) / _newestBytes.Length));
        }

        _newest = isCounted ? packet.Sequence : null;
        _newestBytes = new(packet.Offset, packet.End);
        _isPushed = packet.Pushes;
        _missing = _isPushed ? 0 : _missing;
        return true;
    }

    private readonly int GetStep(int sequence)
    {
        if (_newest is not int newest)
        {
            return 1;
        }

        int cycle = _countsFromZero ? Highest + 1 : Highest;
        int ahead = (sequence - newest + cycle) % cycle;
        return ahead >= cycle - MaxBehind ? ahead - cycle : ahead;
    }

    private bool TryFillGap(int behind, PacketLog log)
    {
        bool wasMissing = (_missing & (1 << behind)) != 0;
        if (wasMissing)
        {
            _missing &= ~(1 << behind);
            log.CountLost(-1);
        }

        return wasMissing;
    }
}
