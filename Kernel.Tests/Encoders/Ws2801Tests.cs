using Apa10x.Tests.Simd;

namespace Apa10x.Tests.Encoders;

[Trait(Category.Name, Category.EveryPath)]
public class Ws2801Tests
{
    [Fact]
    public void A_frame_is_red_green_and_blue_with_no_framing()
    {
        byte[] frame = new byte[7];
        Assert.Equal(6, Ws2801Encoder.Encode([new(1, 2, 3), new(4, 5, 6)], frame));
        Assert.Equal([1, 2, 3, 4, 5, 6, 0], frame);
    }

    [Theory]
    [MemberData(nameof(Sample.AllOrders), MemberType = typeof(Sample))]
    public void Frames_match_the_reference(ColorOrder order)
    {
        Probe(order).CheckEveryValue();
        Probe(order).CheckLengthsAndAlignments();
    }

    [UnixFact]
    public void Frames_stay_inside_their_buffers() => Probe(ColorOrder.Gbr).CheckAtGuardPages();

    [Fact]
    public void An_order_with_no_name_is_refused() => Assert.Throws<ArgumentOutOfRangeException>(
        "order",
        () => Ws2801Encoder.Encode(new Rgb[1], new byte[3], (ColorOrder)6));

    private static EncoderProbe Probe(ColorOrder order) => new(
        stride: 3,
        rgb => Reference.Reorder(rgb, "RGB", Reference.Letters(order)),
        (rgb, to) => Ws2801Encoder.Encode(Sample.AsRgb(rgb), to, order));
}
