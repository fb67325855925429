using Apa10x.Simulation;

namespace Apa10x.Links;

/// <summary>One port and the last stage before it, which turns the LEDs' bytes into pulses.</summary>
/// <remarks>
/// A frame is its lanes, one after the other and all of <see cref="LaneLength"/> bytes:
/// <code>header | pixels | zeros, in a short lane | trailer</code>
/// </remarks>
internal abstract class Link(PortPlan plan) : IDisposable
{
    public PortPlan Plan => plan;

    public IReadOnlyList<OutputPlan> Lanes => plan.Outputs;

    public string Name => plan.Name;

    public abstract int LaneLength { get; }

    public double MaxFrameRate => plan.MaxFrameRate;

    /// <summary>Gets each lane's LEDs, if they are simulated.</summary>
    public IReadOnlyList<SimulatedStrip>? Simulation { get; init; }

    /// <summary>Gets whether a write may never return. Simulated LEDs are only as slow as the processor.</summary>
    public virtual bool MayHang => Simulation is null;

    /// <summary>Gets a way to open the port afresh, for a device whose handle does not outlive a replug.</summary>
    public Func<Link>? Reopen { get; init; }

    /// <summary>Closes a port while opening is refused. The refusal matters more than a failure to close.</summary>
    public static void CloseQuietly(IDisposable port)
    {
        try
        {
            port.Dispose();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Nothing more can be done for this port, and the others must still be closed.
        }
    }

    public abstract void Send(ReadOnlySpan<byte> frame);

    /// <summary>Waits until the last bit has left, if <see cref="Send"/> does not.</summary>
    public virtual void Drain()
    {
    }

    public void Dispose() => Close();

    protected virtual void Close()
    {
    }
}
