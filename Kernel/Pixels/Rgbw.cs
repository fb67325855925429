namespace Apa10x;

/// <summary>A pixel of four bytes, for chips with a white LED.</summary>
/// <param name="R">Red.</param>
/// <param name="G">Green.</param>
/// <param name="B">Blue.</param>
/// <param name="W">White.</param>
public readonly record struct Rgbw(byte R, byte G, byte B, byte W);
