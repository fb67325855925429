using Apa10x.Cli.Lanes;
using Apa10x.Cli.Options;
using Apa10x.Dpi;
using Apa10x.Simulation;

namespace Apa10x.Cli.Displays;

/// <summary>Puts simulated LEDs behind the code that drives real ones.</summary>
internal static class Simulations
{
    /// <summary>Lanes take bit planes, unless the chip, a board or a setting asks for an SPI port each.</summary>
    public static SimulatedDisplay Of(DisplayRequest request, ISpiProfile? profile)
    {
        bool suitsPlanes = request.Chip.Timing is not null && LaneRules.FindWaveformSetting(request.Options) is null;
        if (request.Lanes.Length > 1 && profile is null && suitsPlanes)
        {
            return OfPlanes(request);
        }

        // With no board to model, the simulation runs at the clock that encode uses.
        int? clockHz = request.Options.ClockHz ?? (profile is null ? request.Chip.DefaultClockHz : null);
        request = request with { Options = request.Options with { ClockHz = clockHz } };
        SimulationOptions options = SimulationOptions.For(request.Options) with { Port = profile };
        Chip chip = request.Chip.Chip;
        SimulatedStrip[] leds = [.. request.Lanes.Select(count => new SimulatedStrip(chip, count, options))];
        return leds is [SimulatedStrip only]
            ? Draw(request, leds, OpenStrip(request, only, profile))
            : Draw(request, leds, OpenBuses(request, leds, profile));
    }

    /// <summary>Scans out the pictures that the DPI adapter draws, in the mode that its overlay would give.</summary>
    public static SimulatedDisplay OfDpi(DisplayRequest request)
    {
        var plan = DpiPlan.ForOverlay(new DpiRequest(request.Chip.Chip, request.Lanes, request.Options));
        SimulatedLanes leds = CreateLanes(request);
        var strip = new DpiStrip(new SimulatedScreen(plan.Mode, leds), plan.Request);
        request.Host.Warn(plan.Warnings);
        return Draw(request, leds.Lanes, new DpiDisplay(strip, request.Output));
    }

    private static SimulatedDisplay OfPlanes(DisplayRequest request)
    {
        var encoder = new LaneEncoder(request.Chip.Chip, request.Lanes, request.Options);
        SimulatedLanes leds = CreateLanes(request);
        request.Host.Warn(encoder.Warnings.Select(warning => warning.Message));
        return Draw(request, leds.Lanes, new PlaneDisplay(encoder, leds, request.Output));
    }

    private static SimulatedLanes CreateLanes(DisplayRequest request) =>
        new(request.Chip.Chip, request.Lanes, SimulationOptions.For(request.Options));

    private static StripDisplay OpenStrip(DisplayRequest request, SimulatedStrip leds, ISpiProfile? profile)
    {
        var strip = new LedStrip(leds, request.Chip.Chip, request.Size.Pixels, request.Options);
        request.Host.Warn(BoardOptions.FindWarnings(strip.Encoder, request.Size.Pixels, profile));
        return new StripDisplay(strip, leds, request.Output);
    }

    private static BusDisplay OpenBuses(DisplayRequest request, SimulatedStrip[] leds, ISpiProfile? profile)
    {
        // The picture reads every lane after each frame, so none may be left behind.
        var display = new BusDisplay(request, lane => ($"lane {lane}", leds[lane])) { Slack = null };
        request.Host.Warn(display.FindWarnings(profile));
        return display;
    }

    private static SimulatedDisplay Draw(
        DisplayRequest request, IReadOnlyList<SimulatedStrip> leds, IDescribedDisplay display)
    {
        var picture = new LedPicture(leds, request.Size, request.Options.Layout);
        return new(display, new TerminalView(request.Host, request.Output, request.Chip, picture, display));
    }
}
