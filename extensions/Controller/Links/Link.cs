using Apa10x.Simulation;

namespace Apa10x.Links;

/// <summary>One port and the last stage before it, which turns the LEDs' bytes into pulses.</summary>
/// <remarks>
/// A frame is its lanes, one after the other and all of <see cref="LaneLength"/> bytes:
/// <code>header | pixels | zeros, in a short lane | trailer</code>
/// </remarks>
/// <param name="lanes">The outputs on the port: one, unless it is a parallel one.</param>
internal abstract class Link(IReadOnlyList<OutputPlan> lanes) : IDisposable
{
    public IReadOnlyList<OutputPlan> Lanes => lanes;

    public string Name => lanes[0].Device ?? (lanes[0].Place.Length > 0 ? lanes[0].Place : "The simulated strip");

    public abstract int LaneLength { get; }

    public abstract double MaxFrameRate { get; }

    /// <summary>Gets a line about the waveform.</summary>
    public abstract string Headline { get; }

    public virtual IEnumerable<Warning> Warnings => [];

    /// <summary>Gets each lane's LEDs, if they are simulated.</summary>
    public IReadOnlyList<SimulatedStrip>? Simulation { get; init; }

    /// <summary>Gets whether a write may never return. Simulated LEDs are only as slow as the processor.</summary>
    public virtual bool MayHang => Simulation is null;

    /// <summary>Gets a way to open the port afresh, for a device whose handle does not outlive a replug.</summary>
    public Func<Link>? Reopen { get; init; }

    public string ChipNames => string.Join(" and ", Chips);

    public bool IsMixed => Chips.Count() > 1;

    private IEnumerable<ChipInfo> Chips => lanes.SelectMany(lane => lane.Segments, (_, each) => each.Chip).Distinct();

    /// <summary>Gives the bytes of an output's pixels.</summary>
    public static int CountPixelBytes(OutputPlan output) =>
        output.Segments.Sum(segment => segment.LedCount * segment.Chip.Format.PixelBytes);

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
