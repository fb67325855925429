using Apa10x.Cli;
using Apa10x.Cli.Input;
using static Apa10x.Tests.Images.InputRun;

namespace Apa10x.Tests.Images;

public class ImageFormatTests
{
    private const byte Grey = 0, Truecolor = 2, Indexed = 3, GreyAlpha = 4, TruecolorAlpha = 6;

    private static readonly byte[] s_rgb = Sample.Bytes(11 * 9 * 3);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_kind_of_PNG_gives_the_frame_of_the_plain_one(bool interlaced)
    {
        static byte[] Rgb(int i) => s_rgb[(3 * i)..((3 * i) + 3)];
        static byte[] Wide(byte[] samples) => [.. samples.SelectMany(value => (byte[])[value, value])];
        byte[] Decode(Func<int, byte[]> getPixel, byte colorType, byte depth, params (string, byte[])[] chunks) =>
            Read(TestImages.Png(11, 9, getPixel, colorType, depth, interlaced, chunks));

        Assert.Equal(s_rgb, Decode(Rgb, Truecolor, 8));
        Assert.Equal(s_rgb, Decode(i => Wide(Rgb(i)), Truecolor, 16));
        Assert.Equal(s_rgb, Decode(i => [(byte)i], Indexed, 8, ("PLTE", s_rgb)));
        Assert.Equal(s_rgb, Decode(i => Wide([.. Rgb(i), 255]), TruecolorAlpha, 16));
        Assert.Equal(s_rgb, Decode(Rgb, Truecolor, 8, ("iCCP", [.. "a damaged profile"u8])));

        byte[] grey = Reference.Reorder(s_rgb, "RGB", "RRR");
        Assert.Equal(grey, Decode(i => Rgb(i)[..1], Grey, 8));
        Assert.Equal(grey, Decode(i => Wide(Rgb(i)[..1]), Grey, 16));

        byte[] overBlack = [.. s_rgb.Select(value => (byte)Math.Round(value * 51 / 255.0))];
        Assert.Equal(overBlack, Decode(i => [.. Rgb(i), 51], TruecolorAlpha, 8));
        Assert.Equal(Reference.Reorder(overBlack, "RGB", "RRR"), Decode(i => [Rgb(i)[0], 51], GreyAlpha, 8));

        byte[] firstIsClear = [0, 0, 0, .. s_rgb[3..]];
        Assert.Equal(firstIsClear, Decode(i => [(byte)i], Indexed, 8, ("PLTE", s_rgb), ("tRNS", [0])));
        Assert.Equal(firstIsClear, Decode(Rgb, Truecolor, 8, ("tRNS", [0, s_rgb[0], 0, s_rgb[1], 0, s_rgb[2]])));
        Assert.Equal(firstIsClear, Decode(i => Wide(Rgb(i)), Truecolor, 16, ("tRNS", Wide(Rgb(0)))));
    }

    [Fact]
    public void An_animated_PNG_gives_all_its_frames_unless_it_is_cut()
    {
        byte[] png = TestImages.AnimatedPng([1, 2, 3], [4, 5, 6]);
        Assert.Equal([1, 2, 3, 4, 5, 6], Read(png));
        Assert.All(Enumerable.Range(4, png.Length - 4), length => Assert.Throws<UsageException>(
            () => Open(png[..length])));
    }

    [Fact]
    public void A_JPEG_gives_the_colour_that_was_saved()
    {
        byte[] orange = Sample.Fill(new(250, 120, 10), 64).ToBytes();
        Assert.Equal(orange, Read(TestImages.Jpeg(8, 8, orange)), (left, right) => Math.Abs(left - right) <= 2);
    }

    // The expected pixels are stb_image's. No two decoders round alike.
    [Theory]
    [InlineData("baseline-420.jpg")]
    [InlineData("progressive-444.jpg")]
    public void A_JPEG_gives_the_pixels_that_another_decoder_finds(string name) => Assert.Equal(
        TestImages.Load(Path.ChangeExtension(name, "expected.rgb")),
        Read(TestImages.Load(name)),
        (left, right) => Math.Abs(left - right) <= 2);

    // The WebP's pixels are libwebp's.
    [Theory]
    [InlineData("lossy.webp")]
    [InlineData("gif-deferred-clear.gif")]
    public void A_file_gives_exactly_its_known_pixels(string name) =>
        Assert.Equal(TestImages.Load(Path.ChangeExtension(name, "expected.rgb")), Read(TestImages.Load(name)));

    [Theory]
    [InlineData("two.bmp")]
    [InlineData("two.webp")]
    [InlineData("gif-no-trailer.gif")]
    public void Red_and_blue_are_read_from(string name) =>
        Assert.Equal("FF0000" + "0000FF", Hex(TestImages.Load(name)));

    [Fact]
    public void A_BMP_may_hold_runs() => Assert.Equal("FF0000FF0000" + "0000FF0000FF", Hex(TestImages.RunLengthBmp()));

    [Fact]
    public void A_GIF_with_no_trailer_gets_a_warning_since_a_cut_between_frames_looks_the_same()
    {
        byte[] gif = TestImages.Gif(5, [1], [2]);
        Assert.Equal("", Encode(gif).Succeeds().Error);
        Assert.Contains("may be cut short after frame 2", Encode(gif[..^1]).Succeeds().Error);
    }

    [Theory]
    [InlineData(1, "FF0000" + "00FF00")]
    [InlineData(2, "000000" + "00FF00")]
    [InlineData(3, "0000FF" + "00FF00")]
    public void A_GIF_frame_is_kept_cleared_or_undone_as_it_asks(int disposal, string lastFrame)
    {
        byte[] blue = TestImages.GifFrame([3, 3]);
        byte[] red = TestImages.GifFrame([1, 1], disposal: disposal);
        byte[] clearAndGreen = TestImages.GifFrame([0, 2], blackIsClear: true);
        byte[] gif = TestImages.GifFile(2, 1, blue, red, clearAndGreen);
        Assert.Equal("0000FF0000FF" + "FF0000FF0000" + lastFrame, Hex(gif));
    }

    [Fact]
    public void Every_frame_of_an_animation_is_read()
    {
        Assert.Equal("FF000000FF00" + "0000FF000000", Hex(TestImages.Gif(5, [1, 2], [3, 0])));
        Assert.Equal("FF00000000FF" + "FF000000FF00" + "000000333333", Hex(TestImages.Load("animated.webp")));
    }

    [Fact]
    public void Frames_last_as_long_as_in_a_browser_each_time_that_they_are_played()
    {
        static void Check(byte[] file, params double[] milliseconds)
        {
            using FrameSource source = Open(file);
            Assert.Equal(SourceKind.Animation, source.Kind);
            Assert.Equal(
                [.. milliseconds, .. milliseconds],
                source.Frames.Concat(source.Frames).Select(frame => frame.Duration!.Value.TotalMilliseconds));
        }

        byte[] centiseconds = [0, 1, 2, 25];
        byte[][] frames = [.. centiseconds.Select(delay => TestImages.GifFrame([1], delay))];
        Check(TestImages.GifFile(1, 1, frames), 100, 100, 20, 250);
        Check(TestImages.Load("animated.webp"), 40, 250, 100);
    }

    [Fact]
    public void A_long_GIF_plays_through_one_canvas()
    {
        const int Side = 64, Frames = 200, CanvasLength = 4 * Side * Side;
        byte[] gif = TestImages.GifFile(Side, Side, [.. Enumerable.Repeat(TestImages.GifFrame([1]), Frames)]);
        void Play()
        {
            using FrameSource source = Open(gif, new(1, 1, IsMatrix: true));
            Assert.Equal(Frames, source.Frames.Sum(frame => frame.Pixels.Length) / 3);
        }

        Assert.InRange(Sample.Allocated(Play, times: 1), 0, Frames * CanvasLength / 8);
    }
}
