using System.Runtime.CompilerServices;

namespace Apa10x.Simulation;

/// <summary>Reads a header, a pixel or a trailer by its fields in the catalogue, as the chip would.</summary>
internal sealed class FieldReader
{
    private const int FullLevel = 31;

    private readonly string _part;
    private readonly PlacedField? _level;

    /// <summary>The field of each of <see cref="ChannelOrder.Roles"/>, or null if the chip has no such LED.</summary>
    private readonly PlacedField?[] _channels;

    /// <summary>The fields that a chip can find wrong. Check bits come with the field that they repeat.</summary>
    private readonly (PlacedField Field, PlacedField? Original)[] _rules;

    /// <param name="part">What messages call this part of the frame.</param>
    /// <param name="fields">The fields of the part.</param>
    /// <param name="order">The LED that each of a pixel's channels drives.</param>
    public FieldReader(string part, IReadOnlyList<BitField> fields, ChannelOrder? order = null)
    {
        _part = part;
        PlacedField[] all =
            [.. fields.Select((each, i) => new PlacedField(each, fields.Take(i).Sum(earlier => earlier.Bits)))];
        PlacedField? FindOriginal(BitField check) => !check.IsInverted ? null : all.First(
            other => !other.Field.IsInverted && (other.Field.Kind, other.Field.Value) == (check.Kind, check.Value));

        _level = all.LastOrDefault(placed => placed.Field.Kind == FieldKind.Level);
        _channels =
        [
            .. ChannelOrder.Roles.Select(role => all.LastOrDefault(placed =>
                placed.Field is { Kind: FieldKind.Channel, IsInverted: false }
                && order?.Letters[placed.Field.Value] == role)),
        ];
        _rules =
        [
            .. from placed in all
               where placed.Field is { Kind: FieldKind.Constant } or { IsInverted: true } or { Max: < byte.MaxValue }
               select (placed, FindOriginal(placed.Field)),
        ];
    }

    public bool HasRules => _rules.Length > 0;

    public WidePixel ReadPixel(ReadOnlySpan<byte> bytes) => new(
        R: ReadChannel(_channels[0], bytes),
        G: ReadChannel(_channels[1], bytes),
        B: ReadChannel(_channels[2], bytes),
        W: ReadChannel(_channels[3], bytes),
        C: ReadChannel(_channels[4], bytes),
        Level: (byte)(_level?.Read(bytes) ?? FullLevel));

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

    /// <summary>Reads a channel of any width as 16 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort ReadChannel(PlacedField? placed, ReadOnlySpan<byte> bytes)
    {
        if (placed is null)
        {
            return 0;
        }

        (int value, int mask) = (placed.Read(bytes), placed.Mask);
        return (ushort)(mask switch
        {
            ushort.MaxValue => value,
            byte.MaxValue => 257 * value,
            _ => 257 * (((value * byte.MaxValue) + (mask / 2)) / mask),
        });
    }

    private string Locate(PlacedField placed) =>
        placed.FirstBit == 0 ? $"the {_part} starts with" : $"from bit {placed.FirstBit} on, the {_part} has";

    private sealed record PlacedField(BitField Field, int FirstBit)
    {
        private readonly int _firstByte = FirstBit / 8;
        private readonly int _lastByte = (FirstBit + Field.Bits - 1) / 8;
        private readonly int _bitsAfter = -(FirstBit + Field.Bits) & 7;

        public int Mask { get; } = Field.Mask;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Read(ReadOnlySpan<byte> bytes)
        {
            long covering = bytes[_firstByte];
            for (int i = _firstByte + 1; i <= _lastByte; i++)
            {
                covering = (covering << 8) | bytes[i];
            }

            return (int)(covering >> _bitsAfter) & Mask;
        }
    }
}
