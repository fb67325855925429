using Apa10x.Network.Packets;
using Apa10x.Network.Sequences;

namespace Apa10x.Network.Frames;

/// <summary>Makes frames of DDP, from one sender at a time.</summary>
internal sealed class DdpAssembler(int frameLength, Extent ours, ReceiverOptions options)
    : FrameAssembler(PixelProtocol.Ddp, frameLength, ours, options)
{
    private readonly DdpSequence _sequence = new();
    private TimeSpan _lastPush;

    protected override PacketKind Read(ReadOnlySpan<byte> datagram, Origin origin, TimeSpan now)
    {
        DdpPacket packet = DdpPacket.Parse(datagram);
        switch (packet.Kind)
        {
            case PacketKind.Data when !packet.IsForDisplay:
                Log.CountStray();
                Log.NoteDestination(packet.Destination);
                Pass(Obstacles.Dropped, now);
                break;
            case PacketKind.Data when Admit(packet, origin.Address, now):
                ReadData(packet, origin.Port, now);
                break;
            case PacketKind.Sync when packet.IsForDisplay && IsCurrent(origin.Address, now):
                _sequence.NoteEmptyPush(packet.Sequence);
                _lastPush = now;
                EndFrame(now);
                break;
        }

        return packet.Kind;
    }

    private bool IsCurrent(SenderAddress sender, TimeSpan now) => sender == Sender && !IsSilent(now);

    private bool IsOurs(in DdpPacket packet) => Log.Ours.Overlaps(new(packet.Offset, packet.End));

    /// <summary>Tells whether data is from the sender that holds the strip, or that takes it now.</summary>
    private bool Admit(in DdpPacket packet, SenderAddress sender, TimeSpan now)
    {
        Log.NoteAddresses(packet.Offset, packet.End);
        if (!IsOurs(packet))
        {
            Log.CountStray();
            Pass(Obstacles.Dropped, now);
        }
        else if (IsSilent(now))
        {
            BeginStream(sender, now);
            _sequence.Reset();
            _lastPush = now;
        }
        else if (sender != Sender)
        {
            Log.CountRival(sender);
            Pass(Obstacles.Dropped, now);
        }

        // The sender's packets for other offsets still count, since its push may be on one of them.
        return IsCurrent(sender, now);
    }

    private void ReadData(in DdpPacket packet, int port, TimeSpan now)
    {
        bool continues = _sequence.IsContinuedBy(packet);
        bool startsOver = _sequence.IsStartedOverBy(packet);
        long lostBefore = _sequence.Lost;
        if (!_sequence.TryAdvance(packet, port, now))
        {
            Log.CountLate();
            Pass(Obstacles.Late, now);
            return;
        }

        Log.CountLost(_sequence.Lost - lostBefore);

        // Some versions of LedFx never push if a frame fills its last packet.
        bool neverPushes = now - _lastPush >= Timeouts.Silence;
        if ((Deadline is not null && !continues) || (neverPushes && startsOver))
        {
            EndFrame(now);
        }

        if (IsOurs(packet))
        {
            Write(packet.Offset - Log.Ours.Start, packet.Data, now);
            Log.NotePixelLength(packet.PixelLength);
        }

        _lastPush = packet.Pushes ? now : _lastPush;
        bool reachesOurEnd = packet.End >= Log.Ours.End;
        if (reachesOurEnd && (packet.Pushes || neverPushes))
        {
            EndFrame(now);
        }
        else if (packet.Pushes)
        {
            // OpenRGB pushes every packet, so a push short of our end waits to see if its frame goes on.
            Deadline = now + Timeouts.Burst;
        }
    }
}
