namespace Apa10x;

/// <summary>Works out where each bit of a chip's pixel comes from in a source pixel.</summary>
internal static class PixelPacking
{
    /// <summary>Gets a pixel that is one byte, for the line code alone.</summary>
    public static IReadOnlyList<PackedByte> OneByte { get; } = [new(Constant: 0, [new(Source: 0)])];

    /// <param name="format">The chip's format.</param>
    /// <param name="order">The role of each of its channels.</param>
    /// <param name="source">The source pixel. A channel that it lacks is sent as 0.</param>
    /// <param name="setting">The gain or the level.</param>
    public static PackedByte[] Plan(FrameFormat format, ChannelOrder order, SourceLayout source, int setting)
    {
        var bytes = new PackedByte[format.PixelBytes];
        var bits = new PackedBit[8];
        int position = 0;
        foreach (BitField field in format.Pixel)
        {
            bool[]? fixedBits = field.Kind == FieldKind.Channel ? null : [.. field.Spell(setting)];
            int? offset = fixedBits is null ? source.Find(order.Letters[field.Value]) : null;
            for (int rank = 0; rank < field.Bits; rank++, position++)
            {
                // A value that runs out of bits starts again from its top, which makes 8 bits into 16 by v × 257.
                int bit = source.Bits - 1 - (rank % source.Bits);
                bits[position % 8] = fixedBits is null
                    ? new(field.IsInverted, Source: offset + (bit / 8), SourceBit: bit % 8, field.Max)
                    : new(IsFlipped: fixedBits[rank], Source: null, SourceBit: 0, Max: byte.MaxValue);
                if (position % 8 == 7)
                {
                    bytes[position / 8] = Combine(bits);
                }
            }
        }

        return bytes;
    }

    /// <summary>Gives 2 if a 16-bit chip gets 8-bit values v as v × 257, which is each byte twice; else 1.</summary>
    public static int CountRepeats(IReadOnlyList<PackedByte> pixel) =>
        pixel.Count is 6 or 8 or 10
        && FusedPixel.FindChannels(pixel) is { } sources
        && sources.Select((source, place) => source == sources[place ^ 1]).All(isSame => isSame) ? 2 : 1;

    /// <summary>Joins eight bits, top one first. Those of one source byte that move equally far are one part.</summary>
    private static PackedByte Combine(PackedBit[] bits)
    {
        (int constant, byte max) = (0, byte.MaxValue);
        List<PackedBits> parts = [];
        int place = 8;
        foreach (PackedBit bit in bits)
        {
            byte mask = (byte)(1 << --place);
            constant |= bit.IsFlipped ? mask : 0;
            max = Math.Min(max, bit.Max);
            if (bit.Source is int source)
            {
                AddPart(parts, new(source, RightShift: bit.SourceBit - place, mask));
            }
        }

        return new((byte)constant, parts, max);
    }

    private static void AddPart(List<PackedBits> parts, PackedBits part)
    {
        for (int i = 0; i < parts.Count; i++)
        {
            if (parts[i].Source == part.Source && parts[i].RightShift == part.RightShift)
            {
                parts[i] = part with { Mask = (byte)(parts[i].Mask | part.Mask) };
                return;
            }
        }

        parts.Add(part);
    }

    /// <summary>One bit on the wire: a bit of a source byte, or else 0, and then perhaps flipped.</summary>
    private readonly record struct PackedBit(bool IsFlipped, int? Source, int SourceBit, byte Max);
}
