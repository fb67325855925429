namespace Apa10x.Cli;

/// <summary>The largest inputs. Each is checked before the memory for it is allocated.</summary>
internal static class Limits
{
    public const int Pixels = 1 << 24;
    public const int SimulatedPixels = 1 << 20;
    public const int ImagePixels = 1 << 26;
    public const int ImageFileBytes = 1 << 28;
    public const int GifFrames = 100_000;
}
