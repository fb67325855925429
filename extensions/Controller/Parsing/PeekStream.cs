namespace Apa10x;

/// <summary>Shows the first bytes of a stream that may be a pipe, and then reads it from its start.</summary>
internal sealed class PeekStream : Stream
{
    private readonly Stream _source;
    private readonly byte[] _head;
    private int _position;

    public PeekStream(Stream source, int length)
        : this(source, minLength: length, maxLength: length)
    {
    }

    /// <summary>Waits for <paramref name="minLength"/> bytes, and shows any more that came with them.</summary>
    public PeekStream(Stream source, int minLength, int maxLength)
    {
        _source = source;
        byte[] head = new byte[maxLength];
        _head = head[..source.ReadAtLeast(head, minLength, throwOnEndOfStream: false)];
    }

    public ReadOnlySpan<byte> Head => _head;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (_position == _head.Length)
        {
            return _source.Read(buffer);
        }

        int length = Math.Min(buffer.Length, _head.Length - _position);
        _head.AsSpan(_position, length).CopyTo(buffer);
        _position += length;
        return length;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
