using Apa10x.Cli.Output;

namespace Apa10x.Cli.Drawing;

/// <summary>Names each wire byte of a header, a pixel or a trailer by the fields that it holds.</summary>
internal static class ByteLabels
{
    public static string[] Of(IReadOnlyList<BitField> fields, ChannelOrder order)
    {
        (BitField Field, int Rank)[] bits =
            [.. fields.SelectMany(part => Enumerable.Range(0, part.Bits).Select(rank => (part, rank)))];
        string Name((BitField Field, int Rank) bit) => ChipText.Name(bit.Field, order)
            + (bit.Field is { Kind: FieldKind.Channel, Bits: 16 } ? bit.Rank < 8 ? " hi" : " lo" : "");

        return [.. bits.Chunk(8).Select(eight => string.Join(" + ", eight.Select(Name).Distinct()))];
    }
}
