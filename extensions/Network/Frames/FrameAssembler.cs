using Apa10x.Network.Packets;

namespace Apa10x.Network.Frames;

/// <summary>Puts datagrams together into whole frames. It has no socket and no clock, and allocates nothing.</summary>
internal abstract class FrameAssembler(PixelProtocol protocol, int frameLength, Extent ours, ReceiverOptions options)
{
    private readonly SenderAddress[] _allowed = [.. options.AllowedSenders.Select(SenderAddress.From)];

    private TimeSpan _lastFrame = Timeouts.LongAgo;
    private TimeSpan _firstObstacle;

    /// <summary>When the first data came that is in no frame yet.</summary>
    private TimeSpan? _waitingSince;

    public FrameBuffer Frame { get; } = new(frameLength);

    public PacketLog Log { get; } = new(ours);

    /// <summary>Gets who sent the newest data that was taken.</summary>
    public SenderAddress Sender { get; protected set; }

    /// <summary>Gets when <see cref="Idle"/> is due if no datagram comes.</summary>
    public virtual TimeSpan? NextCheck => Deadline;

    /// <summary>Gets the universe on which the sender says that it syncs, or 0.</summary>
    public virtual int SyncUniverse => 0;

    /// <summary>Gets or sets when the arriving frame counts as whole if no more comes for it.</summary>
    protected TimeSpan? Deadline { get; set; }

    /// <summary>Gets or sets when data last came for us. Pushes and syncs do not count: they are broadcast.</summary>
    protected TimeSpan LastHeard { get; set; } = Timeouts.LongAgo;

    protected TimeSpan Silence { get; } = protocol == PixelProtocol.ArtNet ? Timeouts.ArtNetSilence : Timeouts.Silence;

    protected bool Holds { get; } = options.Hold;

    /// <exception cref="ArgumentException">The frame does not fit the protocol's addresses.</exception>
    public static FrameAssembler Create(PixelProtocol protocol, int frameLength, ReceiverOptions options)
    {
        Extent ours = Addressing.Locate(protocol, frameLength, options);
        return protocol == PixelProtocol.Ddp
            ? new DdpAssembler(frameLength, ours, options)
            : new UniverseAssembler(protocol, frameLength, ours, options);
    }

    public bool IsSilent(TimeSpan now) => now - LastHeard >= Silence;

    /// <summary>Gives the clues. While a sender holds a still picture, packets that make no frame are normal.</summary>
    public Clues GetClues(TimeSpan now)
    {
        Obstacles obstacles = IsSilent(now) ? Log.Clues.Obstacles : Obstacles.None;

        // A poll or a sync often comes just before the first data, so the reasons are kept back for a moment.
        obstacles = obstacles != Obstacles.None && now - _firstObstacle < Timeouts.Stalled ? Obstacles.Any : obstacles;
        bool hasWaitedLong = now - _waitingSince >= Timeouts.Stalled;
        return Log.Clues with { Obstacles = obstacles | (hasWaitedLong ? Obstacles.NoSync : Obstacles.None) };
    }

    /// <summary>Takes in a datagram, and tells what it was. One from a sender that is not allowed is unread.</summary>
    public PacketKind Accept(ReadOnlySpan<byte> datagram, Origin origin, TimeSpan now)
    {
        Log.CountPacket();
        if (_allowed.Length > 0 && !_allowed.AsSpan().Contains(origin.Address))
        {
            Log.CountForbidden(origin.Address);
            Pass(Obstacles.Dropped, now);
            return PacketKind.Other;
        }

        PacketKind kind = Read(datagram, origin, now);
        switch (kind)
        {
            case PacketKind.Damaged:
                Log.CountDamaged(origin.Address);
                Pass(Obstacles.Dropped, now);
                break;
            case PacketKind.Poll:
                Log.NotePoll(origin.Address);
                Pass(Obstacles.NoPixels, now);
                break;
            case PacketKind.Other:
                Pass(Obstacles.NoPixels, now);
                break;
            case PacketKind.Sync:
                Pass(Obstacles.OnlySync, now);
                break;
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
    protected void Pass(Obstacles reason, TimeSpan now)
    {
        if (now - _lastFrame >= Timeouts.Stalled)
        {
            _firstObstacle = Log.Clues.Obstacles == Obstacles.None ? now : _firstObstacle;
            Log.NoteObstacle(reason);
        }
    }

    /// <summary>Starts on a sender that follows a silence. The pixels of the one before do not come back.</summary>
    protected void BeginStream(SenderAddress sender, TimeSpan now)
    {
        (Sender, LastHeard, Deadline, _waitingSince) = (sender, now, null, null);
        if (!Holds)
        {
            Frame.Clear(0, Frame.Length);
        }
    }

    protected void Write(long position, ReadOnlySpan<byte> data, TimeSpan now)
    {
        Frame.Write(position, data);
        LastHeard = now;
        _waitingSince ??= now;
    }

    /// <summary>Ends the stream without waiting out the silence. A backup that is standing by prolongs it.</summary>
    protected void EndStream(TimeSpan backupHeard) => (LastHeard, Deadline, _waitingSince) = (backupHeard, null, null);

    protected virtual void EndFrame(TimeSpan now)
    {
        if (Frame.IsPending)
        {
            Frame.Complete();
            Log.NoteFrame();
            _lastFrame = now;
        }

        (Deadline, _waitingSince) = (null, null);
    }
}
