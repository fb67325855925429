using Apa10x.Network.Packets;

namespace Apa10x.Network.Frames;

/// <summary>Makes frames of sACN or Art-Net, which cut them into universes and need not mark their ends.</summary>
internal sealed partial class UniverseAssembler(ChannelMap map, ReceiverOptions options) : FrameAssembler(map, options)
{
    private readonly Universe[] _universes = [.. map.Universes.Select(slot => new Universe(slot, map.Protocol))];
    private readonly Arrivals _arrivals = new(map.Universes.Length);
    private readonly UniverseSizes _sizes = new(map.Universes, options.UniverseSize);
    private readonly SequenceWindow _syncSequence = new(map.Protocol);

    /// <summary>Data waits for a sync until then. Only a sync sets it, as some senders never send theirs.</summary>
    private TimeSpan _syncExpiry = Timeouts.LongAgo;

    public override TimeSpan? NextCheck => _arrivals.PauseTime < Deadline ? _arrivals.PauseTime : Deadline;

    public override void Idle(TimeSpan now)
    {
        _arrivals.Idle(now);
        base.Idle(now);
        SweepIfDue(now);
    }

    protected override PacketKind Read(ReadOnlySpan<byte> datagram, Origin origin, TimeSpan now)
    {
        SweepIfDue(now);
        UniversePacket packet =
            Map.Protocol == PixelProtocol.Sacn ? SacnParser.Parse(datagram) : ArtNetParser.Parse(datagram);
        var source = new Source(packet.SourceId, origin.Address);
        int index = Map.IndexOf(packet.Universe);
        switch (packet.Kind)
        {
            case PacketKind.Data when index < 0 && packet.Universe < Map.Bounds.Start:
                Counts.Stray++;
                Clues.Below = Clues.Below.Include(packet.Universe, packet.Universe + 1);
                break;
            case PacketKind.Data when index < 0:
                Counts.Stray++;
                Clues.Above = Clues.Above.Include(packet.Universe, packet.Universe + 1);
                break;
            case PacketKind.Data when packet.EndsStream:
                Terminate(index, source, now);
                break;
            case PacketKind.Data when packet.IsPreview || packet.StartCode != 0:
                Note(packet.IsPreview ? Obstacles.Preview : Obstacles.StartCode, now);
                break;
            case PacketKind.Data when Admit(index, source, packet.Priority, now):
                ReadLevels(index, packet, origin.Port, now);
                break;
            case PacketKind.Sync when MaySync(source, packet.SyncUniverse, now):
                ReadSync(packet, origin.Port, now);
                break;
        }

        return packet.Kind;
    }

    protected override void EndFrame(TimeSpan now)
    {
        _arrivals.EndFrame();
        base.EndFrame(now);
    }

    private void ReadSync(in UniversePacket packet, int port, TimeSpan now)
    {
        if (now < _syncExpiry && _syncSequence.CountBehind(packet.Sequence, port, now) > 0)
        {
            Counts.Late++;
            return;
        }

        _syncSequence.Take(packet.Sequence, port, now);
        _syncExpiry = now + (Map.Protocol == PixelProtocol.ArtNet ? Timeouts.ArtSync : Timeouts.Silence);
        EndFrame(now);
    }

    private void ReadLevels(int index, in UniversePacket packet, int port, TimeSpan now)
    {
        Universe universe = _universes[index];
        if (universe.Sequence.CountBehind(packet.Sequence, port, now) > 0)
        {
            Counts.Late++;
            return;
        }

        // Some senders never change their number, so a duplicate must also have the same data, and follow closely.
        int? step = universe.Sequence.CountAhead(packet.Sequence);
        ReadOnlySpan<byte> channels = packet.Data[..Math.Min(packet.Data.Length, universe.Slot.Length)];
        if (step == 0 && now - universe.LastHeard < Timeouts.Burst && Frame.Holds(universe.Slot.Position, channels))
        {
            return;
        }

        universe.Sequence.Take(packet.Sequence, port, now);
        (universe.Priority, universe.LastHeard) = (packet.Priority, now);
        _syncExpiry = packet.SyncUniverse == SyncUniverse ? _syncExpiry : Timeouts.LongAgo;
        SyncUniverse = packet.SyncUniverse;
        bool waitsForSync = now < _syncExpiry;
        if (!waitsForSync && _arrivals.StartsNextFrame(index, packet.Sequence, step, now))
        {
            EndFrame(now);
        }

        Write(universe.Slot.Position, channels, now);
        Counts.Lost += _arrivals.Add(index, packet.Sequence, step, now);
        Clues.UniverseSize = _sizes.Check(index, packet.Data) ?? Clues.UniverseSize;
        TimeSpan deadline = now + Timeouts.MissingUniverse;
        Deadline = _syncExpiry > deadline ? _syncExpiry : deadline;
        if (!waitsForSync && _arrivals.IsWhole)
        {
            EndFrame(now);
        }
    }
}
