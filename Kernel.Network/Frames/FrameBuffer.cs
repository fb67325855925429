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

    public bool Overlaps(long position, int count) => position < length && position + count > 0;

    /// <summary>Writes the part of some data that falls inside the frame.</summary>
    public void Write(long position, ReadOnlySpan<byte> data)
    {
        long start = Math.Max(position, 0);
        long end = Math.Min(position + data.Length, length);
        if (start < end)
        {
            data[(int)(start - position)..(int)(end - position)].CopyTo(_arriving.AsSpan((int)start));
            _written = _written.Include(start, end);
        }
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
}
