using System.CommandLine;
using Apa10x.Cli.Input;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;
using Apa10x.Dpi;

namespace Apa10x.Cli.Commands;

internal sealed class TimingCommand : ToolCommand
{
    /// <summary>With no length given, DPI's lanes are as long as this rate allows.</summary>
    private const double UsualFrameRate = 30;

    private readonly ChipOptions _chip = new(dpiDefault: Chip.Ws2812b);
    private readonly SymbolOptions _symbols = new();
    private readonly LaneOptions _lanes = new();
    private readonly Option<bool> _json = Values.Flag("--json", "Write one JSON object.");

    private readonly LayoutOptions _layout =
        new(pixelsHelp: "Also give the frame's size and highest rate. With --lanes, N counts them all.");

    public TimingCommand(Host host)
        : base(
            host,
            "timing",
            "Check a chip's waveform against its windows at the real clock. "
                + "With no clock or board, list the clocks that work too.",
            "apa10x timing --chip apa104 --board pi4 --pixels 300",
            "apa10x timing --chip ws2812b --clock 3.2MHz --json",
            "apa10x timing --chip ws2812b --board dpi --lanes 24 --pixels 26400") =>
        AddAll([.. _chip.All, _layout.Pixels, .. _layout.Wiring, _lanes.Option, _json, .. _symbols.All]);

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        ChipInfo chip = _chip.ReadChip(parsed);
        LedOptions options = _symbols.Apply(parsed, _chip.Read(parsed));
        IReadOnlyList<string> warnings = _chip.Board.ReadName(parsed) == BoardOptions.Dpi
            ? ReportOnDpi(parsed, chip, options, output)
            : ReportOnSpi(parsed, chip, options, output);
        output.Flush();
        Host.Warn(warnings);
        return Tool.Success;
    }

    private static IReadOnlyList<ClockRange> FindRanges(OneWireTiming timing, LedOptions options)
    {
        var request = new OneWireRequest(timing) { Slots = options.Slots, Symbols = options.Symbols };
        return TimingSolver.FindRanges(timing, request.Candidates());
    }

    private FrameSize? ReadSize(ParseResult parsed) => _layout.ReadSize(parsed, leds: _lanes.ReadSize(parsed)?.Pixels);

    private PixelLayout? ReadLayout(ParseResult parsed) => _layout.ReadLayout(parsed, ReadSize(parsed));

    private int? ReadLeds(ParseResult parsed) => ReadLayout(parsed)?.Count ?? ReadSize(parsed)?.Pixels;

    /// <summary>Writes the report, and gives its warnings. Lanes on SPI ports keep the pace of the longest.</summary>
    private string[] ReportOnSpi(ParseResult parsed, ChipInfo chip, LedOptions options, TextWriter output)
    {
        ISpiProfile? profile = _chip.Board.ReadProfile(parsed);
        int? leds = ReadLeds(parsed);
        if (leds is null && _lanes.IsGiven(parsed))
        {
            throw new UsageException("--lanes N cuts a number of LEDs. Add --pixels, or list the lanes' lengths.");
        }

        int[]? lanes = _lanes.ReadLengths(parsed, leds ?? 0, Host);
        options = lanes is null ? options with { Layout = ReadLayout(parsed) } : options;
        int? pixels = lanes?.Max() ?? options.Layout?.PixelCount ?? leds;

        bool listsClocks = options.ClockHz is null && profile is null;
        IReadOnlyList<ClockRange> ranges =
            listsClocks && (options.Timing ?? chip.Timing) is { } timing ? FindRanges(timing, options) : [];

        // The chip's default clock may not suit --slots or the user's own windows.
        int usualHz = chip.DefaultClockHz;
        if (ranges.Count > 0 && !ranges.Any(range => range.MinHz <= usualHz && usualHz <= range.MaxHz))
        {
            options = options with { ClockHz = (int)Math.Round(ranges.MaxBy(range => range.BestMarginNs).BestHz) };
        }

        var encoder = new LedEncoder(chip.Chip, options, profile);
        string[] warnings = BoardOptions.FindWarnings(encoder, pixels ?? 0, profile);
        var report = new TimingReport(encoder, pixels, ranges, warnings);
        if (parsed.GetValue(_json))
        {
            report.WriteJson(output);
            return warnings;
        }

        report.WriteText(output);
        if (lanes is not null)
        {
            string frame = LaneText.FrameLine(lanes, encoder.GetMaxFrameRate(lanes.Max()));
            output.WriteLine($"\nWith a port for each lane, {frame}");
        }

        return warnings;
    }

    /// <summary>Writes the report, and gives its warnings.</summary>
    private IReadOnlyList<string> ReportOnDpi(ParseResult parsed, ChipInfo chip, LedOptions options, TextWriter output)
    {
        int laneCount = _lanes.ReadCount(parsed) ?? DpiRequest.MaxLanes;
        int pixels = ReadLeds(parsed)
            ?? laneCount * DpiOverlay.CountMostPixels(new(chip.Chip, [1], options), UsualFrameRate);
        int[] lanes = _lanes.ReadLengths(parsed, pixels, Host) ?? LaneOptions.Cut(pixels, laneCount, Host);
        var plan = DpiPlan.ForOverlay(new(chip.Chip, lanes, options));
        var report = new DpiTimingReport(plan);
        Action<TextWriter> write = parsed.GetValue(_json) ? report.WriteJson : report.WriteText;
        write(output);
        return plan.Warnings;
    }
}
