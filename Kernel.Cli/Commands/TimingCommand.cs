using System.CommandLine;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;

namespace Apa10x.Cli.Commands;

internal sealed class TimingCommand : ToolCommand
{
    private readonly ChipOptions _chip = new();
    private readonly SymbolOptions _symbols = new();
    private readonly Option<string> _pixels = Values.Text("--pixels", "N", "Also give the frame's size and highest rate.");
    private readonly Option<bool> _json = Values.Flag("--json", "Write one JSON object.");

    public TimingCommand(Host host)
        : base(
            host,
            "timing",
            "Check a chip's waveform against its datasheet at the real clock. With no clock or board, list the clocks that work too.",
            "apa10x timing --chip apa104 --board pi4 --pixels 300",
            "apa10x timing --chip ws2812b --clock 3.2MHz --json") => AddAll([.. _chip.All[..3], _pixels, _json, .. _symbols.All, .. _chip.All[3..]]);

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        ChipInfo chip = _chip.ReadChip(parsed);
        LedOptions options = _symbols.Apply(parsed, _chip.Read(parsed));
        ISpiProfile? profile = _chip.Board.ReadProfile(parsed);
        int? pixels = parsed.ReadWhole(_pixels, 0, Limits.Pixels);
        IReadOnlyList<ClockRange> ranges = [];
        if (options.ClockHz is null && profile is null && (options.Timing ?? chip.Timing) is { } timing)
        {
            IReadOnlyList<SymbolPair> candidates = new OneWireRequest(timing) { Slots = options.Slots, Symbols = options.Symbols }.Candidates();
            ranges = TimingSolver.FindRanges(timing, candidates);

            // The chip's default clock may not suit --slots or the user's own windows.
            if (ranges.Count > 0 && !ranges.Any(range => range.MinHz <= chip.DefaultClockHz && chip.DefaultClockHz <= range.MaxHz))
            {
                options = options with { ClockHz = (int)Math.Round(ranges.MaxBy(range => range.BestMarginNs).BestHz) };
            }
        }

        var encoder = new LedEncoder(chip.Chip, options, profile);
        string[] warnings = BoardOptions.FindWarnings(encoder, pixels ?? 0, profile);
        var report = new TimingReport(encoder, pixels, ranges, warnings);
        (parsed.GetValue(_json) ? (Action<TextWriter>)report.WriteJson : report.WriteText)(output);
        output.Flush();
        Host.Warn(warnings);
        return Tool.Success;
    }
}
