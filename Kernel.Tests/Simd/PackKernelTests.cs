using System.Runtime.InteropServices;

namespace Apa10x.Tests.Simd;

/// <summary>The pack kernel against each kind of format. The run repeats on each SIMD path.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class PackKernelTests
{
    private const int MaxStride = 12;

    public static TheoryData<string> Names => PackFormats.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void Format_is_packed_at_every_length_alignment_and_value(string name)
    {
        EncoderProbe probe = Probe(PackFormats.Named[name]);
        probe.CheckLengthsAndAlignments();
        probe.CheckEveryValue();
    }

    [UnixTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_stride_and_wire_length_is_packed_inside_its_buffers(bool hasFields)
    {
        // A pixel with fields, which only clocked chips have, is at most a word on both sides.
        IEnumerable<int> wireLengths = ChipInfo.All.Select(chip => chip.Format.PixelBytes).Distinct();
        foreach (int wireLength in wireLengths.Where(length => !hasFields || length <= sizeof(ulong)))
        {
            for (int stride = 1; stride <= (hasFields ? 6 : MaxStride); stride++)
            {
                PackForm form = hasFields ? PackForm.Fields : PackForm.Bytes;
                Probe(PackFormats.CreateRandom(stride, wireLength, form)).CheckAtGuardPages();
            }
        }
    }

    [Fact]
    public void Packing_allocates_nothing()
    {
        byte[] pixels = Sample.Bytes(1000 * MaxStride);
        byte[] wire = new byte[pixels.Length];
        Assert.All(PackFormats.Named.Values, format =>
        {
            var kernel = new WireEncoder(format.Stride, format.Bytes, symbols: null);
            Assert.Equal(0, Sample.Allocated(() => kernel.Run(ref pixels[0], ref wire[0], 1000)));
        });
    }

    private static EncoderProbe Probe(PackFormat format)
    {
        var kernel = new WireEncoder(format.Stride, format.Bytes, symbols: null);
        void Pack(ReadOnlySpan<byte> pixels, Span<byte> destination) => kernel.Run(
            ref MemoryMarshal.GetReference(pixels),
            ref MemoryMarshal.GetReference(destination),
            pixels.Length / format.Stride);

        // Long enough for two turns of the widest loop and any tail. The kernel aligns nothing.
        int maxCount = 70 + (256 / Math.Max(format.Stride, format.Bytes.Length));
        return new(format.Stride, format.Pack, Pack) { HasNoFraming = true, MaxCount = maxCount, SourceAlignments = 2 };
    }
}
