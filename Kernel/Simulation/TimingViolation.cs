using static System.FormattableString;

namespace Apa10x.Simulation;

/// <summary>A place where the wire broke the chip's rules.</summary>
public readonly record struct TimingViolation
{
    internal TimingViolation(long frame, int pixel, int bit, double timeNs, ViolationKind kind, string description) =>
        (Frame, Pixel, Bit, TimeNs, Kind, Description) = (frame, pixel, bit, timeNs, kind, description);

    /// <summary>Gets the frame, counted from 0.</summary>
    public long Frame { get; }

    /// <summary>Gets the pixel in it, counted from 0.</summary>
    public int Pixel { get; }

    /// <summary>Gets the bit in that pixel, counted from 0 in wire order.</summary>
    public int Bit { get; }

    /// <summary>Gets the time since the wire was first watched.</summary>
    public double TimeNs { get; }

    /// <summary>Gets the rule.</summary>
    public ViolationKind Kind { get; }

    /// <summary>Gets what was measured, and what is allowed.</summary>
    public string Description { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"frame {Frame}, pixel {Pixel}, bit {Bit}, at {TimeNs / 1000:0.###} µs: {Description}");
}
