using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Apa10x.Cli.Input;

namespace Apa10x.Cli.Captures;

/// <summary>One signal taking a level. Unknown and floating values count as low.</summary>
internal readonly record struct VcdChange(long Tick, int Signal, bool IsHigh);

/// <summary>Streams the value changes of a VCD file.</summary>
internal sealed class VcdReader
{
    /// <summary>Enough of a file's start to find a VCD keyword in.</summary>
    public const int SniffLength = 512;

    private readonly VcdTokenizer _tokens;

    /// <summary>Analysers use codes of one character, which need no hashing.</summary>
    private readonly int[] _shortCodes;

    public VcdReader(PeekStream stream)
    {
        Encoding encoding = DetectEncoding(stream.Head);
        stream.ReadExactly(new byte[stream.Head.StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0]);
        _tokens = new VcdTokenizer(encoding is UTF8Encoding ? stream : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8));
        Header = new VcdHeader(_tokens);
        _shortCodes = [.. Enumerable.Range(0, 256).Select(code => Header.Codes.GetValueOrDefault(((char)code).ToString(), -1))];
    }

    public VcdHeader Header { get; }

    /// <summary>Gets the latest time stamp.</summary>
    public long Tick { get; private set; }

    public static bool IsVcd(ReadOnlySpan<byte> head)
    {
        string text = DetectEncoding(head).GetString(head);
        return ((string[])["$date", "$version", "$timescale", "$comment", "$scope", "$var"]).Any(text.Contains);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(out VcdChange change)
    {
        for (ReadOnlySpan<byte> token = _tokens.Next(); !token.IsEmpty; token = _tokens.Next())
        {
            bool isHigh = token[0] is (byte)'1' or (byte)'h' or (byte)'H';
            int signal = -1;
            switch ((char)token[0])
            {
                case '#':
                    ReadTime(token);
                    break;
                case '0' or '1' or 'x' or 'X' or 'z' or 'Z' or 'h' or 'H' or 'l' or 'L' or 'u' or 'U' or 'w' or 'W' or '-':
                    signal = FindSignal(token[1..]);
                    break;
                case 'b' or 'B' or 'r' or 'R' or 's' or 'S':
                    isHigh = token[^1] == '1';
                    signal = FindSignal(_tokens.Next());
                    break;
                case '$':
                    SkipCommand(token);
                    break;
                default:
                    throw _tokens.Error($"expected a time such as #100 or a change such as 1!, but found {VcdTokenizer.Quote(token)}.");
            }

            if (signal >= 0)
            {
                change = new(Tick, signal, isHigh);
                return true;
            }
        }

        change = default;
        return false;
    }

    /// <summary>Windows PowerShell saves redirected output as UTF-16.</summary>
    private static Encoding DetectEncoding(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, ..] or [(byte)'$', 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };

    private void ReadTime(ReadOnlySpan<byte> token)
    {
        bool isNumber = long.TryParse(token[1..], NumberStyles.None, CultureInfo.InvariantCulture, out long tick);
        if (isNumber && tick >= Tick)
        {
            Tick = tick;
        }
        else if (!_tokens.IsAtEnd || token[1..].ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            // Only a file that was cut off in the middle of its last time stamp is let through.
            throw _tokens.Error(isNumber ? $"time goes back from {Tick} to {tick}. Was a second capture appended?" : $"{VcdTokenizer.Quote(token)} is not a time. Write # and a whole number.");
        }
    }

    private int FindSignal(ReadOnlySpan<byte> code)
    {
        int signal = code.Length == 1 ? _shortCodes[code[0]] : Header.Codes.GetValueOrDefault(Encoding.Latin1.GetString(code), -1);
        return signal >= 0 || (code.IsEmpty && _tokens.IsAtEnd) ? signal : throw _tokens.Error($"no $var declares the code {VcdTokenizer.Quote(code)}.");
    }

    private void SkipCommand(ReadOnlySpan<byte> keyword)
    {
        // The dump commands only wrap ordinary changes.
        if (!keyword.StartsWith("$dump"u8) && !keyword.SequenceEqual("$end"u8))
        {
            VcdHeader.ReadToEnd(_tokens, VcdTokenizer.Printable(keyword));
        }
    }
}
