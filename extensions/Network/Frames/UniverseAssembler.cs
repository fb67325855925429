using Apa10x.Network.Packets;
using Apa10x.Network.Sequences;

namespace Apa10x.Network.Frames;

/// <summary>Makes frames of sACN or Art-Net, which cut them into universes and need not mark their ends.</summary>
internal sealed partial class UniverseAssembler : FrameAssembler
{
    private readonly PixelProtocol _protocol;
    private readonly int _universeSize;
    private readonly int _channelsBeforeFrame;
    private readonly Universe[] _universes;
    private readonly Arrivals _arrivals;
    private readonly UniverseSizes _sizes;
    private readonly SyncState _sync;

    private Traffic _traffic;
    private bool _hasCounted;
    private bool _hasOnlyRepeats;

    public UniverseAssembler(PixelProtocol protocol, int frameLength, Extent ours, ReceiverOptions options)
        : base(protocol, frameLength, ours, options)
    {
        _protocol = protocol;
        _universeSize = options.UniverseSize;
        _channelsBeforeFrame = options.Offset % options.UniverseSize;
        _universes = [.. Enumerable.Range(0, (int)ours.Length).Select(_ => new Universe(protocol, Silence))];
        _arrivals = new(_universes.Length);
        _sizes = new(_universes.Length, _universeSize);
        _sync = new(protocol);
    }

    public override int SyncUniverse => _sync.Universe;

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
        UniversePacket packet = _protocol == PixelProtocol.Sacn
            ? SacnParser.Parse(datagram)
            : ArtNetParser.Parse(datagram);
        var source = new Source(packet.SourceId, origin.Address);
        int index = (int)(packet.Universe - Log.Ours.Start);
        switch (packet.Kind)
        {
            case PacketKind.Data when !Log.Ours.Contains(packet.Universe):
                _traffic = source == _source ? CountTraffic(packet.HasLevels) : _traffic;
                Log.CountStray();
                Log.NoteAddresses(packet.Universe, packet.Universe + 1);
                Pass(Obstacles.Dropped, now);
                break;
            case PacketKind.Data when !packet.HasLevels:
                ReadAside(index, packet, source, now);
                break;
            case PacketKind.Data when Admit(index, source, packet.Priority, now):
                ReadLevels(index, packet, origin.Port, now);
                break;
            case PacketKind.Sync when MaySync(source, now):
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

    private Traffic CountTraffic(bool hasLevels) => new(_traffic.Levels + (hasLevels ? 1 : 0), _traffic.All + 1);

    private long GetPosition(int index) => ((long)index * _universeSize) - _channelsBeforeFrame;

    private ReadOnlySpan<byte> GetChannels(in UniversePacket packet) =>
        packet.Data[..Math.Min(packet.Data.Length, _universeSize)];

    private void ReadSync(in UniversePacket packet, int port, TimeSpan now)
    {
        _traffic = CountTraffic(hasLevels: false);
        if (!_sync.IsForUs(packet))
        {
            return;
        }

        if (_sync.TryAdvance(packet, isInMidFrame: !_arrivals.IsEmpty && !_arrivals.IsWhole, _traffic, port, now))
        {
            EndFrame(now);
        }
        else
        {
            Log.CountLate();
        }
    }

    private void ReadAside(int index, in UniversePacket packet, Source source, TimeSpan now)
    {
        bool isHolder = _universes[index].IsHeldBy(source, now);
        if (isHolder)
        {
            _traffic = CountTraffic(hasLevels: false);
            _universes[index].Sequence.NoteAside(packet.Sequence ?? 0);
        }

        if (!packet.EndsStream)
        {
            Pass(packet.IsPreview ? Obstacles.Preview : Obstacles.StartCode, now);
        }
        else if (isHolder)
        {
            Terminate(index, now);
        }
        else if (source != _source)
        {
            Pass(Obstacles.Terminated, now);
        }
    }

    private void ReadLevels(int index, in UniversePacket packet, int port, TimeSpan now)
    {
        Universe universe = _universes[index];
        UniverseSequence sequence = universe.Sequence;

        // The same number and data again is a duplicate, or a still picture from a sender that does not count.
        bool isRepeat = sequence.IsUnprovenRepeat(packet.Sequence)
            && Frame.Holds(GetPosition(index), GetChannels(packet));
        if (!isRepeat && !TryAdvance(sequence, packet, port, now))
        {
            return;
        }

        universe.NoteHeard(packet.Priority, now);
        LastHeard = now;
        if (isRepeat && (_hasCounted || _arrivals.Has(index)))
        {
            return;
        }

        if (!_hasCounted && sequence.Step > 0)
        {
            // The sender counts after all, so any repeats were duplicates, and began no frame.
            _hasCounted = true;
            if (_hasOnlyRepeats)
            {
                _arrivals.EndFrame();
            }
        }

        _hasOnlyRepeats = isRepeat && (_hasOnlyRepeats || _arrivals.IsEmpty);
        AddToFrame(index, packet, now);
    }

    private bool TryAdvance(UniverseSequence sequence, in UniversePacket packet, int port, TimeSpan now)
    {
        (long lostBefore, int lateBefore) = (sequence.Lost, sequence.Late);
        Traffic traffic = CountTraffic(hasLevels: true);
        Verdict verdict = sequence.Advance(packet, traffic, port, now);
        Log.CountLost(sequence.Lost - lostBefore);
        Log.CountLate(sequence.Late - lateBefore);
        if (verdict == Verdict.Late)
        {
            Pass(Obstacles.Late, now);
            return false;
        }

        _traffic = traffic;
        if (verdict == Verdict.Restart)
        {
            RestartOthers(sequence);
        }

        return true;
    }

    private void AddToFrame(int index, in UniversePacket packet, TimeSpan now)
    {
        UniverseSequence sequence = _universes[index].Sequence;
        _sync.NoteData(packet.SyncUniverse);
        bool waitsForSync = now < _sync.Expiry;
        if (!waitsForSync && _arrivals.StartsNextFrame(index, packet.Sequence, sequence, now))
        {
            EndFrame(now);
        }

        Write(GetPosition(index), GetChannels(packet), now);
        long missedFrames = _arrivals.Add(index, packet.Sequence, sequence.Frames, now);
        Log.CountLost(sequence.CountLostIn(missedFrames));
        if (_sizes.Check(index, packet.Data) is int size)
        {
            Log.NoteUniverseSize(size);
        }

        if (!waitsForSync && _arrivals.IsWhole)
        {
            EndFrame(now);
        }
        else
        {
            TimeSpan deadline = now + Timeouts.MissingUniverse;
            Deadline = _sync.Expiry > deadline ? _sync.Expiry : deadline;
        }
    }
}
