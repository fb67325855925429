using System.Runtime.CompilerServices;

namespace Apa10x.Cli.Captures;

/// <summary>Splits text at white space, in a fixed buffer, and counts its lines.</summary>
/// <remarks>A VCD may be one line of any length, so it cannot be read by lines.</remarks>
internal sealed class VcdTokenizer(TextReader text)
{
    private const int MaxTokenLength = 1 << 18;

    private readonly char[] _buffer = new char[MaxTokenLength];
    private int _position;
    private int _end;
    private long _line = 1;
    private long _tokenLine = 1;
    private bool _followsReturn;

    /// <summary>Gets whether the text ended inside the latest token, which may then be cut short.</summary>
    public bool IsAtEnd { get; private set; }

    /// <summary>Gives the next token, valid until the next call, or an empty span at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<char> Next()
    {
        char[] buffer = _buffer;
        for (; ; _position++)
        {
            if (_position == _end && !Refill())
            {
                return default;
            }

            char value = buffer[_position];
            if (!IsSpace(value))
            {
                break;
            }

            _line += value == '\r' || (value == '\n' && !_followsReturn) ? 1 : 0;
            _followsReturn = value == '\r';
        }

        (_tokenLine, _followsReturn) = (_line, false);
        int length = 1;
        while ((_position + length < _end || Refill()) && !IsSpace(buffer[_position + length]))
        {
            length++;
        }

        _position += length;
        return buffer.AsSpan(_position - length, length);
    }

    public InvalidDataException Error(string message) => new($"Line {_tokenLine}: {message}");

    private static bool IsSpace(char value) => value is ' ' or (>= '\t' and <= '\r');

    /// <summary>Moves the unread characters to the front and reads more behind them.</summary>
    private bool Refill()
    {
        _end -= _position;
        _buffer.AsSpan(_position, _end).CopyTo(_buffer);
        _position = 0;
        if (_end == _buffer.Length)
        {
            throw Error($"a word is over the limit of {MaxTokenLength} characters. Export the capture again.");
        }

        int count = IsAtEnd ? 0 : text.Read(_buffer.AsSpan(_end));
        _end += count;
        IsAtEnd = count == 0;
        return !IsAtEnd;
    }
}
