namespace Apa10x;

/// <summary>Some bits of a source byte, moved to their place in a packed byte.</summary>
/// <param name="Source">The byte's offset in a source pixel.</param>
/// <param name="RightShift">How far it moves right; negative for left.</param>
/// <param name="Mask">The bits that are kept, after the shift.</param>
internal readonly record struct PackedBits(int Source, int RightShift = 0, byte Mask = 0xFF)
{
    public bool IsWhole => RightShift == 0 && Mask == byte.MaxValue;

    /// <summary>Gives what it adds to the packed byte, for a value of its source.</summary>
    public int Take(int value) => (value << 8 >> (8 + RightShift)) & Mask;
}

/// <summary>One byte of a pixel on the wire: <c>Min(Max, Constant ^ (the OR of its parts))</c>.</summary>
/// <param name="Constant">Its fixed bits, and ones where a part is inverted.</param>
/// <param name="Parts">What it takes from the source. Their masks do not overlap.</param>
/// <param name="Max">Its highest value, for a chip that takes a higher one as a command.</param>
internal sealed record PackedByte(byte Constant, IReadOnlyList<PackedBits> Parts, byte Max = 0xFF)
{
    /// <summary>Gives its value if one source byte has a value, and all others are 0.</summary>
    public int Evaluate(int source, int value)
    {
        int bits = 0;
        for (int i = 0; i < Parts.Count; i++)
        {
            bits |= Parts[i].Source == source ? Parts[i].Take(value) : 0;
        }

        return Math.Min(Max, Constant ^ bits);
    }
}
