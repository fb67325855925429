using System.Runtime.InteropServices;
using Apa10x.Simulation;

namespace Apa10x.Tests.Lanes;

public class LaneEncoderTests
{
    private static readonly int[] s_lengths = [40, 13, 0, 27, 40, 1, 33, 8, 38];

    private static readonly Dictionary<string, LedOptions> s_options = new()
    {
        ["order"] = new() { Order = ColorOrder.Brg },
        ["order runs"] = new() { OrderRuns = [new(45, ColorOrder.Rbg), new(100, ColorOrder.Bgr)] },
        ["brightness"] = new() { Brightness = 0.3 },
        ["tone"] = new() { Gamma = 2.2, WhiteBalance = new(255, 200, 180), ColorTemperature = 4000 },
        ["dither"] = new() { Gamma = 2.2, Dither = true },
        ["power limit"] = new() { PowerLimit = new(900) },
        ["matrix"] = new() { Layout = PixelLayout.FromMatrix(new(20, 10) { Wiring = Wiring.SerpentineColumns }) },
        ["gaps and repeats"] = new()
        {
            Layout = PixelLayout.FromIndices([.. Enumerable.Range(0, 200).Select(led => (led % 50) - 1)], 70),
        },
    };

    public static TheoryData<string> OptionNames => [.. s_options.Keys];

    [Fact]
    public void A_word_holds_one_bit_of_every_lane_and_short_lanes_end_in_black()
    {
        var lanes = new LaneEncoder(Chip.Ws2812b, pixelsPerLane: [1, 2, 1]);
        byte[] planes = new byte[lanes.EncodedLength];
        lanes.Encode([new Rgb(0xFF, 0x80, 0x00), new(0x01, 0xC0, 0x00), new(0, 0, 0x0F), new(0, 0, 0xAA)], planes);

        // Green, red and blue of each lane's first pixel, and then of lane 1's second.
        Assert.Equal(
            "0302000000000000" + "0101010101010103" + "0400040004000400"
            + "0000000000000000" + "0000000000000000" + "0000000002020202",
            Convert.ToHexString(planes));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(8, 1)]
    [InlineData(9, 2)]
    [InlineData(16, 2)]
    [InlineData(17, 4)]
    [InlineData(32, 4)]
    public void Words_are_as_narrow_as_the_lanes_allow(int lanes, int wordSize)
    {
        int[] lengths = LaneReference.Lengths(lanes, longest: 300);
        var encoder = new LaneEncoder(Chip.Ws2812b, lengths);
        byte[] pixels = Sample.Bytes(3 * lengths.Sum());
        Assert.Equal(wordSize, encoder.WordSize);
        Assert.Equal(LaneReference.Planes(Reference.Reorder(pixels, "RGB", "GRB"), lengths, 3), encoder.Frame(pixels));
    }

    [Theory]
    [InlineData(Chip.Ws2812b, PixelFormat.Bgra, "BGRA", "GRB")]
    [InlineData(Chip.Apa104, PixelFormat.Rgb, "RGB", "RGB")]
    [InlineData(Chip.Apa104White, PixelFormat.White, "W", "WWW")]
    [InlineData(Chip.Sk6812Rgbw, PixelFormat.Rgb, "RGB", "GRBW")]
    [InlineData(Chip.Ws2814, PixelFormat.Rgbw, "RGBW", "WRGB")]
    [InlineData(Chip.Fw1906, PixelFormat.Rgbwc, "RGBWC", "GRBCWX")]
    [InlineData(Chip.Ws2816, PixelFormat.Rgb, "RGB", "GGRRBB")]
    [InlineData(Chip.Ws2816, PixelFormat.Rgb48, "rRgGbB", "GgRrBb")]
    public void Each_format_reaches_the_wire_in_the_order_of_the_chip(
        Chip chip, PixelFormat format, string source, string wire)
    {
        byte[] pixels = Sample.Bytes(s_lengths.Sum() * source.Length);
        byte[] expected = LaneReference.Planes(Reference.Reorder(pixels, source, wire), s_lengths, wire.Length);
        Assert.Equal(expected, new LaneEncoder(chip, s_lengths).Frame(pixels, format));
    }

    [Theory]
    [InlineData(Chip.Tm1814, 32, "20202020DFDFDFDF" + "00FF8001" + "00000000")]
    [InlineData(Chip.Tm1914, null, "FFFFFF000000" + "FF8001" + "000000")]
    [InlineData(Chip.Tm1829, null, "FE8001" + "000000")]
    [InlineData(Chip.Sm16825, 1, "FFFF8080010100000000" + "00000000000000000000" + "0842109F")]
    public void Each_lane_gets_the_header_and_the_trailer(Chip chip, int? gain, string shortLane)
    {
        var encoder = new LaneEncoder(chip, [2, 1], new() { Gain = gain });
        byte[] planes = encoder.Frame([1, 2, 3, 4, 5, 6, 0xFF, 0x80, 0x01]);
        Assert.Equal(shortLane, Convert.ToHexString(LaneReference.ReadLane(planes, lanes: 2, lane: 1)));
        Assert.All(planes, plane => Assert.InRange(plane, 0, 0b11));
    }

    [Theory]
    [MemberData(nameof(Sample.OneWireChips), MemberType = typeof(Sample))]
    public void Simulated_lanes_show_what_one_strip_would(Chip chip)
    {
        int[] lengths = [9, 0, 20, 4];
        PixelFormat format = ChipInfo.Get(chip).PixelFormat;
        byte[] pixels = Sample.Bytes(lengths.Sum() * format.BytesPerPixel());
        var leds = new SimulatedLanes(chip, lengths);
        leds.Write(new LaneEncoder(chip, lengths).Frame(pixels, format));
        Assert.Equal(new LedEncoder(chip).Shown(pixels, format), leds.Lanes.SelectMany(lane => lane.Pixels));
        Assert.All(leds.Lanes, lane => Assert.Equal((1, 0), (lane.FrameCount, lane.Violations.Count)));
    }

    [Theory]
    [MemberData(nameof(OptionNames))]
    public void Options_act_as_on_one_chain_and_allocate_nothing(string name)
    {
        var lanes = new LaneEncoder(Chip.Ws2812b, s_lengths, s_options[name]);
        var chain = new LedEncoder(Chip.Ws2812b, s_options[name]);
        byte[] pixels = Sample.Bytes(3 * lanes.PixelCount);
        byte[] planes = [];
        for (int frame = 0; frame < 3; frame++)
        {
            planes = lanes.Frame(pixels);
            byte[] wire =
            [
                .. s_lengths.SelectMany((length, lane) =>
                    LaneReference.ReadLane(planes, s_lengths.Length, lane)[..(3 * length)]),
            ];
            Assert.Equal(chain.Frame(pixels, PixelFormat.Rgb), Reference.OneWireFrame(wire));
            Assert.Equal(LaneReference.Planes(wire, s_lengths, bytesPerPixel: 3), planes);
            Assert.Equal(chain.EstimatedMilliamps, lanes.EstimatedMilliamps);
        }

        Assert.Equal(0, Sample.Allocated(() => lanes.Encode(Sample.AsRgb(pixels), planes)));
    }

    [Fact]
    public void Brightness_may_change_between_frames()
    {
        var encoder = new LaneEncoder(Chip.Apa104, [1], new() { Brightness = 0 });
        string Wire() => Convert.ToHexString(LaneReference.ReadLane(encoder.Frame([200, 100, 0]), lanes: 1, lane: 0));
        Assert.Equal("000000", Wire());
        encoder.Brightness = 1;
        Assert.Equal("C86400", Wire());
        encoder.Brightness = 0.5;
        Assert.Equal("643200", Wire());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.5)]
    public void Threads_may_share_an_encoder(double brightness)
    {
        var encoder = new LaneEncoder(Chip.Ws2812b, s_lengths, new() { Brightness = brightness });
        byte[][] frames = [.. Enumerable.Range(0, 4).Select(seed => Sample.Bytes(3 * encoder.PixelCount, seed))];
        byte[][] expected = [.. frames.Select(pixels => encoder.Frame(pixels))];
        Parallel.For(0, 400, turn => Assert.True(expected[turn % 4].SequenceEqual(encoder.Frame(frames[turn % 4]))));
    }

    [Fact]
    public void A_refused_call_writes_nothing()
    {
        var encoder = new LaneEncoder(Chip.Tm1914, [3, 2]);
        Rgb[] pixels = Sample.Pixels(5);
        byte[] memory = Sample.Bytes(encoder.EncodedLength + 20);
        Span<byte> Short() => memory.AsSpan(0, encoder.EncodedLength - 1);
        void Refuses(string message, Action encode) =>
            Assert.Contains(message, Assert.ThrowsAny<ArgumentException>(encode).Message);

        Assert.False(encoder.TryEncode(pixels, Short(), out int written));
        Assert.Equal(0, written);
        Refuses("are needed", () => encoder.Encode(pixels, Short()));
        Refuses("overlaps", () => encoder.Encode(memory.AsSpan(^15..), PixelFormat.Rgb, memory));
        Refuses("The lanes take 5 pixels", () => encoder.Encode(pixels.AsSpan(1), memory));
        Refuses("The lanes take 5 pixels", () => encoder.Encode(Sample.Pixels(6), memory));
        Refuses("no fourth channel", () => encoder.Encode(new Rgbw[5], memory));
        Refuses("named PixelFormat", () => encoder.Encode(new byte[20], (PixelFormat)99, memory));
        Assert.Equal(Sample.Bytes(memory.Length), memory);

        Assert.True(encoder.TryEncode(MemoryMarshal.AsBytes(pixels.AsSpan()), PixelFormat.Rgb, memory, out written));
        Assert.Equal(encoder.EncodedLength, written);
        Assert.Equal(Sample.Bytes(memory.Length)[written..], memory[written..]);
    }

    [Fact]
    public void Bad_lanes_and_settings_are_refused_by_name()
    {
        static void Refuses(string message, Chip chip, int[] lengths, LedOptions? options = null) => Assert.Contains(
            message, Assert.ThrowsAny<ArgumentException>(() => new LaneEncoder(chip, lengths, options)).Message);

        Refuses("apa102 is a clocked chip", Chip.Apa102, [1]);
        Refuses("There are 0 lanes", Chip.Ws2812b, []);
        Refuses("There are 33 lanes", Chip.Ws2812b, new int[33]);
        Refuses("Lane 1 has -2 pixels", Chip.Ws2812b, [1, -2]);
        Refuses("more bytes than a span can hold", Chip.Ws2812b, [int.MaxValue, int.MaxValue]);
        Refuses("The layout has 2 LEDs", Chip.Ws2812b, [1, 2], new() { Layout = PixelLayout.FromIndices([1, 0]) });
        Refuses("Slots shapes an SPI waveform", Chip.Ws2812b, [1], new() { Slots = 4 });
        Refuses("Brightness is 2", Chip.Ws2812b, [1], new() { Brightness = 2 });
        Refuses("mA", Chip.Ws2812b, [500, 500], new() { PowerLimit = new(900) });
    }

    [Fact]
    public void The_lengths_are_copied()
    {
        int[] lengths = [2, 1];
        var encoder = new LaneEncoder(Chip.Ws2812b, lengths);
        lengths[0] = 1000;
        Assert.Equal([2, 1], encoder.PixelsPerLane);
    }
}
