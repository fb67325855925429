using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Apa10x.Cli.Captures;

/// <summary>Streams the value changes of a VCD file. Unknown and floating values count as low.</summary>
internal sealed class VcdReader : CaptureReader
{
    private const int NoCode = -1;

    private static readonly string[] s_keywords = ["$date", "$version", "$timescale", "$comment", "$scope", "$var"];

    private readonly VcdTokenizer _tokens;
    private readonly Dictionary<string, int> _codes;

    /// <summary>Analysers use codes of one character, which need no hashing.</summary>
    private readonly int[] _shortCodes;

    public VcdReader(PeekStream stream)
    {
        _tokens = new VcdTokenizer(TextInput.AsUtf8(stream));
        var header = new VcdHeader(_tokens);
        (Signals, Origin, TickNs, SampleRateHz) = (header.Signals, header.Origin, header.TickNs, header.SampleRateHz);
        _codes = header.Codes;
        _shortCodes = [.. Enumerable.Range(0, 256).Select(code => _codes.GetValueOrDefault($"{(char)code}", NoCode))];
    }

    public static bool IsVcd(ReadOnlySpan<byte> head)
    {
        // Further on, a keyword could be the pixels of a clocked chip.
        const int KeywordReach = 512;
        string text = TextInput.Decode(head[..Math.Min(head.Length, KeywordReach)]);
        return s_keywords.Any(text.Contains);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryRead(out SignalChange change)
    {
        for (ReadOnlySpan<byte> token = _tokens.Next(); !token.IsEmpty; token = _tokens.Next())
        {
            ulong levels = 0;
            int code = NoCode;
            switch ((char)token[0])
            {
                case '#':
                    ReadTime(token);
                    break;
                case '1' or 'h' or 'H':
                    levels = 1;
                    code = FindCode(token[1..]);
                    break;
                case '0' or 'x' or 'X' or 'z' or 'Z' or 'l' or 'L' or 'u' or 'U' or 'w' or 'W' or '-':
                    code = FindCode(token[1..]);
                    break;
                case 'b' or 'B' or 'r' or 'R' or 's' or 'S':
                    levels = ReadVector(token[1..]);
                    code = FindCode(_tokens.Next());
                    break;
                case '$':
                    SkipCommand(token);
                    break;
                default:
                    throw Unexpected(token);
            }

            if (code != NoCode)
            {
                change = new(Tick, code, levels);
                return true;
            }
        }

        change = default;
        return false;
    }

    /// <summary>Gives the rightmost 64 bits.</summary>
    private static ulong ReadVector(ReadOnlySpan<byte> digits)
    {
        ulong levels = 0;
        foreach (byte digit in digits)
        {
            levels = (levels << 1) | ((char)digit is '1' or 'h' or 'H' ? 1UL : 0);
        }

        return levels;
    }

    private InvalidDataException Unexpected(ReadOnlySpan<byte> token) =>
        _tokens.Error($"expected a time such as #100 or a change such as 1!, but found {Excerpt.Quote(token)}.");

    private void ReadTime(ReadOnlySpan<byte> token)
    {
        bool isNumber = long.TryParse(token[1..], NumberStyles.None, CultureInfo.InvariantCulture, out long tick);
        if (isNumber && tick >= Tick)
        {
            Tick = tick;
            return;
        }

        bool isCutOff = _tokens.IsAtEnd && !token[1..].ContainsAnyExceptInRange((byte)'0', (byte)'9');
        if (!isCutOff)
        {
            throw _tokens.Error(isNumber
                ? $"time goes back from {Tick} to {tick}. Was a second capture appended?"
                : $"{Excerpt.Quote(token)} is not a time. Write # and a whole number.");
        }
    }

    private int FindCode(ReadOnlySpan<byte> text)
    {
        int code = text.Length == 1
            ? _shortCodes[text[0]]
            : _codes.GetValueOrDefault(Encoding.Latin1.GetString(text), NoCode);
        bool isCutOff = text.IsEmpty && _tokens.IsAtEnd;
        return code != NoCode || isCutOff
            ? code
            : throw _tokens.Error($"no $var declares the code {Excerpt.Quote(text)}.");
    }

    private void SkipCommand(ReadOnlySpan<byte> keyword)
    {
        // The dump commands only wrap ordinary changes.
        if (!keyword.StartsWith("$dump"u8) && !keyword.SequenceEqual("$end"u8))
        {
            VcdHeader.ReadToEnd(_tokens, Excerpt.Printable(keyword));
        }
    }
}
