namespace Apa10x;

/// <summary>What fills a <see cref="BitField"/>.</summary>
internal enum FieldKind
{
    /// <summary>Bits that the chip insists on.</summary>
    Constant,

    /// <summary>A mode, of which we always send one.</summary>
    Mode,

    /// <summary>A channel's current gain.</summary>
    Gain,

    /// <summary>The APA102 level of a pixel.</summary>
    Level,

    /// <summary>The top bits of a channel.</summary>
    Channel,
}

/// <summary>A run of bits in a header, a pixel or a trailer, sent most significant bit first.</summary>
/// <param name="Kind">Where the field's bits come from.</param>
/// <param name="Bits">The width of the field in bits.</param>
/// <param name="Value">The value of a constant or a mode. For a gain or a channel, its place on the wire.</param>
internal sealed record BitField(FieldKind Kind, int Bits, int Value = 0)
{
    /// <summary>Gets whether these are check bits: the inverse of the top bits of another field.</summary>
    public bool IsInverted { get; init; }

    /// <summary>Gets the highest value of a one-byte field, where the chip takes a higher one as a command.</summary>
    public byte Max { get; init; } = byte.MaxValue;

    public BitField Inverted => this with { IsInverted = true };

    public int Mask => (1 << Bits) - 1;

    /// <param name="bits">The bits as digits, such as "111".</param>
    public static BitField Constant(string bits) => new(FieldKind.Constant, bits.Length, Convert.ToInt32(bits, 2));

    public static BitField Mode(int value, int bits) => new(FieldKind.Mode, bits, value);

    public static BitField Level(int bits) => new(FieldKind.Level, bits);

    public static IEnumerable<BitField> Gains(int count, int bits) =>
        Enumerable.Range(0, count).Select(place => new BitField(FieldKind.Gain, bits, place));

    public static BitField Channel(int place, int bits) => new(FieldKind.Channel, bits, place);

    public static IEnumerable<BitField> Channels(int count, int bits) =>
        Enumerable.Range(0, count).Select(place => Channel(place, bits));

    /// <summary>Gives the bits of a field that does not depend on the pixel, most significant first.</summary>
    /// <param name="setting">The gain or the level.</param>
    public IEnumerable<bool> Spell(int setting)
    {
        int value = Kind is FieldKind.Gain or FieldKind.Level ? setting : Value;
        return Enumerable.Range(1, Bits).Select(bit => (((value >> (Bits - bit)) & 1) == 1) != IsInverted);
    }
}
