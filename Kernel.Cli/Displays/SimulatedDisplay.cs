namespace Apa10x.Cli.Displays;

/// <summary>A display whose LEDs are simulated, and are drawn after each frame.</summary>
internal sealed class SimulatedDisplay(IDescribedDisplay display, TerminalView view) : IDisplay
{
    public double MaxFrameRate => display.MaxFrameRate;

    public void Start()
    {
        // The view has the summary in its status.
    }

    public void Show(ReadOnlySpan<byte> pixels, PixelFormat format)
    {
        display.Show(pixels, format);
        view.Draw();
    }

    public void Blank()
    {
        display.Blank();
        view.Draw();
    }

    public void Finish() => view.Finish();

    public void Dispose() => display.Dispose();
}
