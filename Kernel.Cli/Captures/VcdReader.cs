using System.Globalization;
using System.Runtime.CompilerServices;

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

    public VcdReader(TextReader text)
    {
        _tokens = new VcdTokenizer(text);
        var header = new VcdHeader(_tokens);
        (Signals, Origin, TickNs, SampleRateHz) = (header.Signals, header.Origin, header.TickNs, header.SampleRateHz);
        _codes = header.Codes;
        _shortCodes = [.. Enumerable.Range(0, 128).Select(code => _codes.GetValueOrDefault($"{(char)code}", NoCode))];
    }

    public static bool IsVcd(string head)
    {
        // Further on, a keyword could be the pixels of a clocked chip.
        const int KeywordReach = 512;
        return s_keywords.Any(head[..Math.Min(head.Length, KeywordReach)].Contains);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryRead(out SignalChange change)
    {
        for (ReadOnlySpan<char> token = _tokens.Next(); !token.IsEmpty; token = _tokens.Next())
        {
            ulong levels = 0;
            int code = NoCode;
            switch (token[0])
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
    private static ulong ReadVector(ReadOnlySpan<char> digits)
    {
        ulong levels = 0;
        foreach (char digit in digits)
        {
            levels = (levels << 1) | (digit is '1' or 'h' or 'H' ? 1UL : 0);
        }

        return levels;
    }

    private InvalidDataException Unexpected(ReadOnlySpan<char> token) => _tokens.Error(
        $"expected a time such as #100 or a change such as 1!, but found {Excerpt.Quote(token.ToString())}.");

    private void ReadTime(ReadOnlySpan<char> token)
    {
        bool isNumber = long.TryParse(token[1..], NumberStyles.None, CultureInfo.InvariantCulture, out long tick);
        if (isNumber && tick >= Tick)
        {
            Tick = tick;
            return;
        }

        bool isCutOff = _tokens.IsAtEnd && !token[1..].ContainsAnyExceptInRange('0', '9');
        if (!isCutOff)
        {
            throw _tokens.Error(isNumber
                ? $"time goes back from {Tick} to {tick}. Was a second capture appended?"
                : $"{Excerpt.Quote(token.ToString())} is not a time. Write # and a whole number.");
        }
    }

    private int FindCode(ReadOnlySpan<char> text)
    {
        int code = text is [<= '~'] ? _shortCodes[text[0]] : _codes.GetValueOrDefault(text.ToString(), NoCode);
        bool isCutOff = text.IsEmpty && _tokens.IsAtEnd;
        return code != NoCode || isCutOff
            ? code
            : throw _tokens.Error($"no $var declares the code {Excerpt.Quote(text.ToString())}.");
    }

    private void SkipCommand(ReadOnlySpan<char> keyword)
    {
        // The dump commands only wrap ordinary changes.
        if (!keyword.StartsWith("$dump") && keyword is not "$end")
        {
            VcdHeader.ReadToEnd(_tokens, keyword.ToString());
        }
    }
}
