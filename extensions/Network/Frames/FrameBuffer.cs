namespace Apa10x.Network.Frames;

/// <summary>The frame that is arriving, and the newest whole one. Bytes stay until others replace them.</summary>
internal sealed class FrameBuffer(int length)
{
    private readonly byte[] _arriving = new byte[length];
    private readonly byte[] _whole = new byte[length];

    /// <summary>What has been written since the last frame. A flood of tiny frames thus costs tiny copies.</summary>
    private Extent _written;

    public int Length => length;

    public ReadOnlySpan<byte> Whole => _whole;

    /// <summary>Gets the number of whole frames so far.</summary>
    public long Count { get; private set; }

    /// <summary>Gets whether bytes have been written that are in no whole frame yet.</summary>
    public bool IsPending => !_written.IsEmpty;

    /// <summary>Writes the part of some data that falls inside the frame.</summary>
    public void Write(long position, ReadOnlySpan<byte> data)
    {
        Span<byte> target = Clip(position, data.Length, out int skipped);
        data.Slice(skipped, target.Length).CopyTo(target);
        _written = _written.Include(position + skipped, position + skipped + target.Length);
    }

    public void Clear(long position, int count)
    {
        Span<byte> target = Clip(position, count, out int skipped);
        target.Clear();
        _written = _written.Include(position + skipped, position + skipped + target.Length);
    }

    /// <summary>Tells whether writing some data would change nothing.</summary>
    public bool Holds(long position, ReadOnlySpan<byte> data)
    {
        Span<byte> target = Clip(position, data.Length, out int skipped);
        return data[skipped..].StartsWith(target);
    }

    /// <summary>Makes a whole frame of what has been written, if anything has.</summary>
    public void Complete()
    {
        if (!_written.IsEmpty)
        {
            Range written = (int)_written.Start..(int)_written.End;
            _arriving.AsSpan(written).CopyTo(_whole.AsSpan(written));
            _written = default;
            Count++;
        }
    }

    /// <summary>Gives the part of a range that is inside the frame, and how many bytes lie in front of it.</summary>
    private Span<byte> Clip(long position, int count, out int skipped)
    {
        long start = Math.Max(position, 0);
        long end = Math.Min(position + count, length);
        skipped = start < end ? (int)(start - position) : 0;
        return start < end ? _arriving.AsSpan((int)start..(int)end) : [];
    }
}
