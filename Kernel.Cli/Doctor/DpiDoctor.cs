using Apa10x.Cli.Output;
using Apa10x.Dpi;

namespace Apa10x.Cli.Doctor;

/// <summary>Checks display outputs. It sets no mode and sends nothing, but black to time one.</summary>
internal sealed class DpiDoctor(Checkup checkup) : PortDoctor(checkup, DeviceKind.Dpi)
{
    /// <summary>Flip events are timed to some microseconds, so this is ample.</summary>
    private const double MeasuringSeconds = 0.5;

    /// <summary>A divider may miss a clock by a little. More than this is a fault.</summary>
    private const double Tolerance = 0.01;

    /// <summary>Times an open output, and tells whether its clock is the one that its mode claims.</summary>
    public static bool Measure(TextWriter output, DpiStrip strip)
    {
        DpiMode mode = strip.Plan.Mode;
        if (strip.MeasureFrameRate(flips: (int)Math.Ceiling(MeasuringSeconds * mode.FrameRate)) is not double rate)
        {
            output.WriteFinding("Clock: cannot be measured, since this driver does not count its frames");
            return true;
        }

        double share = rate / mode.FrameRate;
        output.WriteFinding(
            $"Clock: a frame takes {1000 / rate:0.000} ms, which is a pixel clock of "
            + $"{share * mode.ClockHz / 1e6:0.000} MHz, {100 * share:0.0}% of the mode's");
        if (Math.Abs(share - 1) <= Tolerance)
        {
            return true;
        }

        DpiWaveform real = strip.Plan.Waveform with { Mode = mode with { ClockHz = (int)(share * mode.ClockHz) } };
        output.WriteFinding(real.Fits
            ? $"Waveform: fits at the measured rate, with {real.MarginNs:0} ns of margin, but is not as planned"
            : $"Waveform: does not fit at the measured rate: {real.DescribeViolations()}");
        output.WriteCures(
            "The driver does not make the clock that the mode claims, as in early 6.18 kernels on a Pi 5. "
            + "Update the kernel, and check the wire with 'apa10x decode'.");
        return false;
    }

    public override void Survey(ChipInfo chip)
    {
        if (Checkup.Host.Displays is not { } displays)
        {
            return;
        }

        // A clocked chip cannot use DPI, so the output is then judged for a usual one-wire chip.
        Chip oneWire = chip.Timing is null ? Chip.Ws2812b : chip.Chip;
        var options = new LedOptions { Invert = chip.RestsHigh };
        DpiRequest request = displays.Localize(new(oneWire, [1], options) { HasNoLength = true });
        IReadOnlyList<DrmOutput> all = displays.List();
        foreach (DrmOutput connector in all.Where(each => each.IsDpi))
        {
            Inspect(request, displays, displays.Require($"{connector.Card}-{connector.Name}", request));
        }

        if (!all.Any(each => each.IsDpi))
        {
            string others = all.Count == 0 ? "" : $", only {string.Join(", ", all.Select(each => each.Name))}";
            Output.WriteFinding($"DPI: no connector{others}");
            bool isWanted = request.Config is { HasDpiOverlay: true };
            Output.WriteCures(isWanted ? [DpiOverlay.DescribeMissing(request), displays.DescribeSplash()] : []);
            Output.WriteCures(all.All(each => displays.DescribeConsole(each) is null)
                ? null
                : "The kernel's console is on the display outputs. That matters only if LEDs are wired to one: "
                    + displays.ConsoleCure);
        }
    }

    protected override bool Check(Device device, bool isTimed)
    {
        DrmOutputs displays = Checkup.Host.Displays ?? throw new UsageException("DPI exists only on Linux.");
        DpiRequest request = displays.Localize(device.Plan().Dpi!.Request with { HasNoLength = !Checkup.HasLength });
        DrmOutput connector = displays.Require(device.Connector, request);
        bool isSound = Inspect(request, displays, connector);
        if (!isSound || !isTimed)
        {
            return isSound;
        }

        using var strip = new DpiStrip(new DrmScreen(connector), request);
        return Measure(Output, strip);
    }

    /// <summary>Reports a connector's mode and its hazards, and tells whether it is ready for a request.</summary>
    private bool Inspect(DpiRequest request, DrmOutputs displays, DrmOutput connector)
    {
        string?[] hazards = [connector.Obstacle, displays.DescribeConsole(connector), displays.DescribeSplash()];
        string[] problems = [.. Probe(request, connector), .. hazards.OfType<string>()];
        Output.WriteCures(problems);
        return problems.Length == 0;
    }

    private IEnumerable<string> Probe(DpiRequest request, DrmOutput connector)
    {
        try
        {
            using var screen = new DrmScreen(connector);
            string rate = Digits.AtMost(screen.Mode.FrameRate);
            string board = request.Board is null ? "" : $" of a {request.Board.Name}";
            Output.WriteFinding($"DPI: {connector.Name}{board} has {screen.Mode}, at {rate} frames a second");
            var plan = DpiPlan.ForMode(request, screen.Mode, screen.Name);
            int room = request.CountMostPixels(plan.Waveform);
            Output.WriteFinding(
                $"  That is room for {room} {request.Encoder.ChipInfo} pixels a lane, "
                + $"with {PortReport.FormatMargin(plan.Waveform.MarginNs)} ns of margin.");
            return plan.WarningsWithIds.Select(warning => Messages.Spell(warning.Template));
        }
        catch (ArgumentException error)
        {
            return [Messages.Describe(error)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Output.WriteFinding($"DPI: {connector.Name} cannot be opened");
            return [error.Message];
        }
    }
}
