using System.Runtime.InteropServices;

namespace Apa10x.Tests.Simd;

/// <summary>The pack kernel against each kind of format. The run repeats on each SIMD path.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class PackKernelTests
{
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
        for (int stride = 1; stride <= PackTables.MaxPixelLength; stride++)
        {
            for (int wireLength = 1; wireLength <= PackTables.MaxPixelLength; wireLength++)
            {
                PackForm form = hasFields ? PackForm.Fields : PackForm.Bytes;
                Probe(PackFormats.CreateRandom(stride, wireLength, form)).CheckAtGuardPages();
            }
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(13, 1)]
    [InlineData(1, 0)]
    [InlineData(1, 13)]
    public void Pixel_of_an_impossible_length_is_refused(int stride, int wireLength)
    {
        PackedByte[] bytes = [.. Enumerable.Repeat(new PackedByte(0, []), wireLength)];
        Assert.Contains("1 to 12 bytes", Assert.Throws<ArgumentException>(() => new PackKernel(stride, bytes)).Message);
    }

    [Fact]
    public void Part_outside_its_pixel_or_over_another_is_refused()
    {
        PackedBits[][] badParts = [[new(Source: 3)], [new(Source: -1)], [new(0, RightShift: 8)], [new(0), new(1, 7)]];
        Assert.All(
            badParts,
            parts => Assert.Throws<ArgumentException>("bytes", () => new PackKernel(3, [new(0, parts)])));
    }

    [Fact]
    public void Packing_allocates_nothing()
    {
        byte[] pixels = Sample.Bytes(1000 * PackTables.MaxPixelLength);
        byte[] wire = new byte[pixels.Length];
        Assert.All(PackFormats.Named.Values, format =>
        {
            var kernel = new PackKernel(format.Stride, format.Bytes);
            Assert.Equal(0, Sample.Allocated(() => kernel.Run(ref pixels[0], ref wire[0], 1000)));
        });
    }

    private static EncoderProbe Probe(PackFormat format)
    {
        var kernel = new PackKernel(format.Stride, format.Bytes);
        void Pack(ReadOnlySpan<byte> pixels, Span<byte> destination) => kernel.Run(
            ref MemoryMarshal.GetReference(pixels),
            ref MemoryMarshal.GetReference(destination),
            pixels.Length / format.Stride);

        // Long enough for two turns of the widest loop and any tail. The kernel aligns nothing.
        int maxCount = 70 + (256 / Math.Max(format.Stride, format.Bytes.Length));
        return new(format.Stride, format.Pack, Pack) { HasNoFraming = true, MaxCount = maxCount, SourceAlignments = 2 };
    }
}
