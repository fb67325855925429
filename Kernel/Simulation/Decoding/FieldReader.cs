namespace Apa10x.Simulation;

/// <summary>Reads a header, a pixel or a trailer by its fields in the catalogue, as the chip would.</summary>
internal sealed class FieldReader
{
    private readonly string _part;
    private readonly PlacedField[] _fields;

    /// <summary>The fields that a chip can find wrong. Check bits come with the field that they repeat.</summary>
    private readonly (PlacedField Field, PlacedField? Original)[] _rules;

    /// <param name="part">Its name in a message.</param>
    /// <param name="fields">Its fields.</param>
    public FieldReader(string part, IReadOnlyList<BitField> fields)
    {
        _part = part;
        _fields = [.. fields.Select((each, i) => new PlacedField(each, fields.Take(i).Sum(earlier => earlier.Bits)))];
        PlacedField? FindOriginal(BitField check) => !check.IsInverted ? null : _fields.First(
            other => !other.Field.IsInverted && (other.Field.Kind, other.Field.Value) == (check.Kind, check.Value));

        _rules =
        [
            .. from placed in _fields
               where placed.Field is { Kind: FieldKind.Constant } or { IsInverted: true } or { Max: < byte.MaxValue }
               select (placed, FindOriginal(placed.Field)),
        ];
    }

    public bool HasRules => _rules.Length > 0;

    public WidePixel ReadPixel(ReadOnlySpan<byte> bytes, ChannelOrder order)
    {
        Span<ushort> values = stackalloc ushort[ChannelOrder.Roles.Length];
        int? level = null;
        foreach (PlacedField placed in _fields)
        {
            BitField part = placed.Field;
            if (part.Kind == FieldKind.Level)
            {
                level = placed.Read(bytes);
            }
            else if (part is { Kind: FieldKind.Channel, IsInverted: false }
                && ChannelOrder.Roles.IndexOf(order.Letters[part.Value]) is >= 0 and int role)
            {
                values[role] = Widen(placed.Read(bytes), part);
            }
        }

        var pixel = new WidePixel(R: values[0], G: values[1], B: values[2], W: values[3], C: values[4]);
        return level is null ? pixel : pixel with { Level = (byte)level };
    }

    /// <summary>Words the first field that breaks the format, or gives null.</summary>
    public string? FindFault(ReadOnlySpan<byte> bytes)
    {
        foreach ((PlacedField placed, PlacedField? original) in _rules)
        {
            BitField part = placed.Field;
            int value = placed.Read(bytes);
            int expected = original is null ? part.Value : ~original.Read(bytes) >> (original.Field.Bits - part.Bits);
            if (part.Max < byte.MaxValue && value > part.Max)
            {
                return $"{Locate(placed)} {value:X2}, which the chip takes as a command; the most is {part.Max:X2}";
            }

            if (part.Max == byte.MaxValue && value != (expected & part.Mask))
            {
                string Spell(int bits) => Convert.ToString(bits & part.Mask, 2).PadLeft(part.Bits, '0');
                return $"{Locate(placed)} {Spell(value)}, not {Spell(expected)}";
            }
        }

        return null;
    }

    private static ushort Widen(int value, BitField channel) =>
        (ushort)(channel.Bits == 16 ? value : 257 * (((value * byte.MaxValue) + (channel.Mask / 2)) / channel.Mask));

    private string Locate(PlacedField placed) =>
        placed.FirstBit == 0 ? $"the {_part} starts with" : $"from bit {placed.FirstBit} on, the {_part} has";

    private sealed record PlacedField(BitField Field, int FirstBit)
    {
        public int Read(ReadOnlySpan<byte> bytes)
        {
            int endBit = FirstBit + Field.Bits;
            long covering = 0;
            foreach (byte value in bytes[(FirstBit / 8)..((endBit + 7) / 8)])
            {
                covering = (covering << 8) | value;
            }

            return (int)(covering >> (-endBit & 7)) & Field.Mask;
        }
    }
}
