namespace Apa10x;

/// <summary>The pack and line-code stages: the chip's format, its orders along the chain, and the line code.</summary>
/// <param name="Settings">The chip and its first order.</param>
/// <param name="OrderRuns">Where the colours change their order.</param>
/// <param name="Symbols">The line code, or null to stop at the packed bytes.</param>
/// <param name="FirstLed">The LED of the order runs' chain that counts as LED 0 here.</param>
internal sealed record PackPlan(
    ColorSettings Settings, IReadOnlyList<OrderRun> OrderRuns, SymbolTables? Symbols, int FirstLed)
{
    private const int LevelByte = 3;

    public int Slots => Symbols?.Symbols.Slots ?? 1;

    public int BytesPerLed => Format.PixelBytes * Slots;

    /// <summary>Gets the format that has exactly the channels of the order.</summary>
    public PixelFormat OwnFormat =>
        Settings.Chip.PixelFormat == PixelFormat.White ? PixelFormat.White : Settings.Order.PixelFormat;

    private FrameFormat Format => Settings.Chip.Format;

    /// <summary>Tells whether the chip can show every channel of a format.</summary>
    public bool Accepts(PixelFormat format) => format switch
    {
        PixelFormat.Rgbw => Settings.Order.HasWhite,
        PixelFormat.Rgbwc or PixelFormat.White => format == OwnFormat,
        _ => true,
    };

    /// <summary>Tells whether a format's bits can go on the wire as they are, with no rounding or mixing.</summary>
    public bool TakesDirectly(PixelFormat format) => format switch
    {
        _ when OwnFormat == PixelFormat.White => format == PixelFormat.White,
        _ when Settings.Order.HasOnlyWhites && !format.HasWhite() => false,
        PixelFormat.Rgb48 => Format.ChannelBits == 16,
        PixelFormat.Rgbw => Settings.Order.Has('W') && !Settings.Order.Has('C'),
        _ => Accepts(format),
    };

    /// <summary>Plans the bytes of a pixel in the first order.</summary>
    public PackedByte[] PlanPixel(PixelFormat format) =>
        PixelPacking.Plan(Format, Settings.Order, SourceLayout.Of(format), Settings.Setting);

    /// <summary>Gives the kernel that takes a format straight to the output on the whole chain, if any does.</summary>
    public FusedPixel? FindFused(PixelFormat format) => OrderRuns.Count == 0 && TakesDirectly(format)
        ? FusedPixel.Find(Slots, format.BytesPerPixel(), PlanPixel(format))
        : null;

    /// <param name="source">The pixels that the writer takes.</param>
    /// <param name="bringsLevels">Whether their fourth byte is an APA102's marker and level.</param>
    public PixelWriter CreateWriter(SourceLayout source, bool bringsLevels = false) => new(
        Settings.Order,
        [.. OrderRuns.Select(run => run with { FirstPixel = Math.Max(0, run.FirstPixel - FirstLed) })],
        order =>
        {
            PackedByte[] pixel = PixelPacking.Plan(Format, order, source, Settings.Setting);
            pixel[0] = bringsLevels ? new(Constant: 0, [new PackedBits(LevelByte)]) : pixel[0];
            return new WireEncoder(source.Stride, pixel, Symbols);
        });
}
