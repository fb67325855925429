using System.Runtime.InteropServices;

namespace Apa10x.Tests.Simd;

/// <summary>The pack kernel against each kind of format. The run repeats on each SIMD path.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class PackKernelTests
{
    public static TheoryData<string> Names => [.. PackFormats.Named.Keys];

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

    private static EncoderProbe Probe(PackFormat format)
    {
        var kernel = new PackKernel(format.Stride, format.Bytes);
        return new(format.Stride, format.Pack, (pixels, destination) => kernel.Run(
            ref MemoryMarshal.GetReference(pixels),
            ref MemoryMarshal.GetReference(destination),
            pixels.Length / format.Stride));
    }
}
