using System.Globalization;
using System.Text.RegularExpressions;

namespace Apa10x.Cli.Captures;

/// <summary>The declarations of a value change dump (IEEE 1364).</summary>
internal sealed partial class VcdHeader
{
    private const int MaxSignals = 100_000;
    private const int MaxScopeDepth = 256;
    private const int MaxWordsKept = 64;

    private readonly VcdTokenizer _tokens;
    private readonly List<string> _scopes = [];
    private string? _scopePath;
    private bool _isSimulated;

    public VcdHeader(VcdTokenizer tokens)
    {
        _tokens = tokens;
        for (string keyword = ""; keyword != "$enddefinitions";)
        {
            ReadOnlySpan<char> token = tokens.Next();
            if (token.IsEmpty)
            {
                throw tokens.Error("the file ends before $enddefinitions. Export the capture again.");
            }

            if (token[0] == '$')
            {
                keyword = token.ToString();
                Declare(keyword, ReadToEnd(tokens, keyword));
            }
            else if (keyword.Length > 0)
            {
                // Words may only come first, where sigrok-cli can put "META samplerate: N".
                throw tokens.Error($"expected a keyword such as $var, but found {Excerpt.Quote(token.ToString())}.");
            }
        }

        if (TickNs == 0)
        {
            throw tokens.Error(
                "there is no $timescale, so no time can be measured. Add one, such as '$timescale 1 ns $end'.");
        }
    }

    public double TickNs { get; private set; }

    /// <summary>Gets the sample rate that sigrok notes in its comment.</summary>
    public double? SampleRateHz { get; private set; }

    public List<CaptureSignal> Signals { get; } = [];

    /// <summary>Gets the number of each identifier code.</summary>
    public Dictionary<string, int> Codes { get; } = new(StringComparer.Ordinal);

    public CaptureOrigin Origin =>
        _isSimulated ? CaptureOrigin.Simulator
        : Signals.Any(signal => AnalyserChannel().IsMatch(signal.Name)) ? CaptureOrigin.Analyser
        : CaptureOrigin.Unknown;

    /// <summary>Reads the words of a command up to its $end, and keeps the first few.</summary>
    public static List<string> ReadToEnd(VcdTokenizer tokens, string keyword)
    {
        List<string> words = [];
        for (ReadOnlySpan<char> token = tokens.Next(); token is not "$end"; token = tokens.Next())
        {
            if (token.IsEmpty)
            {
                throw tokens.Error(
                    $"the file ends inside {Excerpt.List([keyword])}, which lacks its $end. Export the capture again.");
            }

            if (words.Count < MaxWordsKept)
            {
                words.Add(token.ToString());
            }
        }

        return words;
    }

    [GeneratedRegex(
        @"^(?<value>[0-9]{1,9}(?:\.[0-9]{1,9})?) ?(?<prefix>[munpfµμ]?)s$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Timescale();

    [GeneratedRegex(@"channels at (?<rate>[0-9.]+ ?[kMG]?Hz)")]
    private static partial Regex RateComment();

    [GeneratedRegex(
        "apa10x|icarus|verilat|ghdl|modelsim|questa|vivado|xsim|vcs|xcelium|xmsim|nvc|wokwi",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SimulatorName();

    [GeneratedRegex("^(channel|ch)[ _]?[0-9]+$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AnalyserChannel();

    private static string Join(IEnumerable<string> words) => Names.Printable(string.Join(' ', words));

    private void Declare(string keyword, List<string> words)
    {
        switch (keyword)
        {
            case "$timescale":
                TickNs = ReadTimescale(Join(words));
                break;
            case "$version":
                _isSimulated |= SimulatorName().IsMatch(Join(words));
                break;
            case "$comment":
                SampleRateHz ??= SampleRate.Parse(RateComment().Match(Join(words)).Groups["rate"].Value);
                break;
            case "$scope" when _scopes.Count == MaxScopeDepth:
                throw _tokens.Error($"scopes are nested more than {MaxScopeDepth} deep.");
            case "$scope":
                _scopes.Add(Join(words.Skip(1)));
                _scopePath = null;
                break;
            case "$upscope" when _scopes.Count > 0:
                _scopes.RemoveAt(_scopes.Count - 1);
                _scopePath = null;
                break;
            case "$var":
                DeclareSignal(words);
                break;
        }
    }

    private double ReadTimescale(string text)
    {
        Match match = Timescale().Match(text);
        double value = match.Success ? double.Parse(match.Groups["value"].Value, CultureInfo.InvariantCulture) : 0;
        if (value == 0)
        {
            throw _tokens.Error($"{Excerpt.Quote(text)} is not a timescale. Write a number and a unit, such as 10 ns.");
        }

        return value * match.Groups["prefix"].Value.ToLowerInvariant() switch
        {
            "" => 1e9,
            "m" => 1e6,
            "n" => 1,
            "p" => 1e-3,
            "f" => 1e-6,
            _ => 1e3,
        };
    }

    private void DeclareSignal(List<string> words)
    {
        if (words.Count < 4 || !int.TryParse(words[1], NumberStyles.None, CultureInfo.InvariantCulture, out int width))
        {
            throw _tokens.Error("this $var is incomplete. It needs a type, a width, a code and a name, "
                + "such as '$var wire 1 ! D0 $end'.");
        }

        if (Signals.Count == MaxSignals)
        {
            throw _tokens.Error($"there are more than {MaxSignals} signals. Export only those of the strip.");
        }

        // An analyser sees only wires.
        _isSimulated |= words[0] == "reg";
        string code = words[2];
        Codes.TryAdd(code, Codes.Count);
        _scopePath ??= string.Join('.', _scopes);
        Signals.Add(new(Join(words.Skip(3)), Codes[code], Bit: 0) { Scope = _scopePath, Width = width });
    }
}
