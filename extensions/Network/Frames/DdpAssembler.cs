using Apa10x.Network.Packets;

namespace Apa10x.Network.Frames;

/// <summary>Makes frames of DDP, from one sender at a time.</summary>
internal sealed class DdpAssembler(ChannelMap map, ReceiverOptions options) : FrameAssembler(map, options)
{
    private readonly DdpOrder _order = new();
    private TimeSpan _lastPush;

    protected override PacketKind Read(ReadOnlySpan<byte> datagram, Origin origin, TimeSpan now)
    {
        DdpPacket packet = DdpPacket.Parse(datagram);
        switch (packet.Kind)
        {
            case PacketKind.Data when !packet.IsForDisplay:
                Counts.Stray++;
                Clues.Destination = packet.Destination;
                break;
            case PacketKind.Data when Admit(packet, origin.Address, now):
                ReadData(packet, origin.Port, now);
                break;
            case PacketKind.Sync when packet.IsForDisplay && IsCurrent(origin.Address, now):
                (_lastPush, _order.IsPushed) = (now, true);
                EndFrame(now);
                break;
        }

        return packet.Kind;
    }

    private bool IsCurrent(SenderAddress sender, TimeSpan now) => sender == Sender && !IsSilent(now);

    private bool IsOurs(in DdpPacket packet) => Map.Bounds.Overlaps(new(packet.Offset, packet.End));

    /// <summary>Tells whether data is from the sender that holds the strip, or that takes it now.</summary>
    private bool Admit(in DdpPacket packet, SenderAddress sender, TimeSpan now)
    {
        Clues.Below = Clues.Below.Include(packet.Offset, Math.Min(packet.End, Map.Bounds.Start));
        Clues.Above = Clues.Above.Include(Math.Max(packet.Offset, Map.Bounds.End), packet.End);
        if (!IsOurs(packet))
        {
            Counts.Stray++;
        }
        else if (IsSilent(now))
        {
            BeginStream(sender, now);
            _order.Reset();
            _lastPush = now;
        }
        else if (sender != Sender)
        {
            Counts.Refused++;
            Clues.Rival = sender;
        }

        // The sender's packets for other offsets still count, since its push may be on one of them.
        return IsCurrent(sender, now);
    }

    private void ReadData(in DdpPacket packet, int port, TimeSpan now)
    {
        // Some versions of LedFx never push if a frame fills its last packet.
        bool neverPushes = now - _lastPush >= Timeouts.Silence;
        bool beginsNextFrame =
            (Deadline is not null && !_order.IsContinuedBy(packet)) || (neverPushes && _order.IsStartedOverBy(packet));
        if (!_order.TryTake(packet, port, now, out bool followsLoss))
        {
            Counts.Late++;
            return;
        }

        Counts.Lost += followsLoss ? 1 : 0;
        if (beginsNextFrame)
        {
            EndFrame(now);
        }

        if (IsOurs(packet))
        {
            Write(packet.Offset - Map.Bounds.Start, packet.Data, now);
            Clues.PixelLength = packet.PixelLength;
        }

        _lastPush = packet.Pushes ? now : _lastPush;
        if (packet.End >= Map.Bounds.End && (packet.Pushes || neverPushes))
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
