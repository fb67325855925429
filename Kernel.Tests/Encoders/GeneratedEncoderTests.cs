using System.Runtime.InteropServices;
using Apa10x.Tests.Simd;

namespace Apa10x.Tests.Encoders;

/// <summary>The classes that the generator filled, against the reference. Symbols come from the APA104 table, and resets are 300 µs of the clock.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class GeneratedEncoderTests
{
    private static readonly Dictionary<string, Case> s_cases = new()
    {
        ["apa104"] = new("RGB", "RGB", "100", "110", 90, (source, to) => Apa104Encoder.Encode(Sample.AsRgb(source), to), (source, to) => Apa104Encoder.Expand(source, to)),
        ["white"] = new("W", "WWW", "100", "110", 90, (source, to) => Apa104WhiteEncoder.Encode(source, to), (source, to) => Apa104WhiteEncoder.Expand(source, to)),
        ["4"] = new("RGB", "RBG", "1000", "1110", 125, (source, to) => FourSlots.Encode(Sample.AsRgb(source), to), (source, to) => FourSlots.Expand(source, to)),
        ["5"] = new("RGB", "GBR", "11000", "11100", 150, (source, to) => FiveSlots.Encode(Sample.AsRgb(source), to), (source, to) => FiveSlots.Expand(source, to)),
        ["6"] = new("RGB", "BRG", "110000", "111100", 180, (source, to) => SixSlots.Encode(Sample.AsRgb(source), to), (source, to) => SixSlots.Expand(source, to)),
        ["7"] = new("RGB", "BGR", "1100000", "1111100", 225, (source, to) => SevenSlots.Encode(Sample.AsRgb(source), to), (source, to) => SevenSlots.Expand(source, to)),
        ["8"] = new("RGB", "GRB", "11100000", "11111000", 240, (source, to) => EightSlots.Encode(Sample.AsRgb(source), to), (source, to) => EightSlots.Expand(source, to)),
        ["rgbw"] = new("RGBW", "GRBW", "1000", "1100", 120, (source, to) => FourChannels.Encode(MemoryMarshal.Cast<byte, Rgbw>(source), to), (source, to) => FourChannels.Expand(source, to)),
        ["picked"] = new("RGB", "GRB", "10000000", "11110000", 240, (source, to) => HandPicked.Encode(Sample.AsRgb(source), to), (source, to) => HandPicked.Expand(source, to)),
    };

    public static TheoryData<string> Names => [.. s_cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Encode_and_Expand_match_the_reference(string name) => Assert.All(s_cases[name].Probes, probe =>
    {
        probe.CheckEveryValue();
        probe.CheckLengthsAndAlignments();
    });

    [UnixTheory]
    [MemberData(nameof(Names))]
    public void Encode_and_Expand_stay_inside_their_buffers(string name) => Assert.All(s_cases[name].Probes, probe => probe.CheckAtGuardPages());

    [Fact]
    public void Inverted_output_idles_high_and_the_shortest_reset_exceeds_the_chips_figure()
    {
        byte[] pixels = Sample.Bytes(300);
        byte[] frame = new byte[InvertedShortReset.GetEncodedLength(100)];
        InvertedShortReset.Encode(Sample.AsRgb(pixels), frame);

        // 50 µs are exactly 15 bytes, and the sheet asks for more.
        Assert.Equal(Reference.Invert(Reference.OneWireFrame(Reference.Reorder(pixels, "RGB", "GRB"), resetLength: 16)), frame);
    }

    private sealed record Case(string From, string To, string Zero, string One, int ResetLength, EncodeInto Encode, EncodeInto Expand)
    {
        public EncoderProbe[] Probes =>
        [
            new(From.Length, pixels => Reference.OneWireFrame(Reference.Reorder(pixels, From, To), Zero, One, ResetLength), Encode),
            new(1, bytes => Reference.Expand(bytes, Zero, One), Expand),
        ];
    }
}
