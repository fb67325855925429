using Apa10x.Simulation;

namespace Apa10x.Links;

/// <summary>One chain on an SPI port, which the link owns.</summary>
internal sealed class SpiLink(PortPlan plan, ISpiPort port) : Link(plan)
{
    private readonly PortWriter _writer = new(port, plan.Encoder!.ChipInfo.LatchMicroseconds);
    private readonly LineCoder _coder = new(plan);

    public override int LaneLength => Plan.LaneLength;

    public override bool MayHang => port is not SimulatedStrip;

    /// <summary>Plans a chain for an open port. If that is refused, the port is closed.</summary>
    public static SpiLink Open(OutputPlan output, ISpiPort port, Func<Link>? reopen = null)
    {
        try
        {
            return new(new PortPlan(output, port), port) { Reopen = reopen };
        }
        catch
        {
            CloseQuietly(port);
            throw;
        }
    }

    public override void Send(ReadOnlySpan<byte> frame) =>
        _writer.Send(_coder.Encode(frame), Plan.Encoder!.RequestedClockHz);

    public override void Drain() => port.Flush();

    protected override void Close() => port.Dispose();
}
