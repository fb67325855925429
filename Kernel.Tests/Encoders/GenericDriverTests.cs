using System.Runtime.InteropServices;

namespace Apa10x.Tests.Encoders;

/// <summary>One driver serves the built-in encoders and the generated ones.</summary>
public class GenericDriverTests
{
    private static readonly byte[] s_source = Sample.Bytes(60 * 12);

    [Fact]
    public void Driver_sends_the_frames_of_each_built_in_encoder_at_its_clock()
    {
        byte[] white = Reference.Reorder(s_source, "W", "WWW");
        AssertSends<Apa104Encoder, Rgb>(2_400_000, Reference.OneWireFrame(s_source));
        AssertSends<Apa104WhiteEncoder, byte>(2_400_000, Reference.OneWireFrame(white));
        AssertSends<Apa102Encoder, Rgb>(4_000_000, Reference.Apa102Frame(s_source));
        AssertSends<Ws2801Encoder, Rgb>(1_000_000, s_source);
    }

    [Fact]
    public void Driver_takes_a_generated_class_with_each_of_its_pixel_types()
    {
        byte[] wire = Reference.Reorder(s_source, "RGBW", "GRBW");
        static byte[] Hd108(PixelFormat format) =>
            ChipReference.Frame(Chip.Hd108, ChipReference.Read(s_source, format), gain: 31);

        AssertSends<FourChannels, Rgbw>(3_200_000, Reference.OneWireFrame(wire, "1000", "1100", resetLength: 120));
        AssertSends<WithGains, Rgb>(4_000_000, Hd108(PixelFormat.Rgb));
        AssertSends<WithGains, Rgb48>(4_000_000, Hd108(PixelFormat.Rgb48));
    }

    private static void AssertSends<TEncoder, TPixel>(int clockHz, byte[] expected)
        where TEncoder : IFrameEncoder<TPixel>
        where TPixel : unmanaged
    {
        ReadOnlySpan<TPixel> pixels = MemoryMarshal.Cast<byte, TPixel>(s_source);
        byte[] frame = new byte[TEncoder.GetEncodedLength(pixels.Length)];
        Assert.Equal((clockHz, frame.Length), (TEncoder.ClockHz, TEncoder.Encode(pixels, frame)));
        Assert.Equal(expected, frame);
    }
}
