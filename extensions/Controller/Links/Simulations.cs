using Apa10x.Dpi;
using Apa10x.Simulation;

namespace Apa10x.Links;

/// <summary>Puts simulated LEDs behind the code that drives real ones.</summary>
internal static class Simulations
{
    /// <summary>Tells whether outputs are like lanes of which nothing asks for an SPI port each.</summary>
    public static bool SuitPlanes(IReadOnlyList<OutputPlan> outputs) =>
        outputs is { Count: > 1 and <= LaneRules.MaxLanes } and [{ Chip: { Timing: not null } chip }, ..]
        && outputs.All(output => output.Part.Values is { Device: null, Board: null }
            && output.Segments.All(each => each.Chip == chip && LaneRules.FindWaveformSetting(each.Options) is null));

    public static Link Of(PortPlan plan)
    {
        if (plan.Dpi is not { } dpi)
        {
            SimulatedStrip strip = CreateLeds(plan.Outputs[0], plan.Raised);
            return new SpiLink(plan, strip) { Simulation = [strip] };
        }

        // The pictures that the DPI adapter draws are scanned out in the mode that its overlay would give.
        SimulatedLanes leds = CreateLanes(plan.Outputs, dpi.Request.Encoder.ChipInfo, plan.Options);
        return new DpiLink(plan, new DpiStrip(new SimulatedScreen(dpi.Mode, dpi.Request.Gpios, leds), dpi.Request))
        {
            Simulation = leds.Lanes,
        };
    }

    public static Link OfPlanes(IReadOnlyList<OutputPlan> lanes)
    {
        ChipInfo chip = lanes[0].Chip;
        var encoder = new LaneEncoder(chip.Chip, Planes.Measure(lanes, chip));
        SimulatedLanes leds = CreateLanes(lanes, chip, lanes[0].Line.Options);
        string how = $"as bit planes: {encoder.EncodedLength} bytes, in words of {8 * encoder.WordSize} bits";
        var plan = new PortPlan(lanes, 1 / leds.GetFrameSeconds(encoder.EncodedLength), how);
        return new PlaneLink(plan, new Planes(encoder), leds) { Simulation = leds.Lanes };
    }

    private static SimulatedLanes CreateLanes(IReadOnlyList<OutputPlan> lanes, ChipInfo chip, LedOptions line) =>
        new([.. lanes.Select(lane => CreateLeds(lane, port: null))], chip, SimulationOptions.For(line));

    private static SimulatedStrip CreateLeds(OutputPlan output, ISpiProfile? port) =>
        new(output.Line.Chip.Chip, output.LedCount, SimulationOptions.For(output.Line.Options) with
        {
            Port = port,
            Segments = [.. output.Segments.Select(each => new SimulatedSegment(each.Chip, each.Order, each.LedCount))],
        });
}
