namespace Apa10x;

/// <summary>Some bits of a pixel: the source's word, perhaps with its bytes reversed, rotated and masked.</summary>
internal readonly record struct WordTerm(bool IsReversed, int LeftRotation, ulong Mask);

/// <summary>
/// A packed pixel as a few operations on one little-endian word of its source. It is the fastest scalar form, but its
/// code suits only one chip, order and source.
/// </summary>
/// <param name="Stride">The bytes in a source pixel.</param>
/// <param name="Length">The bytes in a packed pixel.</param>
/// <param name="Size">The bytes in a word.</param>
/// <param name="Terms">What is XORed with the pixel's fixed bits.</param>
internal sealed record WordFormula(int Stride, int Length, int Size, IReadOnlyList<WordTerm> Terms)
{
    /// <summary>Gets a text that only equal formulas share.</summary>
    public string Key => $"{Stride}>{Length} "
        + string.Join(" ", Terms.Select(term => $"{(term.IsReversed ? "R" : "")}{term.LeftRotation}&{term.Mask:X}"));

    /// <summary>Gives null for a pixel that has a cap or does not fit a word.</summary>
    public static WordFormula? Find(int stride, IReadOnlyList<PackedByte> pixel)
    {
        List<(PackedBits Part, int Place)> parts =
            [.. pixel.SelectMany((packed, place) => packed.Parts.Select(part => (part, place)))];
        int reach = parts.Select(each => each.Part.Source + 1).Append(pixel.Count).Max();
        if (reach > sizeof(ulong) || pixel.Any(packed => packed.Max != byte.MaxValue))
        {
            return null;
        }

        int size = reach <= sizeof(uint) ? sizeof(uint) : sizeof(ulong);
        List<WordTerm> terms = [];
        while (parts.Count > 0)
        {
            // Each term takes as many parts as move equally far.
            var most = (
                from each in parts
                from isReversed in (bool[])[false, true]
                let source = isReversed ? size - 1 - each.Part.Source : each.Part.Source
                let rotation = ((8 * (each.Place - source)) - each.Part.RightShift) & ((8 * size) - 1)
                group each by (isReversed, rotation) into alike
                orderby alike.Count() descending
                select alike).First();
            ulong mask = most.Aggregate(0UL, (sum, each) => sum | ((ulong)each.Part.Take(0xFF) << (8 * each.Place)));
            terms.Add(new(most.Key.isReversed, most.Key.rotation, mask));
            parts.RemoveAll(most.Contains);
        }

        return new(stride, pixel.Count, size, terms);
    }
}
