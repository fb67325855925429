using Apa10x.Devices;
using Apa10x.Dpi;
using Apa10x.Simulation;

namespace Apa10x.Links;

/// <summary>Puts simulated LEDs behind the code that drives real ones.</summary>
internal static class Simulations
{
    /// <summary>Tells whether outputs are like lanes of which nothing asks for an SPI port each.</summary>
    public static bool SuitPlanes(IReadOnlyList<OutputPlan> outputs)
    {
        ChipInfo chip = outputs[0].Line.Chip;
        return outputs.Count is > 1 and <= LaneRules.MaxLanes
            && chip.Timing is not null
            && outputs.All(output => output is { Device: null, Board: null }
                && output.Segments.All(segment =>
                    segment.Chip == chip && LaneRules.FindWaveformSetting(segment.Options) is null));
    }

    public static SpiLink OfSpi(OutputPlan output)
    {
        ISpiProfile? profile = new Device(output).ReadProfile();
        SpiLink Create(int? clockHz)
        {
            SimulatedStrip leds = CreateLeds(output, profile);
            return new(output, leds, clockHz, Boards.AsShipped(profile)) { Simulation = [leds] };
        }

        // With no board to model, the simulation runs at the chip's default clock. A real port would look further, and
        // a mix of chips has no default.
        bool maySearch = output.Device is not null || output.Segments.Any(segment => segment.Chip != output.Line.Chip);
        try
        {
            return Create(profile is null ? output.Line.Chip.DefaultClockHz : null);
        }
        catch (LedSettingsException) when (profile is null && maySearch)
        {
            return Create(clockHz: null);
        }
    }

    /// <summary>Scans out the pictures that the DPI adapter draws, in the mode that its overlay would give.</summary>
    public static DpiLink OfDpi(IReadOnlyList<OutputPlan> lanes) => DpiLink.WithRequest(lanes, (request, line) =>
    {
        var plan = DpiPlan.ForOverlay(request);
        SimulatedLanes leds = CreateLanes(lanes, line);
        var strip = new DpiStrip(new SimulatedScreen(plan.Mode, leds), request);
        return new DpiLink(lanes, strip) { Simulation = leds.Lanes, OverlayWarnings = plan.WarningsWithIds };
    });

    public static PlaneLink OfPlanes(IReadOnlyList<OutputPlan> lanes)
    {
        SharedLine line = lanes[0].Line;
        SimulatedLanes leds = CreateLanes(lanes, line);
        return new(lanes, new LaneEncoder(line.Chip.Chip, Planes.Measure(lanes, line.Chip)), leds)
        {
            Simulation = leds.Lanes,
        };
    }

    private static SimulatedLanes CreateLanes(IReadOnlyList<OutputPlan> lanes, SharedLine line) =>
        new([.. lanes.Select(lane => CreateLeds(lane, port: null))], line.Chip, SimulationOptions.For(line.Options));

    private static SimulatedStrip CreateLeds(OutputPlan output, ISpiProfile? port)
    {
        static SimulatedSegment Describe(SegmentPlan segment) => new(
            segment.Chip,
            ChannelRules.ResolveOrder(segment.Chip, segment.Options.Order, segment.Options.Channels),
            segment.LedCount);

        SimulationOptions options = SimulationOptions.For(output.Line.Options) with
        {
            Port = port,
            Segments = [.. output.Segments.Select(Describe)],
        };
        return new(output.Line.Chip.Chip, output.LedCount, options);
    }
}
