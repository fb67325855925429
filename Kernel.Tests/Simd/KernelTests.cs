namespace Apa10x.Tests.Simd;

/// <summary>Every kind of pixel at every symbol length, against the reference. The run repeats on each path.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class KernelTests
{
    public static TheoryData<string> Names => EncoderCase.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void Frame_matches_the_reference_at_every_length_and_alignment(string name) =>
        EncoderCase.Find(name).CreateProbe().CheckLengthsAndAlignments();

    [UnixTheory]
    [MemberData(nameof(Names))]
    public void Frame_stays_inside_its_buffers(string name) => EncoderCase.Find(name).CreateProbe().CheckAtGuardPages();

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_value_is_encoded_in_every_order(string name)
    {
        EncoderCase usual = EncoderCase.Find(name);
        ColorOrder?[] orders = usual.Format == PixelFormat.White ? [null] : [.. Enum.GetValues<ColorOrder>()];
        Assert.All(orders, order => (usual with { Order = order }).CreateProbe().CheckEveryValue());
    }

    [Fact]
    public void Every_value_is_encoded_on_an_inverted_line() => Assert.All(
        EncoderCase.All.Where(each => each.Symbols is not null),
        each => (each with { Invert = true }).CreateProbe().CheckEveryValue());

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_pair_of_symbols_expands_as_spelt(bool invert)
    {
        Assert.Equal(56, SymbolPair.All.Count);
        Assert.All(SymbolPair.All, pair =>
        {
            var frame = new EncoderCase(Chip.Ws2812b, PixelFormat.Rgb, pair.Slots) { Symbols = pair, Invert = invert };
            frame.CreateProbe().CheckEveryValue();
        });
    }
}
