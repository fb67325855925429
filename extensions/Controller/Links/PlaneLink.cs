using Apa10x.Simulation;

namespace Apa10x.Links;

/// <summary>Bit planes, sent to simulated lanes as a parallel driver would send them.</summary>
internal sealed class PlaneLink(IReadOnlyList<OutputPlan> lanes, LaneEncoder encoder, SimulatedLanes leds) : Link(lanes)
{
    private readonly Planes _planes = new(encoder);

    public override int LaneLength => _planes.LaneLength;

    public override double MaxFrameRate => 1 / leds.GetFrameSeconds(_planes.Length);

    public override string Headline =>
        $"{ChipNames} as bit planes: {_planes.Length} bytes, in words of {8 * encoder.WordSize} bits";

    public override void Send(ReadOnlySpan<byte> frame) => leds.Write(_planes.Transpose(frame));
}
