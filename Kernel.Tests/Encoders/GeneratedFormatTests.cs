using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Apa10x.Tests.Simd;

namespace Apa10x.Tests.Encoders;

/// <summary>A generated class for each kind of format, against frames and rules worked out by hand.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class GeneratedFormatTests
{
    private const string TwoRgb = "FF8001 123456";
    private const string TwoRgbw = "FF800140 12345678";
    private const string TwoRgbwc = "FF80014020 123456789A";

    /// <summary>FF01, 8002, 0103 and 1206, 3407, 5608, low byte first.</summary>
    private const string TwoRgb48 = "01FF02800301 061207340856";

    private const string Hd108Start = "00000000 00000000 00000000 00000000";

    // In a rule, p is a source pixel and n the pixel count.
    private static readonly Dictionary<string, Case> s_cases = new()
    {
        ["tm1814"] = Case.Of<Rgbw>(WithHeader.Encode, TwoRgbw, "20202020 DFDFDFDF 40FF8001 78123456") with
        {
            Start = _ => Hex("20202020 DFDFDFDF"),
            Pixel = p => [p[3], p[0], p[1], p[2]],
            Line = wire => Reference.Invert(Reference.OneWireFrame(wire, "1000", "1100", resetLength: 105)),
        },
        ["sm16825"] = Case.Of<Rgbwc>(
            WithTrailer.Encode, TwoRgbwc, "FFFF8080010140402020 12123434565678789A9A 0842109F") with
        {
            Pixel = p => [p[0], p[0], p[1], p[1], p[2], p[2], p[3], p[3], p[4], p[4]],
            End = _ => Hex("0842109F"),
            Line = wire => Reference.OneWireFrame(wire, "1000", "1110", resetLength: 120),
        },
        ["fw1906"] = Case.Of<Rgbwc>(SixChannels.Encode, TwoRgbwc, "80FF01204000 3412569A7800") with
        {
            Pixel = p => [p[1], p[0], p[2], p[4], p[3], 0],
            Line = wire => Reference.OneWireFrame(wire, "1000", "1100", resetLength: 105),
        },
        ["ws2816"] = Case.Of<Rgb>(SixteenBits.Encode, TwoRgb, "8080FFFF0101 343412125656") with
        {
            Pixel = p => [p[1], p[1], p[0], p[0], p[2], p[2]],
            Line = wire => Reference.OneWireFrame(wire, "10000", "11000", resetLength: 135),
        },
        ["ws2816 from Rgb48"] = Case.Of<Rgb48>(SixteenBits.Encode, TwoRgb48, "8002FF010103 340712065608") with
        {
            Pixel = p => [p[3], p[2], p[1], p[0], p[5], p[4]],
            Line = wire => Reference.OneWireFrame(wire, "10000", "11000", resetLength: 135),
        },
        ["tm1829"] = Case.Of<Rgb>(Capped.Encode, TwoRgb, "FE8001 123456") with
        {
            Pixel = p => [Math.Min(p[0], 0xFE), p[1], p[2]],
            Line = wire => Reference.OneWireFrame(wire, "1000", "1110", resetLength: 120),
        },
        ["hd108"] = Case.Of<Rgb>(WithGains.Encode, TwoRgb, $"{Hd108Start} FFFFFFFF80800101 FFFF121234345656 FF") with
        {
            Start = _ => new byte[16],
            Pixel = p => [0xFF, 0xFF, p[0], p[0], p[1], p[1], p[2], p[2]],
            End = n => Reference.Invert(new byte[(n + 7) / 8]),
        },
        ["hd108 from Rgb48"] = Case.Of<Rgb48>(
            WithGains.Encode, TwoRgb48, $"{Hd108Start} FFFFFF0180020103 FFFF120634075608 FF") with
        {
            Start = _ => new byte[16],
            Pixel = p => [0xFF, 0xFF, p[1], p[0], p[3], p[2], p[5], p[4]],
            End = n => Reference.Invert(new byte[(n + 7) / 8]),
        },
        ["lpd8806"] = Case.Of<Rgb>(SevenBits.Encode, TwoRgb, "00 C0FF80 9A89AB 00") with
        {
            Start = n => new byte[(n + 31) / 32],
            Pixel = p => [0x80 + (p[1] / 2), 0x80 + (p[0] / 2), 0x80 + (p[2] / 2)],
            End = n => new byte[(n + 31) / 32],
        },
        ["lpd6803"] = Case.Of<Rgb>(FiveBits.Encode, TwoRgb, "00000000 FE00 88CA 00") with
        {
            Start = _ => new byte[4],
            Pixel = p => [0x80 + (p[0] / 8 * 4) + (p[1] / 64), (p[1] / 8 % 8 * 32) + (p[2] / 8)],
            End = n => new byte[(n + 7) / 8],
        },
        ["p9813"] = Case.Of<Rgb>(WithCheckBits.Encode, TwoRgb, "00000000 F40180FF EF563412 00000000") with
        {
            Start = _ => new byte[4],
            Pixel = p => [0xFF - (p[2] / 64 * 16) - (p[1] / 64 * 4) - (p[0] / 64), p[2], p[1], p[0]],
            End = _ => new byte[4],
        },
        ["apa102"] = Case.Of<Rgb>(WithLevel.Encode, TwoRgb, "00000000 E90180FF E9563412 0000000000") with
        {
            Start = _ => new byte[4],
            Pixel = p => [0xE9, p[2], p[1], p[0]],
            End = n => new byte[4 + ((n + 15) / 16)],
        },
        ["ws2801"] = Case.Of<Rgb>(Unframed.Encode, TwoRgb, "01FF80 561234") with
        {
            Pixel = p => [p[2], p[0], p[1]],
        },
    };

    public static TheoryData<string> Names => [.. s_cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Two_pixels_give_the_worked_frame_and_none_allocates(string name)
    {
        Case format = s_cases[name];
        byte[] expected = format.Line(format.WorkedFrame);
        byte[] frame = Sample.Bytes(expected.Length);
        format.Encode(format.WorkedPixels, frame);
        Assert.Equal(expected, frame);

        byte[] pixels = Sample.Bytes(600 * format.Stride);
        byte[] longFrame = new byte[format.GetFrame(pixels).Length];
        Assert.Equal(0, Sample.Allocated(() => format.Encode(pixels, longFrame)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Frames_follow_the_rule(string name)
    {
        s_cases[name].Probe.CheckEveryValue();
        s_cases[name].Probe.CheckLengthsAndAlignments();
    }

    [UnixTheory]
    [MemberData(nameof(Names))]
    public void Frames_stay_inside_their_buffers(string name) => s_cases[name].Probe.CheckAtGuardPages();

    [Fact]
    public void A_destination_that_is_short_or_overlaps_is_left_untouched()
    {
        int length = WithGains.GetEncodedLength(9);
        byte[] frame = Sample.Bytes(length - 1);
        Assert.False(WithGains.TryEncode(new Rgb48[9], frame, out int written));
        Assert.Equal(0, written);
        Assert.Throws<ArgumentException>("destination", () => WithGains.Encode(new Rgb[9], frame));
        Assert.Throws<ArgumentException>("destination", () => WithGains.Encode(Sample.AsRgb(frame)[..1], frame));
        Assert.Equal(Sample.Bytes(length - 1), frame);

        Assert.True(WithGains.TryEncode(new Rgb48[9], new byte[length + 1], out written));
        Assert.Equal(16 + (9 * 8) + 2, written);
    }

    [Fact]
    public void A_frame_of_no_bytes_fits_anywhere()
    {
        Assert.True(Unframed.TryEncode([], [], out _));
        Assert.True(SevenBits.TryEncode([], [], out _));
        Assert.False(FiveBits.TryEncode([], [], out _));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(int.MinValue)]
    [InlineData(int.MaxValue)]
    [InlineData(int.MaxValue / 2)]
    public void A_count_with_no_length_is_refused_where_the_framing_grows(int count)
    {
        Assert.Throws<ArgumentOutOfRangeException>("pixelCount", () => SevenBits.GetEncodedLength(count));
        Assert.Throws<ArgumentOutOfRangeException>("pixelCount", () => FiveBits.GetEncodedLength(count));
    }

    private static byte[] Hex(string digits) => Convert.FromHexString(digits.Replace(" ", ""));

    private sealed record Case(int Stride, EncodeInto Encode, byte[] WorkedPixels, byte[] WorkedFrame)
    {
        public Func<int, byte[]> Start { get; init; } = _ => [];

        public Func<int[], int[]> Pixel { get; init; } = p => p;

        public Func<int, byte[]> End { get; init; } = _ => [];

        /// <summary>Gets the step from the bytes that the chip reads to those on SPI.</summary>
        public Func<byte[], byte[]> Line { get; init; } = wire => wire;

        public EncoderProbe Probe => new(Stride, GetFrame, Encode);

        public static Case Of<TPixel>(GeneratedEncode<TPixel> encode, string pixels, string frame)
            where TPixel : struct => new(
            Unsafe.SizeOf<TPixel>(),
            (source, destination) => encode(MemoryMarshal.Cast<byte, TPixel>(source), destination),
            Hex(pixels),
            Hex(frame));

        public byte[] GetFrame(byte[] source)
        {
            int count = source.Length / Stride;
            IEnumerable<int> pixels = source.Select(value => (int)value).Chunk(Stride).SelectMany(Pixel);
            return Line([.. Start(count), .. pixels.Select(value => (byte)value), .. End(count)]);
        }
    }
}
