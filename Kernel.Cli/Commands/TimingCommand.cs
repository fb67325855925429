using System.CommandLine;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;
using Apa10x.Devices;
using Apa10x.Dpi;
using Apa10x.Links;

namespace Apa10x.Cli.Commands;

internal sealed class TimingCommand : ToolCommand
{
    private const string DpiChip = "ws2812b";

    private readonly LaneOptions _lanes = new();
    private readonly Option<bool> _json = Values.Flag("--json", "Write one JSON object.");

    private readonly SettingsOptions _settings = new(
    [
        .. ChipFlags.Wire(whenMissing: $"Required, but --board dpi assumes {DpiChip}."),
        SettingFlag.Text(
            "--device",
            Boards.Dpi,
            "With --board pi0 to pi5, plan that board's DPI output in place of its SPI port.",
            (leds, device) => leds.Device = ValueParser.Choice(device, [Boards.Dpi])),
        .. ChipFlags.Symbols(),
        .. LayoutFlags.All(pixelsHelp: "Also give the frame's size and highest rate. With --lanes, N counts them all."),
    ]);

    public TimingCommand(Host host)
        : base(
            host,
            "timing",
            "Check a chip's waveform against its windows at the real clock. "
                + "With no clock or board, list the clocks that work too.",
            "apa10x timing --chip apa104 --board pi4 --pixels 300",
            "apa10x timing --config leds.json --json",
            "apa10x timing --chip ws2812b --board dpi --lanes 24 --pixels 26400") =>
        AddAll([.. _settings.All, _lanes.Option, _json]);

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        LedSettings settings = _settings.Read(parsed);
        bool hasConfig = parsed.Has(_settings.Config);
        bool isDpi = settings.Board == Boards.Dpi || settings.Device == Boards.Dpi;
        settings.Chip ??= isDpi && !hasConfig ? DpiChip : null;
        SettingsOptions.RequireChip(settings);

        LaneRequest lanes = _lanes.Read(parsed, settings);
        if (!settings.HasSize() && settings.EditsChain() && lanes.Lengths is null)
        {
            throw new UsageException("--skip, --reverse and --group need the number of pixels. Add --pixels N.");
        }

        var setup = new Setup(settings, isDpi && !hasConfig && !lanes.IsGiven ? new(DpiRequest.MaxLanes) : lanes, Host);
        IEnumerable<string> warnings = hasConfig ? ReportOnAll(parsed, settings, output)
            : isDpi ? ReportOnDpi(parsed, setup, output)
            : ReportOnSpi(parsed, setup, output);
        output.Flush();
        Host.Warn(warnings.Select(warning => FlagNames.Reword(parsed, warning)));
        return ExitCode.Success;
    }

    private static IReadOnlyList<ClockRange> FindRanges(OneWireTiming timing, LedOptions options)
    {
        var request = new OneWireRequest(timing) { Slots = options.Slots, Symbols = options.Symbols };
        return TimingSolver.FindRanges(timing, request.Candidates());
    }

    private static IEnumerable<string> ListMapWarnings(InstallationPlan plan) =>
        from warning in plan.Warnings where warning.Id == Warning.MapReading select warning.Message;

    /// <summary>Writes the report on each port of a settings file, and gives its warnings.</summary>
    private string[] ReportOnAll(ParseResult parsed, LedSettings settings, TextWriter output)
    {
        var plan = InstallationPlan.Create(settings);
        var report = new OutputsReport(plan, new InstallationInfo(plan).PlanPorts());
        Action<TextWriter> write = parsed.GetValue(_json) ? report.WriteJson : report.WriteText;
        write(output);
        return report.Warnings;
    }

    /// <summary>Writes the report, and gives its warnings. Lanes on SPI ports keep the pace of the longest.</summary>
    private string[] ReportOnSpi(ParseResult parsed, Setup setup, TextWriter output)
    {
        if (setup.Size is null && parsed.Has(_lanes.Option))
        {
            throw new UsageException("--lanes N cuts a number of LEDs. Add --pixels, or list the lanes' lengths.");
        }

        var plan = InstallationPlan.Create(setup.Settings);
        ISpiProfile? profile = Boards.ReadProfile(plan.Outputs[0]);
        (_, ChipInfo chip, LedOptions options, _) = plan.Segments.First();
        int[]? lanes = parsed.Has(_lanes.Option) ? [.. plan.Outputs.Select(lane => lane.LedCount)] : null;
        options = lanes is null ? options : options with { Layout = null };
        int? pixels = lanes?.Max() ?? setup.Size?.Pixels;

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
        string[] warnings = [.. ListMapWarnings(plan), .. Boards.FindWarnings(encoder, pixels ?? 0, profile)];
        FrameFacts? facts = pixels is int count ? FrameFacts.Of(encoder, count) : null;
        var report = new TimingReport(encoder, facts, ranges, warnings);
        if (parsed.GetValue(_json))
        {
            output.WriteJson(report.WriteMembers);
            return warnings;
        }

        report.WriteText(output);
        if (lanes is not null)
        {
            string frame = LinkText.LaneFrame(lanes, encoder.GetMaxFrameRate(lanes.Max()));
            output.WriteLine($"\nWith a port for each lane, {frame}");
        }

        return warnings;
    }

    /// <summary>Plans for the Pi that is named, or else for the one that this runs on.</summary>
    private DpiRequest ForBoard(DpiRequest request, OutputPlan lane) =>
        request with { Board = Boards.ReadDpiBoard(lane) ?? Host.Machine.Displays?.Localize(request).Board };

    /// <summary>Writes the report, and gives its warnings.</summary>
    private IEnumerable<string> ReportOnDpi(ParseResult parsed, Setup setup, TextWriter output)
    {
        if (setup.Size is null)
        {
            var unsized = InstallationPlan.Create(setup.Settings);
            SegmentPlan lane = unsized.Segments.First();
            DpiRequest any = ForBoard(new(lane.Chip.Chip, [1], lane.Options), unsized.Outputs[0]);
            int longest = DpiOverlay.CountMostPixels(any, DpiOverlay.UsualFrameRate);
            setup.Fit(new(setup.LaneCount * longest, 1, IsMatrix: false));
        }

        var plan = InstallationPlan.Create(setup.Settings);
        new Device(plan.Outputs[0]).Check();
        LedOptions options = plan.Segments.First().Options with { Layout = null };
        int[] lengths = [.. plan.Outputs.Select(lane => lane.LedCount)];
        var overlay = DpiPlan.ForOverlay(ForBoard(new(setup.Info.Chips[0].Chip, lengths, options), plan.Outputs[0]));
        var report = new DpiTimingReport(overlay);
        if (parsed.GetValue(_json))
        {
            output.WriteJson(report.WriteMembers);
        }
        else
        {
            report.WriteText(output);
        }

        return ListMapWarnings(plan).Concat(overlay.Warnings);
    }
}
