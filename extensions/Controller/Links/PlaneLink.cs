using Apa10x.Simulation;

namespace Apa10x.Links;

/// <summary>Bit planes, sent to simulated lanes as a parallel driver would send them.</summary>
internal sealed class PlaneLink(PortPlan plan, Planes planes, SimulatedLanes leds) : Link(plan)
{
    public override int LaneLength => planes.LaneLength;

    public override void Send(ReadOnlySpan<byte> frame) => leds.Write(planes.Transpose(frame));
}
