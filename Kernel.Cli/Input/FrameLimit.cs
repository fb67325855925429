namespace Apa10x.Cli.Input;

/// <summary>The most pixels in a frame, which depends on where the frame goes.</summary>
internal sealed record FrameLimit(int Pixels, string Subject)
{
    public static FrameLimit Encoded { get; } = new(LedSettings.MaxPixels, "a frame");

    public static FrameLimit Simulated { get; } = new(1 << 20, "the simulated strip");

    public override string ToString() => $"the limit of {Pixels} pixels for {Subject}";
}
