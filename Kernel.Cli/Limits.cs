namespace Apa10x.Cli;

/// <summary>The largest inputs. Each is checked before the memory for it is allocated.</summary>
internal static class Limits
{
    public const int Pixels = 1 << 24;
    public const int SimulatedPixels = 1 << 20;
    public const int ImagePixels = 1 << 26;
    public const int FileBytes = 1 << 28;
    public const int AnimationFrames = 100_000;

    /// <summary>In all the frames of an animated WebP, which is decoded once before it plays.</summary>
    public const long WebpPixels = 1L << 33;
}

/// <summary>The most pixels in a frame, which depends on where the frame goes.</summary>
internal sealed record FrameLimit(int Pixels, string Subject)
{
    public static FrameLimit Encoded { get; } = new(Limits.Pixels, "a frame");

    public static FrameLimit Simulated { get; } = new(Limits.SimulatedPixels, "the simulated strip");

    public override string ToString() => $"the limit of {Pixels} pixels for {Subject}";
}
