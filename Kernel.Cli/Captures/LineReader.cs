namespace Apa10x.Cli.Captures;

/// <summary>Splits a stream at CR, LF or both, in a fixed buffer, and counts its lines.</summary>
internal sealed class LineReader(Stream stream)
{
    public const int MaxLineBytes = 1 << 16;

    private readonly byte[] _buffer = new byte[MaxLineBytes + 1];
    private int _position;
    private int _end;
    private int _lineStart;
    private int _lineLength;
    private long _number;
    private bool _followsReturn;

    /// <summary>Gets the latest line, without its end.</summary>
    public ReadOnlySpan<byte> Line => _buffer.AsSpan(_lineStart, _lineLength);

    /// <summary>Gets whether the stream ended inside the latest line, which may then be cut short.</summary>
    public bool IsAtEnd { get; private set; }

    public bool MoveNext()
    {
        if (_followsReturn && (_position < _end || Refill()) && _buffer[_position] == '\n')
        {
            _position++;
        }

        _number++;
        int length = FindLineEnd();
        (_lineStart, _lineLength) = (_position, length);
        _position += length;
        _followsReturn = !IsAtEnd && _buffer[_position++] == '\r';
        return !IsAtEnd || length > 0;
    }

    public InvalidDataException Error(string message) => new($"Line {_number}: {message}");

    private int FindLineEnd()
    {
        int searched = 0;
        do
        {
            int found = _buffer.AsSpan((_position + searched).._end).IndexOfAny((byte)'\r', (byte)'\n');
            if (found >= 0)
            {
                return searched + found;
            }

            searched = _end - _position;
        }
        while (Refill());

        return searched;
    }

    /// <summary>Moves the unread bytes to the front and reads more behind them.</summary>
    private bool Refill()
    {
        _end -= _position;
        _buffer.AsSpan(_position, _end).CopyTo(_buffer);
        _position = 0;
        if (_end == _buffer.Length)
        {
            throw Error($"the line is over the limit of {MaxLineBytes} bytes. Export the file again.");
        }

        int count = IsAtEnd ? 0 : stream.Read(_buffer.AsSpan(_end));
        _end += count;
        IsAtEnd = count == 0;
        return !IsAtEnd;
    }
}
