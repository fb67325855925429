namespace Apa10x.Network.Frames;

/// <summary>Puts datagrams together into whole frames. It has no socket and no clock, and allocates nothing.</summary>
internal abstract class FrameAssembler(int frameLength, Extent ours, ReceiverOptions options)
{
    private readonly SenderAddress[] _allowed = [.. options.AllowedSenders.Select(SenderAddress.From)];

    public FrameBuffer Frame { get; } = new(frameLength);

    public PacketLog Log { get; } = new(ours);

    /// <summary>Gets who sent the newest data that was taken.</summary>
    public SenderAddress Sender { get; protected set; }

    /// <summary>Gets when the arriving frame counts as whole if no more comes for it.</summary>
    public TimeSpan? Deadline { get; protected set; }

    /// <summary>Gets the universe on which the sender says that it syncs, or 0.</summary>
    public virtual int SyncUniverse => 0;

    protected TimeSpan LastHeard { get; set; } = Timeouts.LongAgo;

    /// <exception cref="ArgumentException">The frame does not fit the protocol's addresses.</exception>
    public static FrameAssembler Create(PixelProtocol protocol, int frameLength, ReceiverOptions options)
    {
        Extent ours = Addressing.Locate(protocol, frameLength, options);
        return protocol == PixelProtocol.Ddp
            ? new DdpAssembler(frameLength, ours, options)
            : new UniverseAssembler(protocol, frameLength, ours, options);
    }

    public bool IsSilent(TimeSpan now) => now - LastHeard >= Timeouts.Silence;

    public void Accept(ReadOnlySpan<byte> datagram, SenderAddress sender, TimeSpan now)
    {
        Log.CountPacket();
        if (_allowed.Length == 0 || _allowed.AsSpan().Contains(sender))
        {
            Read(datagram, sender, now);
        }
        else
        {
            Log.CountForbidden(sender);
        }
    }

    /// <summary>Lets time pass. Call it only when no datagram is waiting, as one may belong to the frame.</summary>
    public void Idle(TimeSpan now)
    {
        if (now >= Deadline)
        {
            EndFrame(now);
        }
    }

    protected abstract void Read(ReadOnlySpan<byte> datagram, SenderAddress sender, TimeSpan now);

    protected virtual void EndFrame(TimeSpan now)
    {
        Frame.Complete();
        Deadline = null;
    }
}
