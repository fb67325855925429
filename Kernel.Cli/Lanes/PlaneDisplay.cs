using System.Runtime.InteropServices;
using Apa10x.Cli.Displays;
using Apa10x.Cli.Output;
using Apa10x.Simulation;

namespace Apa10x.Cli.Lanes;

/// <summary>Bit planes, sent to simulated lanes as a parallel driver would send them.</summary>
internal sealed class PlaneDisplay(LaneEncoder encoder, SimulatedLanes leds, TextWriter output) : IDescribedDisplay
{
    private readonly byte[] _planes = new byte[encoder.EncodedLength];

    public double MaxFrameRate => 1 / leds.GetFrameSeconds(_planes.Length);

    public string[] Summary =>
    [
        $"{encoder.ChipInfo} as bit planes: {_planes.Length} bytes, in words of {8 * encoder.WordSize} bits",
        LaneText.FrameLine(encoder.PixelsPerLane, MaxFrameRate),
    ];

    public double? EstimatedMilliamps => encoder.EstimatedMilliamps;

    public void Start() => IDescribedDisplay.WriteSummary(this, output);

    public void Show(ReadOnlySpan<byte> pixels, PixelFormat format)
    {
        encoder.Encode(pixels, format, _planes);
        leds.Write(_planes);
    }

    public void Blank() => Show(MemoryMarshal.AsBytes(new Rgb[encoder.PixelCount].AsSpan()), PixelFormat.Rgb);

    public void Finish()
    {
        // Each frame has been decoded by the time that it is written.
    }

    public void Dispose()
    {
        // Simulated lanes hold nothing to release.
    }
}
