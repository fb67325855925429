using Apa10x.Cli.Output;

namespace Apa10x.Cli.Displays;

/// <summary>One strip on a real port.</summary>
internal sealed class StripDisplay(LedStrip strip, ISpiPort port, TextWriter output) : IDisplay
{
    public double MaxFrameRate => strip.MaxFrameRate;

    public TimeSpan Patience { get; init; }

    public void Start()
    {
        output.WriteLine(TimingReport.Headline(strip.Encoder));
        output.WriteLine(TimingReport.FrameLine(strip.Encoder, strip.Pixels.Length));
        output.Flush();
    }

    public void Show(ReadOnlySpan<byte> pixels, PixelFormat format) => strip.Show(pixels, format);

    public void Blank() => strip.Show();

    public void Finish() => port.Flush();

    public void Dispose() => strip.Dispose();
}
