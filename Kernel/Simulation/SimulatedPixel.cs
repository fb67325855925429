namespace Apa10x.Simulation;

/// <summary>What one simulated LED shows, in 8 bits. <see cref="WidePixel"/> has 16, and a cold white.</summary>
/// <param name="R">Red.</param>
/// <param name="G">Green.</param>
/// <param name="B">Blue.</param>
/// <param name="W">The warm or only white, or 0.</param>
/// <param name="Level">The APA102 level; 31 for chips that have none. Light is level/31 × value/256.</param>
public readonly record struct SimulatedPixel(byte R, byte G, byte B, byte W = 0, byte Level = 31)
{
    /// <summary>Gets red, green and blue, without the level.</summary>
    public Rgb Color => new(R, G, B);
}
