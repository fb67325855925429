using System.Runtime.InteropServices;
using Apa10x.Tests.Simd;

namespace Apa10x.Tests.Encoders;

/// <summary>
/// Generated classes of every symbol length, against the reference. Symbols come from the APA104 table, and resets are
/// 300 µs of the clock.
/// </summary>
[Trait(Category.Name, Category.EveryPath)]
public class GeneratedEncoderTests
{
    private static readonly Dictionary<string, EncoderProbe[]> s_cases = new()
    {
        ["apa104"] = new Case(From: "RGB", To: "RGB", Zero: "100", One: "110", ResetLength: 90)
            .Probe<Rgb>(Apa104Encoder.Encode, Apa104Encoder.Expand),
        ["white"] = new Case(From: "W", To: "WWW", Zero: "100", One: "110", ResetLength: 90)
            .Probe<byte>(Apa104WhiteEncoder.Encode, Apa104WhiteEncoder.Expand),
        ["4"] = new Case(From: "RGB", To: "RBG", Zero: "1000", One: "1110", ResetLength: 125)
            .Probe<Rgb>(FourSlots.Encode, FourSlots.Expand),
        ["5"] = new Case(From: "RGB", To: "GBR", Zero: "11000", One: "11100", ResetLength: 150)
            .Probe<Rgb>(FiveSlots.Encode, FiveSlots.Expand),
        ["6"] = new Case(From: "RGB", To: "BRG", Zero: "110000", One: "111100", ResetLength: 180)
            .Probe<Rgb>(SixSlots.Encode, SixSlots.Expand),
        ["7"] = new Case(From: "RGB", To: "BGR", Zero: "1100000", One: "1111100", ResetLength: 225)
            .Probe<Rgb>(SevenSlots.Encode, SevenSlots.Expand),
        ["8"] = new Case(From: "RGB", To: "GRB", Zero: "11100000", One: "11111000", ResetLength: 240)
            .Probe<Rgb>(EightSlots.Encode, EightSlots.Expand),
        ["rgbw"] = new Case(From: "RGBW", To: "GRBW", Zero: "1000", One: "1100", ResetLength: 120)
            .Probe<Rgbw>(FourChannels.Encode, FourChannels.Expand),
        ["picked"] = new Case(From: "RGB", To: "GRB", Zero: "10000000", One: "11110000", ResetLength: 240)
            .Probe<Rgb>(HandPicked.Encode, HandPicked.Expand),
    };

    public static TheoryData<string> Names => [.. s_cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Encode_and_Expand_match_the_reference(string name) => Assert.All(s_cases[name], probe =>
    {
        probe.CheckEveryValue();
        probe.CheckLengthsAndAlignments();
    });

    [UnixTheory]
    [MemberData(nameof(Names))]
    public void Encode_and_Expand_stay_inside_their_buffers(string name) =>
        Assert.All(s_cases[name], probe => probe.CheckAtGuardPages());

    [Fact]
    public void Inverted_output_idles_high_and_the_shortest_reset_exceeds_the_chips_figure()
    {
        byte[] pixels = Sample.Bytes(300);
        byte[] frame = new byte[InvertedShortReset.GetEncodedLength(100)];
        InvertedShortReset.Encode(Sample.AsRgb(pixels), frame);

        // 50 µs are exactly 15 bytes, and the sheet asks for more.
        byte[] upright = Reference.OneWireFrame(Reference.Reorder(pixels, "RGB", "GRB"), resetLength: 16);
        Assert.Equal(Reference.Invert(upright), frame);
    }

    private sealed record Case(string From, string To, string Zero, string One, int ResetLength)
    {
        public EncoderProbe[] Probe<TPixel>(GeneratedEncode<TPixel> encode, GeneratedEncode<byte> expand)
            where TPixel : struct =>
        [
            new(
                From.Length,
                pixels => Reference.OneWireFrame(Reference.Reorder(pixels, From, To), Zero, One, ResetLength),
                (source, destination) => encode(MemoryMarshal.Cast<byte, TPixel>(source), destination)),
            new(stride: 1, bytes => Reference.Expand(bytes, Zero, One), (source, to) => expand(source, to)),
        ];
    }
}
