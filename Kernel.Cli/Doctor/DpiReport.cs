using Apa10x.Dpi;
using Apa10x.Links;

namespace Apa10x.Cli.Doctor;

/// <summary>What <c>doctor</c> says of the display outputs. It sends nothing, but black to time one.</summary>
internal static class DpiReport
{
    /// <summary>Flip events are timed to some microseconds, so this is ample.</summary>
    private const double MeasuringSeconds = 0.5;

    /// <summary>A divider may miss a clock by a little. More than this is a fault.</summary>
    private const double Tolerance = 0.01;

    /// <summary>Reports on each DPI connector, or on the lack of one.</summary>
    public static void Write(TextWriter output, ChipInfo chip, DrmOutputs outputs)
    {
        // A clocked chip cannot use DPI, so the output is then judged for a usual one-wire chip.
        ChipInfo oneWire = chip.Timing is null ? ChipInfo.Get(Chip.Ws2812b) : chip;
        DpiRequest request = outputs.Localize(CreateRequest(oneWire, lanes: [1]) with { HasNoLength = true });
        IReadOnlyList<DrmOutput> all = outputs.List();
        if (all.Any(each => each.IsDpi))
        {
            foreach (DrmOutput connector in all.Where(each => each.IsDpi))
            {
                Examine(output, request, outputs, outputs.Require($"{connector.Card}-{connector.Name}", request));
            }

            return;
        }

        string others = all.Count == 0 ? "" : $", only {string.Join(", ", all.Select(each => each.Name))}";
        output.WriteFinding($"DPI: no connector{others}");
        if (request.Config is { HasDpiOverlay: true })
        {
            output.WriteCure(DpiOverlay.DescribeMissing(request));
            output.WriteCure(outputs.DescribeSplash());
        }

        if (all.Any(each => outputs.DescribeConsole(each) is not null))
        {
            output.WriteCure(
                "The kernel's console is on the display outputs. That matters only if LEDs are wired to one: "
                + outputs.ConsoleCure);
        }
    }

    /// <summary>Plans lanes behind the level shifters that their chip needs.</summary>
    public static DpiRequest CreateRequest(ChipInfo chip, int[] lanes) =>
        new(chip.Chip, lanes, new() { Invert = chip.RestsHigh });

    /// <summary>Reports on one output, and tells whether it is ready for a request's lanes.</summary>
    /// <param name="output">Receives the report.</param>
    /// <param name="request">The lanes.</param>
    /// <param name="outputs">The machine's display outputs.</param>
    /// <param name="name">The connector, or null for the DPI one.</param>
    /// <param name="measures">Whether to send black and time its frames, if nothing else is wrong.</param>
    public static bool Check(TextWriter output, DpiRequest request, DrmOutputs outputs, string? name, bool measures)
    {
        request = outputs.Localize(request);
        DrmOutput connector = outputs.Require(name, request);
        bool isSound = Examine(output, request, outputs, connector);
        if (!isSound || !measures)
        {
            return isSound;
        }

        output.Flush();
        using var strip = new DpiStrip(new DrmScreen(connector), request);
        return WriteMeasurement(output, strip);
    }

    /// <summary>Times an open output, and tells whether its clock is the one that its mode claims.</summary>
    public static bool WriteMeasurement(TextWriter output, DpiStrip strip)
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
        output.WriteCure(
            "The driver does not make the clock that the mode claims, as in early 6.18 kernels on a Pi 5. "
            + "Update the kernel, and check the wire with 'apa10x decode'.");
        return false;
    }

    private static bool Examine(TextWriter output, DpiRequest request, DrmOutputs outputs, DrmOutput connector)
    {
        string?[] hazards = [connector.Obstacle, outputs.DescribeConsole(connector), outputs.DescribeSplash()];
        string[] problems = [.. Probe(output, request, connector), .. hazards.OfType<string>()];
        Array.ForEach(problems, output.WriteCure);
        return problems.Length == 0;
    }

    /// <summary>Reports a connector's mode, and gives its problems.</summary>
    private static IReadOnlyList<string> Probe(TextWriter output, DpiRequest request, DrmOutput connector)
    {
        try
        {
            using var screen = new DrmScreen(connector);
            string rate = Digits.AtMost(screen.Mode.FrameRate);
            string board = request.Board is null ? "" : $" of a {request.Board.Name}";
            output.WriteFinding($"DPI: {connector.Name}{board} has {screen.Mode}, at {rate} frames a second");
            var plan = DpiPlan.ForMode(request, screen.Mode, screen.Name);
            int room = request.CountMostPixels(plan.Waveform);
            output.WriteFinding(
                $"  That is room for {room} {request.Encoder.ChipInfo} pixels a lane, "
                + $"with {LinkText.Margin(plan.Waveform.MarginNs)} ns of margin.");
            return plan.Warnings;
        }
        catch (ArgumentException error)
        {
            return [Messages.Describe(error)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            output.WriteFinding($"DPI: {connector.Name} cannot be opened");
            return [error.Message];
        }
    }
}
