namespace Apa10x.Network.Frames;

/// <summary>The frame that is arriving, and the newest whole one. Bytes stay until others replace them.</summary>
internal sealed class FrameBuffer(int length)
{
    private readonly byte[] _arriving = new byte[length];
    private readonly byte[] _whole = new byte[length];

    public ReadOnlySpan<byte> Whole => _whole;

    /// <summary>Gets whether bytes have been written that are in no whole frame yet.</summary>
    public bool IsPending { get; private set; }

    /// <summary>Writes the part of some data that falls inside the frame.</summary>
    public void Write(long position, ReadOnlySpan<byte> data)
    {
        Span<byte> target = Change(position, data.Length);
        data.Slice(CountSkipped(position, data.Length), target.Length).CopyTo(target);
    }

    public void Clear(long position, int count) => Change(position, count).Clear();

    /// <summary>Tells whether writing some data would change nothing.</summary>
    public bool Holds(long position, ReadOnlySpan<byte> data) =>
        data[CountSkipped(position, data.Length)..].StartsWith(Clip(position, data.Length));

    /// <summary>Makes a whole frame of what has been written.</summary>
    public void Complete()
    {
        _arriving.CopyTo(_whole, 0);
        IsPending = false;
    }

    private static int CountSkipped(long position, int count) => (int)Math.Clamp(-position, 0, count);

    private Span<byte> Clip(long position, int count) =>
        _arriving.AsSpan((int)Math.Clamp(position, 0, length)..(int)Math.Clamp(position + count, 0, length));

    private Span<byte> Change(long position, int count)
    {
        Span<byte> target = Clip(position, count);
        IsPending |= !target.IsEmpty;
        return target;
    }
}
