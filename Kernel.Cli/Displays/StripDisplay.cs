using Apa10x.Cli.Output;

namespace Apa10x.Cli.Displays;

/// <summary>One strip on an SPI port.</summary>
internal sealed class StripDisplay(LedStrip strip, ISpiPort port, TextWriter output) : IDescribedDisplay
{
    public double MaxFrameRate => strip.MaxFrameRate;

    public TimeSpan Patience { get; init; }

    public string[] Summary =>
        [TimingReport.Headline(strip.Encoder), TimingReport.FrameLine(strip.Encoder, strip.Pixels.Length)];

    public double? EstimatedMilliamps => strip.Encoder.EstimatedMilliamps;

    public void Start() => IDescribedDisplay.WriteSummary(this, output);

    public void Show(ReadOnlySpan<byte> pixels, PixelFormat format) => strip.Show(pixels, format);

    public void Blank() => strip.Show();

    public void Finish() => port.Flush();

    public void Dispose() => strip.Dispose();
}
