using System.Runtime.Intrinsics;

namespace Apa10x.Tests.Simd;

/// <summary>The NEON loops that generated code calls are public, so they must survive any arguments.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class NeonEntryTests
{
    [UnixTheory]
    [InlineData(3, 3, 64, true)]
    [InlineData(4, 3, 80, true)]
    [InlineData(4, 1, 64, false)]
    [InlineData(0, 3, 64, false)]
    [InlineData(3, 0, 64, false)]
    [InlineData(3, 3, 63, false)]
    public void Line_code_stops_inside_the_shorter_buffer(int stride, int channels, int tableLength, bool isValid)
    {
        using var source = new GuardedMemory(1000);
        using var output = new GuardedMemory(1000);
        foreach ((int pixels, int room) in new[] { (1000, 100), (100, 1000) })
        {
            Span<byte> from = source.Take(pixels, atEnd: true), to = output.Take(room, atEnd: true);
            int done = EncoderSupport.ExpandWithNeon(from, to, stride, channels, new byte[tableLength]);
            Assert.Equal(isValid && ExpectedPath.Value == SimdPath.Neon, done > 0);
        }
    }

    [Theory]
    [InlineData(3, 96, 128, 32)]
    [InlineData(3, 96, 127, 0)]
    [InlineData(3, 95, 128, 0)]
    [InlineData(5, 160, 160, 0)]
    public void Packer_does_all_pixels_or_none(int stride, int length, int room, int expected) => Assert.Equal(
        ExpectedPath.Value == SimdPath.Neon ? expected : 0,
        EncoderSupport.PackWithNeon(new byte[length], new byte[room], stride, Vector128<byte>.Zero, fill: 0));
}
