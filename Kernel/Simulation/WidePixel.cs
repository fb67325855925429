namespace Apa10x.Simulation;

/// <summary>What one simulated LED shows, with every channel in 16 bits. An 8-bit value v reads as v × 257.</summary>
/// <param name="R">Red.</param>
/// <param name="G">Green.</param>
/// <param name="B">Blue.</param>
/// <param name="W">The warm or only white, or 0.</param>
/// <param name="C">The cold white, or 0.</param>
/// <param name="Level">The APA102 level; 31 for chips that have none.</param>
public readonly record struct WidePixel(ushort R, ushort G, ushort B, ushort W = 0, ushort C = 0, byte Level = 31)
{
    /// <summary>Keeps the top bytes, and leaves the cold white out.</summary>
    internal SimulatedPixel Narrow() => new((byte)(R >> 8), (byte)(G >> 8), (byte)(B >> 8), (byte)(W >> 8), Level);
}
