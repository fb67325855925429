using Apa10x.Network.Packets;

namespace Apa10x.Network.Frames;

/// <summary>Puts datagrams together into whole frames. It has no socket and no clock, and allocates nothing.</summary>
internal abstract class FrameAssembler(ChannelMap map, ReceiverOptions options)
{
    private readonly SenderAddress[] _allowed = [.. options.AllowedSenders.Select(SenderAddress.From)];

    private ReceiverStatistics _counts;
    private Obstacles _obstacles;
    private TimeSpan _firstObstacle;
    private TimeSpan _lastFrame = Timeouts.LongAgo;

    /// <summary>When the first data came that is in no frame yet.</summary>
    private TimeSpan? _waitingSince;

    public ChannelMap Map => map;

    public FrameBuffer Frame { get; } = new(map.FrameLength);

    public ref ReceiverStatistics Counts => ref _counts;

    public Clues Clues { get; } = new();

    /// <summary>Gets who sent the newest data that was taken.</summary>
    public SenderAddress? Sender { get; protected set; }

    /// <summary>Gets when <see cref="Idle"/> is due if no datagram comes.</summary>
    public virtual TimeSpan? NextCheck => Deadline;

    /// <summary>Gets the universe that the data names for its sync packets, or 0.</summary>
    public int SyncUniverse { get; protected set; }

    /// <summary>Gets or sets when the arriving frame counts as whole if no more comes for it.</summary>
    protected TimeSpan? Deadline { get; set; }

    /// <summary>Gets or sets when data last came for us. Pushes and syncs do not count: they are broadcast.</summary>
    protected TimeSpan LastHeard { get; set; } = Timeouts.LongAgo;

    public static FrameAssembler Create(ChannelMap map, ReceiverOptions options) =>
        map.IsDdp ? new DdpAssembler(map, options) : new UniverseAssembler(map, options);

    public bool IsSilent(TimeSpan now) => now - LastHeard >= Timeouts.GetSilence(map.Protocol);

    /// <summary>Gives why packets make no frame. While a sender holds a still picture, that is normal.</summary>
    public Obstacles GetObstacles(TimeSpan now)
    {
        // A poll or a sync often comes just before the first data, so the reasons are kept back for a moment.
        Obstacles obstacles = IsSilent(now) && now - _firstObstacle >= Timeouts.Stalled ? _obstacles : Obstacles.None;
        return now - _waitingSince >= Timeouts.Stalled ? obstacles | Obstacles.NoSync : obstacles;
    }

    /// <summary>Takes in a datagram, and tells what it was. One from a sender that is not allowed is unread.</summary>
    public PacketKind Accept(ReadOnlySpan<byte> datagram, Origin origin, TimeSpan now)
    {
        Counts.Packets++;
        if (_allowed.Length > 0 && !_allowed.AsSpan().Contains(origin.Address))
        {
            Counts.Refused++;
            Clues.Forbidden = origin.Address;
            return PacketKind.Other;
        }

        PacketKind kind = Read(datagram, origin, now);
        if (kind == PacketKind.Damaged)
        {
            Counts.Damaged++;
            Clues.Garbled = origin.Address;
        }
        else if (kind != PacketKind.Data)
        {
            Clues.Poller ??= kind == PacketKind.Poll ? origin.Address : null;
            Note(kind == PacketKind.Sync ? Obstacles.OnlySync : Obstacles.NoPixels, now);
        }

        return kind;
    }

    /// <summary>Lets time pass. Call it only when no datagram is waiting, as one may belong to the frame.</summary>
    public virtual void Idle(TimeSpan now)
    {
        if (now >= Deadline)
        {
            EndFrame(now);
        }
    }

    /// <summary>Parses a datagram, and acts on it if it is data or a sync.</summary>
    protected abstract PacketKind Read(ReadOnlySpan<byte> datagram, Origin origin, TimeSpan now);

    /// <summary>Notes why a packet adds nothing to a frame, unless frames are coming all the same.</summary>
    protected void Note(Obstacles reason, TimeSpan now)
    {
        if (now - _lastFrame >= Timeouts.Stalled)
        {
            _firstObstacle = _obstacles == Obstacles.None ? now : _firstObstacle;
            _obstacles |= reason;
        }
    }

    /// <summary>Starts on a sender that follows a silence. The pixels of the one before do not come back.</summary>
    protected void BeginStream(SenderAddress sender, TimeSpan now)
    {
        (Sender, LastHeard, Deadline, _waitingSince) = (sender, now, null, null);
        Darken(0, map.FrameLength);
    }

    protected void Write(long position, ReadOnlySpan<byte> data, TimeSpan now)
    {
        Frame.Write(position, data);
        LastHeard = now;
        _waitingSince ??= now;
    }

    protected void Darken(long position, int count) => Frame.Clear(position, options.Hold ? 0 : count);

    /// <summary>Ends the stream without waiting out the silence. A backup that is standing by prolongs it.</summary>
    protected void EndStream(TimeSpan backupHeard) => (LastHeard, Deadline, _waitingSince) = (backupHeard, null, null);

    protected virtual void EndFrame(TimeSpan now)
    {
        if (Frame.IsPending)
        {
            Frame.Complete();
            Counts.Frames++;
            (_lastFrame, _obstacles) = (now, Obstacles.None);
        }

        (Deadline, _waitingSince) = (null, null);
    }
}
