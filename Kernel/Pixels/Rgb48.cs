namespace Apa10x;

/// <summary>A pixel of 16 bits a channel in linear light: 65,535 is full output, and gamma is not applied.</summary>
/// <param name="R">Red.</param>
/// <param name="G">Green.</param>
/// <param name="B">Blue.</param>
public readonly record struct Rgb48(ushort R, ushort G, ushort B);
