using Apa10x.Network.Packets;

namespace Apa10x.Network.Frames;

/// <summary>Makes frames of sACN or Art-Net, which cut them into universes and need not mark their ends.</summary>
internal sealed class UniverseAssembler : FrameAssembler
{
    private const int UsualSize = 510;

    private readonly PixelProtocol _protocol;
    private readonly int _universeSize;
    private readonly int _channelsBeforeFrame;
    private readonly Universe[] _universes;
    private readonly SyncState _sync;

    private UInt128 _source;
    private TimeSpan _rivalHeard = Timeouts.LongAgo;

    /// <summary>The universe that ends a frame: our last, unless the sender has turned out to send fewer.</summary>
    private int _last;

    private int? _sequenceOfLast;
    private long _frameNumber;
    private int _arrivedCount;

    public UniverseAssembler(PixelProtocol protocol, int frameLength, Extent ours, ReceiverOptions options)
        : base(frameLength, ours, options)
    {
        _protocol = protocol;
        _universeSize = options.UniverseSize;
        _channelsBeforeFrame = options.Offset % options.UniverseSize;
        _universes = [.. Enumerable.Range(0, (int)ours.Length).Select(_ => new Universe(protocol))];
        _sync = new(protocol);
    }

    public override int SyncUniverse => _sync.Universe;

    private bool IsFrameWhole => _arrivedCount > _last;

    protected override void Read(ReadOnlySpan<byte> datagram, SenderAddress sender, TimeSpan now)
    {
        UniversePacket packet = _protocol == PixelProtocol.Sacn
            ? SacnParser.Parse(datagram)
            : ArtNetParser.Parse(datagram);
        UInt128 source = packet.Source ?? sender.Bits;
        switch (packet.Kind)
        {
            case PacketKind.Damaged:
                Log.CountDamaged(sender);
                break;
            case PacketKind.Data when packet.Universe < Log.Ours.Start || packet.Universe >= Log.Ours.End:
                Log.CountStray();
                Log.NoteAddresses(packet.Universe, packet.Universe + 1);
                break;
            case PacketKind.Data:
                ReadData(packet, source, sender, now);
                break;
            case PacketKind.Sync when source == _source || (sender == Sender && !HasRival(now)):
                ReadSync(packet, now);
                break;
        }
    }

    protected override void EndFrame(TimeSpan now)
    {
        while (_last > 0 && !_universes[_last].IsHeld(now))
        {
            _last--;
        }

        _frameNumber++;
        _arrivedCount = 0;
        base.EndFrame(now);
    }

    private bool HasRival(TimeSpan now) => now - _rivalHeard < Timeouts.Silence;

    private bool HasArrived(int index) => _universes[index].Frame == _frameNumber;

    private void ReadSync(in UniversePacket packet, TimeSpan now)
    {
        if (IsSilent(now) || !_sync.IsForUs(packet))
        {
            return;
        }

        if (_sync.TryAdvance(packet, IsFrameWhole, now))
        {
            LastHeard = now;
            EndFrame(now);
        }
        else
        {
            Log.CountLate();
        }
    }

    private void ReadData(in UniversePacket packet, UInt128 source, SenderAddress sender, TimeSpan now)
    {
        int index = (int)(packet.Universe - Log.Ours.Start);
        Universe universe = _universes[index];
        bool hasLevels = !packet.IsAside && !packet.EndsStream;
        if (!universe.IsHeldBy(source, now))
        {
            if (!hasLevels)
            {
                return;
            }

            if (!universe.TryTakeOver(source, packet.Priority, now))
            {
                // A backup that is standing by keeps the strip from going dark before it takes over.
                Log.CountRival(sender);
                LastHeard = _rivalHeard = now;
                return;
            }
        }

        if (!universe.TryAdvance(packet, now, out int lost))
        {
            Log.CountLate();
            return;
        }

        Log.CountLost(lost);
        if (hasLevels)
        {
            (_source, Sender) = (source, sender);
            AddToFrame(index, packet, followsLoss: lost > 0, now);
        }
        else if (packet.EndsStream)
        {
            Release(universe, now);
        }
    }

    private void AddToFrame(int index, in UniversePacket packet, bool followsLoss, TimeSpan now)
    {
        bool isNewStream = IsSilent(now);
        LastHeard = now;
        if (isNewStream)
        {
            // What an earlier stream left unfinished is no part of this frame.
            (_last, _arrivedCount) = (_universes.Length - 1, 0);
            _frameNumber++;
        }

        _sync.NoteData(packet.SyncUniverse, isNewStream, now);
        bool waitsForSync = _sync.IsInUse(now);

        // Senders number the universes of a frame alike, which tells a straggler from the start of the next frame.
        bool isStraggler = packet.Sequence == _sequenceOfLast && !followsLoss;
        if (!waitsForSync && (HasArrived(index) || (HasArrived(_last) && !isStraggler)))
        {
            EndFrame(now);
        }

        Write(index, packet);
        if (waitsForSync)
        {
            Deadline = null;
        }
        else if (IsFrameWhole || (index == _last && packet.Sequence is null))
        {
            EndFrame(now);
        }
        else
        {
            Deadline = now + (HasArrived(_last) ? Timeouts.Burst : Timeouts.LastUniverse);
        }
    }

    private void Write(int index, in UniversePacket packet)
    {
        ReadOnlySpan<byte> channels = packet.Data[..Math.Min(packet.Data.Length, _universeSize)];
        Frame.Write(((long)index * _universeSize) - _channelsBeforeFrame, channels);
        _arrivedCount += HasArrived(index) ? 0 : 1;
        _universes[index].Frame = _frameNumber;
        _last = Math.Max(_last, index);
        _sequenceOfLast = index == _last ? packet.Sequence : _sequenceOfLast;

        // The wrong size shifts every later universe.
        bool isLonger = packet.Data[channels.Length..].ContainsAnyExcept((byte)0);
        bool isShorter = packet.Data.Length == UsualSize && _universeSize > UsualSize;
        if ((isLonger || isShorter) && index < _universes.Length - 1)
        {
            Log.NoteUniverseSize(packet.Data.Length);
        }
    }

    /// <summary>When the last source has ended its stream, there is no need to wait out the silence.</summary>
    private void Release(Universe released, TimeSpan now)
    {
        released.Release();
        foreach (Universe universe in _universes)
        {
            if (universe.IsHeld(now))
            {
                return;
            }
        }

        Deadline = null;
        LastHeard = _rivalHeard;
    }
}
