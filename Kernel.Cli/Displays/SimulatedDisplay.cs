namespace Apa10x.Cli.Displays;

/// <summary>One simulated strip, drawn after each frame.</summary>
internal sealed class SimulatedDisplay(LedStrip strip, TerminalView view) : IDisplay
{
    public double MaxFrameRate => strip.MaxFrameRate;

    public void Start()
    {
    }

    public void Show(ReadOnlySpan<byte> pixels, PixelFormat format)
    {
        strip.Show(pixels, format);
        view.Draw();
    }

    public void Blank()
    {
        strip.Show();
        view.Draw();
    }

    public void Finish() => view.Finish();

    public void Dispose() => strip.Dispose();
}
