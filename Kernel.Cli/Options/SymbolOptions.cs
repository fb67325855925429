using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>The options that steer the solver.</summary>
internal sealed class SymbolOptions
{
    private readonly Option<string> _slots = Values.Text("--slots", "3-8", "The SPI bits in each one-wire symbol.");

    private readonly Option<string> _symbols =
        Values.Text("--symbols", "ZERO/ONE", "Hand-picked symbols, such as 1000/1110.");

    private readonly Option<bool> _accept =
        Values.Flag("--accept-violations", "Send hand-picked symbols even if they break a window.");

    private readonly Option<string> _reset =
        Values.Text("--reset", "US", "The low before and after one-wire pixels. Default: 300, or as the chip needs.");

    public Option[] All => [_slots, _symbols, _accept, _reset];

    public LedOptions Apply(ParseResult parsed, LedOptions options) => options with
    {
        Slots = parsed.ReadWhole(_slots),
        Symbols = parsed.Read(_symbols, ValueParser.Symbols),
        AcceptTimingViolations = parsed.GetValue(_accept),
        ResetMicroseconds = parsed.ReadWhole(_reset),
    };
}
