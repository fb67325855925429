namespace Apa10x;

/// <summary>Works out where each bit of a chip's pixel comes from in a source pixel.</summary>
internal static class PixelPacking
{
    /// <param name="format">The chip's format.</param>
    /// <param name="order">The role of each of its channels.</param>
    /// <param name="source">The source pixel. A channel that it lacks is sent as 0.</param>
    /// <param name="setting">The gain or the level.</param>
    public static WireByte[] Plan(FrameFormat format, ChannelOrder order, SourceLayout source, int setting)
    {
        WireBit[] bits = [.. format.Pixel.SelectMany(part => Trace(part, order, source, setting))];
        return [.. Enumerable.Range(0, bits.Length / 8).Select(index => Combine(new(bits, 8 * index, 8)))];
    }

    private static IEnumerable<WireBit> Trace(BitField part, ChannelOrder order, SourceLayout source, int setting)
    {
        if (part.Kind != FieldKind.Channel)
        {
            return part.Spell(setting).Select(isOne => new WireBit(isOne));
        }

        // A value that runs out of bits starts again from its top, which makes 8 bits into 16 by v × 257.
        int? offset = source.Find(order.Letters[part.Value]);
        return from rank in Enumerable.Range(0, part.Bits)
               let bit = source.Bits - 1 - (rank % source.Bits)
               select new WireBit(part.IsInverted, offset + (bit / 8), bit % 8, part.Max);
    }

    private static WireByte Combine(ArraySegment<WireBit> bits)
    {
        int constant = 0;
        List<WireBits> parts = [];
        int place = 8;
        foreach (WireBit bit in bits)
        {
            int mask = 1 << --place;
            constant |= bit.IsFlipped ? mask : 0;
            if (bit.Source is not int source)
            {
                continue;
            }

            int shift = bit.SourceBit - place;
            int same = parts.FindIndex(part => part.Source == source && part.RightShift == shift);
            if (same < 0)
            {
                parts.Add(new(source, shift, (byte)mask));
            }
            else
            {
                parts[same] = parts[same] with { Mask = (byte)(parts[same].Mask | mask) };
            }
        }

        return new((byte)constant, parts, bits.Min(bit => bit.Max));
    }

    /// <summary>One bit on the wire: a bit of a source byte, or else 0, and then perhaps flipped.</summary>
    private sealed record WireBit(bool IsFlipped, int? Source = null, int SourceBit = 0, byte Max = byte.MaxValue);
}
