using System.Runtime.InteropServices;

namespace Apa10x.Tests.Encoders;

/// <summary>What every encoder promises about its spans.</summary>
[Trait(Category.Name, Category.EveryPath)]
public class SpanContractTests
{
    private static readonly LedEncoder s_plain = new(Chip.Ws2812b);
    private static readonly LedEncoder s_colored = new(Chip.Apa102, new() { Gamma = 2.2, HighDynamicRange = true });
    private static readonly byte[] s_levels = new byte[100];

    private static readonly Dictionary<string, Subject> s_subjects = new()
    {
        ["apa104"] = new(Apa104Encoder.GetEncodedLength, Apa104Encoder.Encode, Apa104Encoder.TryEncode),
        ["user's"] = new(EightSlots.GetEncodedLength, EightSlots.Encode, EightSlots.TryEncode),
        ["apa102"] = new(Apa102Encoder.GetEncodedLength, Apa102Encoder.Encode, Apa102Encoder.TryEncode),
        ["apa102 with levels"] = new(
            Apa102Encoder.GetEncodedLength,
            (pixels, to) => Apa102Encoder.Encode(pixels, to, LevelsFor(pixels)),
            (pixels, to, out written) => Apa102Encoder.TryEncode(pixels, to, out written, LevelsFor(pixels))),
        ["ws2801"] = new(
            Ws2801Encoder.GetEncodedLength,
            (pixels, to) => Ws2801Encoder.Encode(pixels, to, ColorOrder.Grb),
            (pixels, to, out written) => Ws2801Encoder.TryEncode(pixels, to, out written, ColorOrder.Grb),
            OverflowingCount: (int.MaxValue / 3) + 1),
        ["run-time"] = new(s_plain.GetEncodedLength, s_plain.Encode, s_plain.TryEncode),
        ["run-time with colour"] = new(s_colored.GetEncodedLength, s_colored.Encode, s_colored.TryEncode),
    };

    private delegate int Encode(ReadOnlySpan<Rgb> pixels, Span<byte> destination);

    private delegate bool TryEncode(ReadOnlySpan<Rgb> pixels, Span<byte> destination, out int bytesWritten);

    public static TheoryData<string> Names => [.. s_subjects.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Short_destination_is_refused_untouched(string name)
    {
        Subject encoder = s_subjects[name];
        int needed = encoder.GetLength(40);
        byte[] destination = Sample.Bytes(needed - 1);

        Rgb[] pixels = Sample.Pixels(40);
        var error = Assert.Throws<ArgumentException>("destination", () => encoder.Encode(pixels, destination));
        Assert.Contains($"{needed} are needed", error.Message);
        Assert.False(encoder.TryEncode(pixels, destination, out int written));
        Assert.Equal(0, written);
        Assert.Equal(Sample.Bytes(needed - 1), destination);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Overlap_by_one_byte_is_refused_but_touching_is_not(string name)
    {
        Subject encoder = s_subjects[name];
        int length = encoder.GetLength(10);
        byte[] memory = Sample.Bytes(30 + length);

        ReadOnlySpan<Rgb> PixelsAt(int start) => Sample.AsRgb(memory.AsSpan(start, 30));
        Span<byte> FrameAt(int start) => memory.AsSpan(start, length);

        Assert.Throws<ArgumentException>(() => encoder.Encode(PixelsAt(0), memory.AsSpan(29)));
        Assert.Throws<ArgumentException>(() => encoder.TryEncode(PixelsAt(length - 1), FrameAt(0), out _));
        Assert.Equal(Sample.Bytes(30 + length), memory);
        Assert.Equal(length, encoder.Encode(PixelsAt(0), FrameAt(30)));
        Assert.Equal(length, encoder.Encode(PixelsAt(length), FrameAt(0)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Negative_and_overflowing_counts_are_refused(string name)
    {
        Subject encoder = s_subjects[name];
        Assert.All(
            [-1, int.MinValue, encoder.OverflowingCount, int.MaxValue],
            count => Assert.Throws<ArgumentOutOfRangeException>("pixelCount", () => encoder.GetLength(count)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Zero_pixels_give_the_framing_alone(string name)
    {
        byte[] frame = Sample.Bytes(s_subjects[name].GetLength(0));
        Assert.True(s_subjects[name].TryEncode([], frame, out int written));
        Assert.Equal(new byte[written], frame);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Encoding_allocates_nothing(string name)
    {
        Subject encoder = s_subjects[name];
        Rgb[] pixels = Sample.Pixels(100);
        byte[] frame = new byte[encoder.GetLength(100)];
        Assert.Equal(0, Sample.Allocated(() =>
        {
            encoder.Encode(pixels, frame);
            encoder.TryEncode(pixels.AsSpan(0, 3), frame, out _);
            encoder.TryEncode(pixels, [], out _);
        }));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Many_threads_get_what_one_does(string name)
    {
        byte[] EncodeOne(int seed)
        {
            byte[] frame = new byte[s_subjects[name].GetLength(100)];
            s_subjects[name].Encode(MemoryMarshal.Cast<byte, Rgb>(Sample.Bytes(300, seed)), frame);
            return frame;
        }

        byte[][] expected = [.. Enumerable.Range(0, 8).Select(EncodeOne)];
        Parallel.For(0, 2000, i => Assert.True(expected[i % 8].AsSpan().SequenceEqual(EncodeOne(i % 8))));
    }

    private static ReadOnlySpan<byte> LevelsFor(ReadOnlySpan<Rgb> pixels) => s_levels.AsSpan(0, pixels.Length);

    private sealed record Subject(
        Func<int, int> GetLength,
        Encode Encode,
        TryEncode TryEncode,
        int OverflowingCount = int.MaxValue / 4);
}
