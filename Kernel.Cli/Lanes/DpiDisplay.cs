using Apa10x.Cli.Displays;
using Apa10x.Cli.Output;

namespace Apa10x.Cli.Lanes;

/// <summary>Lanes on a display output.</summary>
internal sealed class DpiDisplay(DpiStrip strip, TextWriter output) : IDescribedDisplay
{
    public double MaxFrameRate => strip.MaxFrameRate;

    public string[] Summary =>
        [LaneText.Headline(strip.Plan), LaneText.FrameLine(strip.Encoder.PixelsPerLane, MaxFrameRate)];

    public double? EstimatedMilliamps => strip.Encoder.EstimatedMilliamps;

    public void Start() => IDescribedDisplay.WriteSummary(this, output);

    public void Show(ReadOnlySpan<byte> pixels, PixelFormat format) => strip.Show(pixels, format);

    public void Blank() => strip.Show();

    public void Finish() => strip.Flush();

    public void Dispose() => strip.Dispose();
}
