namespace Apa10x;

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
