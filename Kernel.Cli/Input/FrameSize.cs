namespace Apa10x.Cli;

/// <summary>The pixels across and down. A plain strip is one row.</summary>
internal readonly record struct FrameSize(int Width, int Height, bool IsMatrix)
{
    public int Pixels => Width * Height;
}
