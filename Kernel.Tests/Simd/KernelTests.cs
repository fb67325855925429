using System.Runtime.InteropServices;

namespace Apa10x.Tests.Simd;

/// <summary>Every generated shape against the reference. The run repeats on each SIMD path.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class KernelTests
{
    private static readonly (PixelFormat Format, string Letters, int Channels)[] s_sources =
        [(PixelFormat.Rgb, "RGB", 3), (PixelFormat.Bgra, "BGRA", 3), (PixelFormat.White, "W", 3), (PixelFormat.Bgr, "BGR", 4), (PixelFormat.Rgbw, "RGBW", 4), (PixelFormat.Rgba, "RGBA", 4)];

    public static TheoryData<int, int, bool> Shapes
    {
        get
        {
            TheoryData<int, int, bool> shapes = new() { { 1, 0, false }, { 1, 1, false }, { 1, 4, false }, { 1, 0, true }, { 1, 1, true } };
            for (int i = 0; i < 6 * s_sources.Length; i++)
            {
                shapes.Add(3 + (i / s_sources.Length), i % s_sources.Length, false);
            }

            return shapes;
        }
    }

    /// <summary>Gets the path that the rig says this process must take. Alone, the tests take whichever the processor has.</summary>
    private static SimdPath ExpectedPath => Environment.GetEnvironmentVariable("APA10X_EXPECTED_PATH") is { } name ? Enum.Parse<SimdPath>(name) : LedEncoder.SimdPath;

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Kernel_matches_the_reference_at_every_length_and_alignment(int slots, int source, bool hasLevel) =>
        Probe(slots, source, hasLevel, ColorOrder.Grb).CheckLengthsAndAlignments();

    [UnixTheory]
    [MemberData(nameof(Shapes))]
    public void Kernel_stays_inside_its_buffers(int slots, int source, bool hasLevel) => Probe(slots, source, hasLevel, ColorOrder.Brg).CheckAtGuardPages();

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Kernel_encodes_every_value_in_every_order(int slots, int source, bool hasLevel) =>
        Assert.All(Enum.GetValues<ColorOrder>(), order => Probe(slots, source, hasLevel, order).CheckEveryValue());

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Inverted_kernel_encodes_every_value(int slots, int source, bool hasLevel) =>
        Probe(slots, source, hasLevel, ColorOrder.Grb, invert: slots > 1).CheckEveryValue();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_pair_of_symbols_expands_as_spelt(bool invert)
    {
        Assert.Equal(56, SymbolPair.All.Count);
        Assert.All(SymbolPair.All, pair => Probe(pair.Slots, 0, false, ColorOrder.Gbr, pair, invert).CheckEveryValue());
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Kernel_takes_the_expected_path(int slots, int source, bool hasLevel)
    {
        PixelKernel kernel = Create(slots, source, hasLevel, ColorOrder.Rgb, Symbols(slots), invert: false);
        byte[] pixels = new byte[256 * 4];
        byte[] output = new byte[256 * 32];
        Assert.Equal(ExpectedPath, LedEncoder.SimdPath);
        Assert.Equal(ExpectedPath, kernel.Run(ref pixels[0], ref output[0], 256));
        Assert.Equal(SimdPath.Scalar, kernel.Run(ref pixels[0], ref output[0], 1));
    }

    private static SymbolPair? Symbols(int slots) => slots == 1 ? null : SymbolPair.Parse("1".PadRight(slots, '0'), "0".PadLeft(slots, '1'));

    private static PixelKernel Create(int slots, int source, bool hasLevel, ColorOrder order, SymbolPair? symbols, bool invert)
    {
        (PixelFormat format, string letters, int channels) = s_sources[source];
        var shape = new KernelShape(slots, letters.Length, channels, hasLevel ? LevelSource.Shared : LevelSource.None);
        return new PixelKernel(shape, ChannelMap.Create(format, order, channels), symbols is null ? null : new(symbols, invert), level: 21);
    }

    private static EncoderProbe Probe(int slots, int source, bool hasLevel, ColorOrder order, SymbolPair? symbols = null, bool invert = false)
    {
        symbols ??= Symbols(slots);
        (_, string from, int channels) = s_sources[source];
        string to = from == "W" ? "WWW" : (Reference.Letters(order) + "W")[..channels];
        PixelKernel kernel = Create(slots, source, hasLevel, order, symbols, invert);
        byte[] Expected(byte[] pixels)
        {
            byte[] wire = hasLevel ? Reference.Apa102Pixels(Reference.Reorder(pixels, from, "RGB"), _ => 21, to) : Reference.Reorder(pixels, from, to);
            byte[] output = symbols is null ? wire : Reference.Expand(wire, symbols.Zero, symbols.One);
            return invert ? Reference.Invert(output) : output;
        }

        return new(from.Length, Expected, (pixels, destination) => kernel.Run(ref MemoryMarshal.GetReference(pixels), ref MemoryMarshal.GetReference(destination), pixels.Length / from.Length));
    }
}
