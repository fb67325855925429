namespace Apa10x.Cli.Displays;

/// <summary>An encoder on a port, which can say what it sends. The port may be a real one or a simulated one.</summary>
internal interface IDescribedDisplay : IDisplay
{
    /// <summary>Gets two lines: the waveform, and the frame.</summary>
    string[] Summary { get; }

    /// <summary>Gets the current of the last frame, if there is a power limit.</summary>
    double? EstimatedMilliamps { get; }

    static void WriteSummary(IDescribedDisplay display, TextWriter output)
    {
        Array.ForEach(display.Summary, output.WriteLine);
        output.Flush();
    }
}
