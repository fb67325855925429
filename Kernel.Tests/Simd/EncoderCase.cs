namespace Apa10x.Tests.Simd;

/// <summary>A chip, a source format and symbols for <see cref="LedEncoder"/>, and the frame that they give.</summary>
/// <param name="Chip">The chip.</param>
/// <param name="Format">The source pixels.</param>
/// <param name="Slots">The slots of a symbol, or 1 for a clocked chip.</param>
internal sealed record EncoderCase(Chip Chip, PixelFormat Format, int Slots = 1)
{
    private const int Gain = 21;

    /// <summary>One chip and source for each way in which source bytes become a one-wire chip's.</summary>
    private static readonly (Chip Chip, PixelFormat Format)[] s_oneWirePixels =
    [
        (Chip.Apa104White, PixelFormat.White), (Chip.Ws2812b, PixelFormat.Rgb), (Chip.Ws2812b, PixelFormat.Bgra),
        (Chip.Sk6812Rgbw, PixelFormat.Bgr), (Chip.Sk6812Rgbw, PixelFormat.Rgbw), (Chip.Sk6812Rgbw, PixelFormat.Rgba),
        (Chip.Ws2805, PixelFormat.Rgbwc), (Chip.Fw1906, PixelFormat.Rgbwc), (Chip.Tm1829, PixelFormat.Rgb),
        (Chip.Ws2816, PixelFormat.Rgb), (Chip.Ucs8903, PixelFormat.Rgb48), (Chip.Ucs8904, PixelFormat.Rgbw),
        (Chip.Ucs8904, PixelFormat.Rgb48), (Chip.Sm16825, PixelFormat.Rgbwc), (Chip.Sm16825, PixelFormat.Rgb48),
    ];

    public static IReadOnlyList<EncoderCase> All { get; } =
    [
        new(Chip.Hd108, PixelFormat.Rgb48),
        .. from chip in new[] { Chip.Ws2801, Chip.Apa102, Chip.Hd108, Chip.Lpd8806, Chip.Lpd6803, Chip.P9813 }
           from format in new[] { PixelFormat.Rgb, PixelFormat.Bgr, PixelFormat.Bgra }
           select new EncoderCase(chip, format),
        .. from slots in Enumerable.Range(3, 6)
           from pixel in s_oneWirePixels
           select new EncoderCase(pixel.Chip, pixel.Format, slots),
    ];

    public static TheoryData<string> Names => [.. All.Select(each => each.Name)];

    public string Name => $"{Chip} from {Format} in {Slots}";

    /// <summary>Gets the order of the colours, or null for the chip's own.</summary>
    public ColorOrder? Order { get; init; }

    public bool Invert { get; init; }

    /// <summary>Gets the symbols. By default they differ in every slot that can.</summary>
    public SymbolPair? Symbols { get; init; } =
        Slots == 1 ? null : SymbolPair.Parse("1".PadRight(Slots, '0'), "0".PadLeft(Slots, '1'));

    public static EncoderCase Find(string name) => All.Single(each => each.Name == name);

    public EncoderProbe CreateProbe()
    {
        var encoder = new LedEncoder(Chip, new()
        {
            Order = Order,
            Invert = Invert,
            Symbols = Symbols,
            AcceptTimingViolations = Symbols is not null,
            Gain = Chip is Chip.Sm16825 or Chip.Hd108 ? Gain : null,
        });
        Assert.Equal(Symbols, encoder.Waveform?.Symbols);

        byte[] GetFrame(byte[] source)
        {
            Light[] pixels = [.. ChipReference.Read(source, Format).Select(Reorder)];
            byte[] frame = ChipReference.OnLine(ChipReference.Frame(Chip, pixels, Gain), encoder);
            return Invert ? Reference.Invert(frame) : frame;
        }

        return new(Format.BytesPerPixel(), GetFrame, (source, frame) => encoder.Encode(source, Format, frame))
        {
            MaxCount = 150,
            SourceAlignments = 2,
        };
    }

    /// <summary>Swaps the colours, so that the chip's own order sends them as <see cref="Order"/> does.</summary>
    private Light Reorder(Light light)
    {
        if (Order is not { } order)
        {
            return light;
        }

        (string own, string wanted) = (Reference.Letters(ChipInfo.Get(Chip).Order), Reference.Letters(order));
        int Take(char color) => wanted[own.IndexOf(color)] switch { 'R' => light.R, 'G' => light.G, _ => light.B };
        return light with { R = Take('R'), G = Take('G'), B = Take('B') };
    }
}
