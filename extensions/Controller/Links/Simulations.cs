using Apa10x.Simulation;

namespace Apa10x.Links;

/// <summary>Puts simulated LEDs behind the code that drives real ones.</summary>
internal static class Simulations
{
    public static Link Of(PortPlan plan)
    {
        if (plan.Dpi is not { } dpi)
        {
            SimulatedStrip strip = CreateLeds(plan.Outputs[0], plan.Raised);
            return new SpiLink(plan, strip) { Simulation = [strip] };
        }

        // The pictures that the DPI adapter draws are scanned out in the mode that its overlay would give.
        SimulatedStrip[] strips = [.. plan.Outputs.Select(lane => CreateLeds(lane, port: null))];
        var leds = new SimulatedLanes(strips, dpi.Request.Encoder.ChipInfo, SimulationOptions.For(plan.Options));
        return new DpiLink(plan, new DpiStrip(new SimulatedScreen(dpi.Mode, dpi.Request.Gpios, leds), dpi.Request))
        {
            Simulation = leds.Lanes,
        };
    }

    private static SimulatedStrip CreateLeds(OutputPlan output, ISpiProfile? port) =>
        new(output.Line.Chip.Chip, output.LedCount, SimulationOptions.For(output.Line.Options) with
        {
            Port = port,
            Segments = [.. output.Segments.Select(each => new SimulatedSegment(each.Chip, each.Order, each.LedCount))],
        });
}
