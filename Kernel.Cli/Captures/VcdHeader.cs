using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Apa10x.Cli.Captures;

/// <summary>A declared signal. Several may share one <paramref name="Index"/>, which numbers the identifier codes.</summary>
internal sealed record VcdSignal(string Name, string Scope, int Width, int Index)
{
    public string FullName => Scope.Length == 0 ? Name : $"{Scope}.{Name}";
}

/// <summary>The declarations of a value change dump (IEEE 1364).</summary>
internal sealed partial class VcdHeader
{
    private const int MaxSignals = 100_000;
    private const int MaxScopeDepth = 256;
    private const int MaxWordsKept = 64;

    private readonly List<string> _scopes = [];

    public VcdHeader(VcdTokenizer tokens)
    {
        for (string keyword = ""; keyword != "$enddefinitions";)
        {
            ReadOnlySpan<byte> token = tokens.Next();
            if (token.IsEmpty)
            {
                throw tokens.Error("the file ends before $enddefinitions. Export the capture again.");
            }

            // sigrok-cli can put a "META samplerate: N" line in front.
            if (keyword.Length == 0 && token[0] != '$')
            {
                continue;
            }

            keyword = token[0] == '$' ? VcdTokenizer.Printable(token) : throw tokens.Error($"expected a declaration such as $var, but found {VcdTokenizer.Quote(token)}.");
            Declare(keyword, ReadToEnd(tokens, keyword), tokens);
        }

        if (TickNs == 0)
        {
            throw tokens.Error("there is no $timescale, so no time can be measured. Add one, such as '$timescale 1 ns $end'.");
        }
    }

    public double TickNs { get; private set; }

    /// <summary>Gets the sample rate that sigrok notes in its comment.</summary>
    public double? SampleRateHz { get; private set; }

    public List<VcdSignal> Signals { get; } = [];

    /// <summary>Gets the index of each identifier code, whose bytes are read as Latin-1.</summary>
    public Dictionary<string, int> Codes { get; } = new(StringComparer.Ordinal);

    /// <summary>Reads the words of a command up to its $end, and keeps the first few.</summary>
    public static List<byte[]> ReadToEnd(VcdTokenizer tokens, string keyword)
    {
        List<byte[]> words = [];
        for (ReadOnlySpan<byte> token = tokens.Next(); !token.SequenceEqual("$end"u8); token = tokens.Next())
        {
            if (token.IsEmpty)
            {
                throw tokens.Error($"the file ends inside {keyword}, which lacks its $end. Export the capture again.");
            }

            if (words.Count < MaxWordsKept)
            {
                words.Add(token.ToArray());
            }
        }

        return words;
    }

    [GeneratedRegex(@"^([0-9]{1,9}(?:\.[0-9]{1,9})?) ?([munpfµμ]?)s$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Timescale();

    [GeneratedRegex(@"channels at ([0-9]{1,12}(?:\.[0-9]{1,9})?) ?([kMG]?)Hz")]
    private static partial Regex SampleRate();

    private static double? ReadQuantity(Regex pattern, string text, Func<string, double> getUnit) =>
        pattern.Match(text) is { Success: true } match && double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) is > 0 and double value
            ? value * getUnit(match.Groups[2].Value)
            : null;

    private void Declare(string keyword, List<byte[]> words, VcdTokenizer tokens)
    {
        string Text(int skip) => string.Join(' ', words.Skip(skip).Select(word => VcdTokenizer.Printable(word)));
        switch (keyword)
        {
            case "$timescale":
                TickNs = ReadQuantity(Timescale(), Text(0), prefix => prefix.ToLowerInvariant() switch { "" => 1e9, "m" => 1e6, "n" => 1, "p" => 1e-3, "f" => 1e-6, _ => 1e3 })
                    ?? throw tokens.Error($"'{Text(0)}' is not a timescale. Write a number and a unit, such as 10 ns.");
                break;
            case "$comment":
                SampleRateHz ??= ReadQuantity(SampleRate(), Text(0), prefix => prefix switch { "k" => 1e3, "M" => 1e6, "G" => 1e9, _ => 1 });
                break;
            case "$scope":
                _scopes.Add(_scopes.Count < MaxScopeDepth ? Text(1) : throw tokens.Error($"scopes are nested more than {MaxScopeDepth} deep."));
                break;
            case "$upscope" when _scopes.Count > 0:
                _scopes.RemoveAt(_scopes.Count - 1);
                break;
            case "$var":
                if (words.Count < 4 || !int.TryParse(words[1], NumberStyles.None, CultureInfo.InvariantCulture, out int width))
                {
                    throw tokens.Error("this $var is incomplete. It needs a type, a width, a code and a name, such as '$var wire 1 ! D0 $end'.");
                }

                string code = Encoding.Latin1.GetString(words[2]);
                Codes.TryAdd(code, Codes.Count);
                Signals.Add(Signals.Count < MaxSignals
                    ? new(Text(3), string.Join('.', _scopes), width, Codes[code])
                    : throw tokens.Error($"there are more than {MaxSignals} signals. Export only those of the strip."));
                break;
        }
    }
}
