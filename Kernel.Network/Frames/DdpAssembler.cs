using Apa10x.Network.Packets;

namespace Apa10x.Network.Frames;

/// <summary>Makes frames of DDP, from one sender at a time.</summary>
internal sealed class DdpAssembler(int frameLength, Extent ours, ReceiverOptions options)
    : FrameAssembler(frameLength, ours, options)
{
    private DdpSequence _sequence;
    private TimeSpan _lastPush;

    protected override void Read(ReadOnlySpan<byte> datagram, SenderAddress sender, TimeSpan now)
    {
        DdpPacket packet = DdpPacket.Parse(datagram);
        switch (packet.Kind)
        {
            case PacketKind.Damaged:
                Log.CountDamaged(sender);
                break;
            case PacketKind.Data:
                ReadData(packet, sender, now);
                break;
            case PacketKind.Sync when sender == Sender && !IsSilent(now):
                _sequence.NoteEmptyPush(packet.Sequence);
                LastHeard = _lastPush = now;
                EndFrame(now);
                break;
        }
    }

    private void ReadData(in DdpPacket packet, SenderAddress sender, TimeSpan now)
    {
        long position = packet.Offset - Log.Ours.Start;
        bool isOurs = Frame.Overlaps(position, packet.Data.Length);
        Log.NoteAddresses(packet.Offset, packet.End);
        if (!isOurs)
        {
            Log.CountStray();
        }
        else if (IsSilent(now))
        {
            (Sender, LastHeard, _lastPush, _sequence) = (sender, now, now, default);
        }
        else if (sender != Sender)
        {
            Log.CountRival(sender);
        }

        // The sender's packets for other offsets still count, since its push may be on one of them.
        if (sender != Sender || IsSilent(now))
        {
            return;
        }

        bool continues = _sequence.IsContinuedBy(packet);
        bool startsOver = _sequence.IsStartedOverBy(packet);
        if (!_sequence.TryAdvance(packet, Log))
        {
            Log.CountLate();
            return;
        }

        // Some versions of LedFx never push if a frame fills its last packet.
        bool neverPushes = now - _lastPush >= Timeouts.Silence;
        if ((Deadline is not null && !continues) || (neverPushes && startsOver))
        {
            EndFrame(now);
        }

        if (isOurs)
        {
            Frame.Write(position, packet.Data);
            Log.NotePixelLength(packet.PixelLength);
            LastHeard = now;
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
