using System.Text;

namespace Apa10x.Simulation;

/// <summary>What one simulated LED shows. A wider channel gives its top byte, and a narrower one is scaled to 255.</summary>
/// <param name="R">Red.</param>
/// <param name="G">Green.</param>
/// <param name="B">Blue.</param>
/// <param name="W">The warm or only white, or 0.</param>
/// <param name="Level">The APA102 level; 31 for chips that have none. Light is level/31 × value/256.</param>
public readonly record struct SimulatedPixel(byte R, byte G, byte B, byte W = 0, byte Level = 31)
{
    /// <summary>Gets the cold white, or 0.</summary>
    public byte C { get; init; }

    /// <summary>Gets red, green and blue, without the level.</summary>
    public Rgb Color => new(R, G, B);

    /// <summary>Gets red, green and blue with all their bits. An 8-bit value v reads as v × 257.</summary>
    public Rgb48 Color48 => new(GetWide(0), GetWide(1), GetWide(2));

    /// <summary>
    /// Gets a byte for each channel: its low byte XOR its top byte. That is 0 for v × 257, so a 16-bit pixel equals the
    /// 8-bit one that it was made from.
    /// </summary>
    internal ulong Fractions { get; private init; }

    /// <summary>Makes a pixel from red, green, blue, warm and cold white of 16 bits each.</summary>
    internal static SimulatedPixel FromWide(ReadOnlySpan<ushort> values)
    {
        Span<byte> tops = stackalloc byte[values.Length];
        ulong fractions = 0;
        for (int channel = 0; channel < values.Length; channel++)
        {
            tops[channel] = (byte)(values[channel] >> 8);
            fractions |= (ulong)(byte)(values[channel] ^ tops[channel]) << (8 * channel);
        }

        return new(tops[0], tops[1], tops[2], tops[3]) { C = tops[4], Fractions = fractions };
    }

    /// <summary>Gives the 16 bits of a channel, counted as in <see cref="FromWide"/>.</summary>
    internal ushort GetWide(int channel)
    {
        int top = ((ReadOnlySpan<byte>)[R, G, B, W, C])[channel];
        return (ushort)((top * 257) ^ (byte)(Fractions >> (8 * channel)));
    }

    private bool PrintMembers(StringBuilder text)
    {
        text.Append(provider: null, $"R = {R}, G = {G}, B = {B}, W = {W}, Level = {Level}, Color = {Color}");
        text.Append(C == 0 ? "" : $", C = {C}").Append(Fractions == 0 ? "" : $", Color48 = {Color48}");
        return true;
    }
}
