namespace Apa10x.Links;

/// <summary>Lanes on an open display output.</summary>
internal sealed class DpiLink(PortPlan plan, DpiStrip strip) : Link(plan)
{
    private readonly Planes _planes = new(strip.Encoder);

    public override int LaneLength => _planes.LaneLength;

    public override void Send(ReadOnlySpan<byte> frame) => strip.ShowPlanes(_planes.Transpose(frame));

    public override void Drain() => strip.Flush();

    protected override void Close() => strip.Dispose();
}
