namespace Apa10x;

/// <summary>A pixel of five bytes, for chips with a warm and a cold white LED.</summary>
/// <param name="R">Red.</param>
/// <param name="G">Green.</param>
/// <param name="B">Blue.</param>
/// <param name="W">Warm white.</param>
/// <param name="C">Cold white.</param>
public readonly record struct Rgbwc(byte R, byte G, byte B, byte W, byte C);
