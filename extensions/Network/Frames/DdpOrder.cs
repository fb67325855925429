using Apa10x.Network.Packets;

namespace Apa10x.Network.Frames;

/// <summary>Tells late packets and incomplete frames from DDP's offsets and sequence numbers.</summary>
internal sealed class DdpOrder
{
    private readonly SequenceWindow _window = new(PixelProtocol.Ddp);
    private Extent _newest;
    private Extent _frame;
    private long _lengthBefore;
    private long _received;
    private bool _hasSkippedNumber;

    /// <summary>How far the number has moved in this frame. A packet further behind is of an older one.</summary>
    private int _numbersInFrame;

    /// <summary>Gets or sets whether a push has come with the newest packet, or after it.</summary>
    public bool IsPushed { get; set; }

    /// <summary>Tells whether a packet carries the next bytes of the same frame.</summary>
    public bool IsContinuedBy(in DdpPacket packet) =>
        packet.Offset == _newest.End && _window.CountAhead(packet.Sequence) <= 1;

    public bool IsStartedOverBy(in DdpPacket packet) => packet.Offset <= _newest.Start;

    public void Reset()
    {
        _window.Reset();
        (_newest, _frame, _lengthBefore, _received, IsPushed) = (default, default, 0, 0, true);
    }

    /// <summary>Takes a packet in, unless it is late. It may show that the frame before had a part missing.</summary>
    public bool TryTake(in DdpPacket packet, int port, TimeSpan now, out bool followsLoss)
    {
        followsLoss = false;
        var bytes = new Extent(packet.Offset, packet.End);
        int behind = IsFirstOfNextFrame(packet, now) ? 0 : _window.CountBehind(packet.Sequence, port, now);
        if (behind > 0 && (IsPushed || behind >= _numbersInFrame))
        {
            return false;
        }

        if (behind == 0)
        {
            // A sender that leaves out unchanged packets still counts in ones. One that does not count always sends 0.
            int step = _window.CountAhead(packet.Sequence) ?? 1;
            bool skips = step != 1 && (step, packet.Sequence) != (0, 0);
            bool isRepeat = step == 0 && bytes == _newest;
            _hasSkippedNumber |= skips;
            _numbersInFrame += step;
            if (!isRepeat && (IsStartedOverBy(packet) || (IsPushed && packet.Offset != _newest.End)))
            {
                followsLoss = (_hasSkippedNumber || !IsPushed) && _received < Math.Max(_frame.Length, _lengthBefore);
                (_lengthBefore, _frame, _received) = (_frame.Length, default, 0);
                (_hasSkippedNumber, _numbersInFrame) = (skips, IsPushed ? step : 1);
            }

            (_newest, IsPushed) = (bytes, packet.Pushes);
            _window.Take(packet.Sequence, port, now);
        }

        _frame = _frame.Include(bytes.Start, bytes.End);
        _received += bytes.Length;
        return true;
    }

    /// <summary>
    /// WLED has one counter for all its outputs, so a frame may begin with any number. It is known by the time since
    /// the push, or by going back to where the last frame began.
    /// </summary>
    private bool IsFirstOfNextFrame(in DdpPacket packet, TimeSpan now) => IsPushed
        && (now - _window.LastTaken >= Timeouts.Overtaking || (packet.Offset == _frame.Start && _frame != _newest));
}
