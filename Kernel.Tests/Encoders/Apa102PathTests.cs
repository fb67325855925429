using Apa10x.Tests.Simd;

namespace Apa10x.Tests.Encoders;

[Trait(Category.Name, Category.EveryPath)]
public class Apa102PathTests
{
    private static readonly byte[] s_levels = [.. Sample.Bytes(4000).Select(value => (byte)(value % 32))];

    [Theory]
    [MemberData(nameof(Sample.AllOrders), MemberType = typeof(Sample))]
    public void Frames_match_the_reference(ColorOrder order) => Assert.All(Probes(order), probe =>
    {
        probe.CheckEveryValue();
        probe.CheckLengthsAndAlignments();
    });

    [UnixTheory]
    [InlineData(ColorOrder.Bgr)]
    [InlineData(ColorOrder.Rgb)]
    [InlineData(ColorOrder.Grb)]
    public void Frames_stay_inside_their_buffers(ColorOrder order) =>
        Assert.All(Probes(order), probe => probe.CheckAtGuardPages());

    [UnixFact]
    public void Levels_are_not_read_past_their_end()
    {
        using var memory = new GuardedMemory(300);
        for (int count = 0; count <= 300; count++)
        {
            byte[] output = new byte[count * 4];
            Apa102Encoder.Pack(new Rgb[count], output, memory.Take(count, atEnd: true));
            Assert.Equal(Reference.Apa102Pixels(new byte[count * 3], _ => 0), output);
        }
    }

    private static EncoderProbe[] Probes(ColorOrder order)
    {
        string letters = Reference.Letters(order);
        var oneLevel = new EncoderProbe(
            stride: 3,
            rgb => Reference.Apa102Frame(rgb, _ => 9, letters),
            (rgb, to) => Apa102Encoder.Encode(Sample.AsRgb(rgb), to, 9, order));
        var noFraming = new EncoderProbe(
            stride: 3,
            rgb => Reference.Apa102Pixels(rgb, _ => 0, letters),
            (rgb, to) => Apa102Encoder.Pack(Sample.AsRgb(rgb), to, 0, order));
        var ownLevels = new EncoderProbe(
            stride: 3,
            rgb => Reference.Apa102Frame(rgb, i => s_levels[i], letters, endsInOnes: true),
            (rgb, to) => Apa102Encoder.Encode(Sample.AsRgb(rgb), to, LevelsFor(rgb), order, EndFrame.Ones));
        return [oneLevel, noFraming, ownLevels];
    }

    private static ReadOnlySpan<byte> LevelsFor(ReadOnlySpan<byte> rgb) => s_levels.AsSpan(0, rgb.Length / 3);
}
