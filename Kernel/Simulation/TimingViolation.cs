using static System.FormattableString;

namespace Apa10x.Simulation;

/// <summary>A place where the wire broke the chip's rules.</summary>
/// <param name="Frame">The frame, counted from 0.</param>
/// <param name="Pixel">The pixel in it, counted from 0.</param>
/// <param name="Bit">The bit in that pixel, counted from 0 in wire order.</param>
/// <param name="TimeNs">The time since the wire was first watched.</param>
/// <param name="Name">
/// <c>T0H</c>, <c>T1H</c>, <c>T0L</c>, <c>T1L</c> or <c>Period</c>; or <c>Length</c> (not whole pixels), <c>Marker</c>
/// (an APA102 pixel without 111), <c>EndFrame</c> (too few clocks after the frame before) or <c>Clock</c> (too fast).
/// </param>
/// <param name="Description">What was measured, and what is allowed.</param>
public readonly record struct TimingViolation(long Frame, int Pixel, int Bit, double TimeNs, string Name, string Description)
{
    /// <inheritdoc/>
    public override string ToString() => Invariant($"frame {Frame}, pixel {Pixel}, bit {Bit}, at {TimeNs / 1000:0.###} µs: {Description}");
}
