namespace Apa10x.Tests.Simd;

/// <summary>A shape of the catalogue, with a source format, an order and symbols to try it with.</summary>
/// <param name="Slots">The slots of a symbol, or 1 for a clocked chip.</param>
/// <param name="From">The channels of a source pixel.</param>
/// <param name="Channels">The channels on the wire.</param>
/// <param name="HasLevel">Whether it is an APA102.</param>
internal sealed record KernelCase(int Slots, string From, int Channels, bool HasLevel = false)
{
    public const byte Level = 21;

    private static readonly (string From, int Channels)[] s_oneWirePixels =
        [("W", 1), ("W", 2), ("W", 3), ("RGB", 3), ("BGRA", 3), ("BGR", 4), ("RGBW", 4), ("RGBA", 4)];

    private static readonly KernelCase[] s_all =
    [
        new(Slots: 1, "RGB", Channels: 3),
        new(Slots: 1, "BGRA", Channels: 3),
        new(Slots: 1, "RGBW", Channels: 4),
        new(Slots: 1, "RGB", Channels: 3, HasLevel: true),
        new(Slots: 1, "BGRA", Channels: 3, HasLevel: true),
        .. from slots in Enumerable.Range(3, 6)
           from pixel in s_oneWirePixels
           select new KernelCase(slots, pixel.From, pixel.Channels),
    ];

    public static TheoryData<string> Names => [.. s_all.Select(each => each.Name)];

    public string Name => $"{Shape.Name} from {From}";

    public KernelShape Shape => new(Slots, From.Length, Channels, HasLevel ? LevelSource.Shared : LevelSource.None);

    public ColorOrder Order { get; init; } = ColorOrder.Grb;

    public bool Invert { get; init; }

    /// <summary>Gets the symbols. By default they differ in every slot that can.</summary>
    public SymbolPair? Symbols { get; init; } =
        Slots == 1 ? null : SymbolPair.Parse("1".PadRight(Slots, '0'), "0".PadLeft(Slots, '1'));

    private string To => From == "W" ? new string('W', Channels) : (Reference.Letters(Order) + "W")[..Channels];

    private int[] ChannelOffsets => [.. To.Select(channel => From.IndexOf(channel))];

    private SymbolTables? SymbolTables => Symbols is null ? null : new(Symbols, Invert);

    public static KernelCase Find(string name) => s_all.Single(each => each.Name == name);

    /// <summary>Gets a case for every pair of symbols.</summary>
    public static IEnumerable<KernelCase> ForEverySymbolPair(bool invert) =>
        from pair in SymbolPair.All
        select new KernelCase(pair.Slots, "RGB", Channels: 3) { Symbols = pair, Invert = invert };

    public VectorKernel Plan() => new(new FusedPixel(Shape, ChannelOffsets, Level), SymbolTables);

    public byte[] GetExpected(byte[] pixels)
    {
        byte[] wire = HasLevel
            ? Reference.Apa102Pixels(Reference.Reorder(pixels, From, "RGB"), _ => Level, To)
            : Reference.Reorder(pixels, From, To);
        if (Symbols is null)
        {
            return wire;
        }

        byte[] line = Reference.Expand(wire, Symbols.Zero, Symbols.One);
        return Invert ? Reference.Invert(line) : line;
    }
}
