namespace Apa10x.Simulation;

/// <summary>One frame as the chips would take it.</summary>
/// <param name="Index">Its number, from 0.</param>
/// <param name="StartNs">The time of its first bit.</param>
/// <param name="Wire">Its bytes in wire order: the pixels, and any header or trailer.</param>
/// <param name="WidePixels">The pixels that were received completely.</param>
/// <param name="Violations">The first violations in the frame. Later ones are only counted.</param>
/// <param name="ViolationCount">The number of violations, including those that are not listed.</param>
/// <param name="IsPartial">Whether the capture lacks its start or its end.</param>
internal sealed record DecodedFrame(
    long Index,
    double StartNs,
    byte[] Wire,
    WidePixel[] WidePixels,
    TimingViolation[] Violations,
    long ViolationCount,
    bool IsPartial)
{
    public SimulatedPixel[] Pixels => field ??= Array.ConvertAll(WidePixels, pixel => pixel.Narrow());
}
