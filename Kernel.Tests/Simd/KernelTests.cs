using System.Runtime.InteropServices;

namespace Apa10x.Tests.Simd;

/// <summary>Every generated shape against the reference. The run repeats on each SIMD path.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class KernelTests
{
    public static TheoryData<string> Names => KernelCase.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void Kernel_matches_the_reference_at_every_length_and_alignment(string name) =>
        Probe(KernelCase.Find(name)).CheckLengthsAndAlignments();

    [UnixTheory]
    [MemberData(nameof(Names))]
    public void Kernel_stays_inside_its_buffers(string name) =>
        Probe(KernelCase.Find(name) with { Order = ColorOrder.Brg }).CheckAtGuardPages();

    [Theory]
    [MemberData(nameof(Names))]
    public void Kernel_encodes_every_value_in_every_order(string name) => Assert.All(
        Enum.GetValues<ColorOrder>(),
        order => Probe(KernelCase.Find(name) with { Order = order }).CheckEveryValue());

    [Theory]
    [MemberData(nameof(Names))]
    public void Inverted_kernel_encodes_every_value(string name) =>
        Probe(KernelCase.Find(name) with { Invert = true }).CheckEveryValue();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_pair_of_symbols_expands_as_spelt(bool invert)
    {
        Assert.Equal(56, SymbolPair.All.Count);
        Assert.All(KernelCase.ForEverySymbolPair(invert), each => Probe(each).CheckEveryValue());
    }

    [Fact]
    public void Clocked_kernel_refuses_a_missing_channel() => Assert.Throws<ArgumentException>(
        "channelMap",
        () => new KernelCase(Slots: 1, "RGBA", Channels: 4).CreateKernel());

    private static EncoderProbe Probe(KernelCase kernelCase)
    {
        PixelKernel kernel = kernelCase.CreateKernel();
        int stride = kernelCase.Shape.Stride;
        void Encode(ReadOnlySpan<byte> pixels, Span<byte> destination) => kernel.Run(
            ref MemoryMarshal.GetReference(pixels),
            ref MemoryMarshal.GetReference(destination),
            pixels.Length / stride);

        // One channel needs more pixels to reach the widest path.
        int maxCount = kernelCase.Channels == 1 ? 450 : 300;
        return new(stride, kernelCase.GetExpected, Encode) { HasNoFraming = true, MaxCount = maxCount };
    }
}
