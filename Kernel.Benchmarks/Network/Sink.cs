namespace Apa10x.Benchmarks.Network;

/// <summary>What takes one part of the footage from a socket, on a thread of its own.</summary>
internal abstract class Sink(Footage footage, int offset, int length) : IDisposable
{
    protected static readonly TimeSpan Wait = TimeSpan.FromMilliseconds(100);

    private Thread? _thread;
    private volatile bool _isStopping;

    public abstract int Port { get; }

    /// <summary>Gets the room that the kernel granted for waiting packets.</summary>
    public abstract int BufferLength { get; }

    public int Offset => offset;

    public int Length => length;

    /// <summary>Gets, for each frame of the footage, the timestamp at which it was taken whole, or 0.</summary>
    public long[] TakenAt { get; } = new long[footage.FrameCount];

    public int TornCount { get; protected set; }

    protected Footage Footage => footage;

    protected bool IsStopping => _isStopping;

    public void Start()
    {
        _thread = new(TakeFrames);
        _thread.Start();
    }

    public virtual void Dispose()
    {
        _isStopping = true;
        _thread?.Join();
    }

    protected abstract void TakeFrames();
}
