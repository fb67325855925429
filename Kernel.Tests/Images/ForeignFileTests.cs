using System.IO.Compression;
using System.Text;
using Apa10x.Cli.Input;
using Apa10x.Tests.Cli;
using static Apa10x.Tests.Images.InputRun;

namespace Apa10x.Tests.Images;

public sealed class ForeignFileTests : IDisposable
{
    private const string ToWire = "encode --chip ws2801 --output -";

    private static readonly byte[] s_rgb = Sample.Bytes(300);

    private readonly Workspace _files = new();

    [Fact]
    public void Content_decides_and_raw_overrides_it()
    {
        string misnamed = _files.Write("picture.csv", TestImages.Png(10, 10, s_rgb));
        Assert.Equal(s_rgb, ToolRun.Of(ToWire, "--input", misnamed).Output);
        Assert.Equal("GIF89a"u8.ToArray(), Read([.. "GIF89a"u8], "--raw"));
    }

    [Theory]
    [InlineData("broken.PNG", "damaged or unsuitable image")]
    [InlineData("photo.heic", "unsuitable image")]
    [InlineData("clip.MKV", "is a video")]
    [InlineData("colours.csv", "is text")]
    [InlineData("frames.rgb.gz", "unpacked")]
    [InlineData("song.mp3", "is sound")]
    public void A_name_can_show_a_file_to_be_something_else(string name, string cure)
    {
        string path = _files.Write(name, s_rgb);
        Assert.All([cure, "add --raw"], ToolRun.Of(ToWire, "--input", path).IsRefused);
        Assert.Equal(s_rgb, ToolRun.Of(ToWire + " --raw", "--input", path).Succeeds().Output);
    }

    [Theory]
    [InlineData("P6\n1 1\n255\n", "unsuitable image")]
    [InlineData("II*\0", "unsuitable image")]
    [InlineData("\0\0\0\u0018ftypheic", "unsuitable image")]
    [InlineData("\0\0\0\u0018ftypisom", "is a video")]
    [InlineData("\u001AEß£", "is a video")]
    [InlineData("RIFF\n\0\0\0AVI ", "is a video")]
    [InlineData("YUV4MPEG2 W16 H16\n", "is a video")]
    [InlineData("RIFF\0\0\0\0WAVE", "is sound")]
    [InlineData("%PDF-1.7", "a document or another program")]
    [InlineData("PSEQ", "a document or another program")]
    [InlineData("PK\u0003\u0004\u0014\0", "unpacked")]
    public void A_signature_shows_it_too(string start, string cure)
    {
        byte[] file = [.. Encoding.Latin1.GetBytes(start), .. s_rgb];
        Assert.All(["", "--pixels 1"], options => Encode(file, options).IsRefused(cure));
    }

    [Fact]
    public void Compressed_pixels_are_refused()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(s_rgb);
        }

        Encode(packed.ToArray()).IsRefused("unpacked");
    }

    [Theory]
    [InlineData("255,0,0\n0,255,0\n0,0,255\n")]
    [InlineData("r;g;b\r\n1;0;0\r\n")]
    [InlineData("ff0000\n00ff00\n0000ff\n")]
    [InlineData("red,green,blue\n")]
    [InlineData("255 0 0\n")]
    [InlineData("[[255,0,0],[0,255,0]]")]
    [InlineData("""{"seg":{"i":["FF0000"]}}""")]
    [InlineData("These are my notes on the stairs.\n")]
    public void Text_is_refused_in_any_encoding_with_the_ways_in(string text) =>
        Assert.All([new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode], encoding =>
        {
            ToolRun run = Encode([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);
            Assert.All(["is text", "--color", "--raw"], run.IsRefused);
        });

    [Fact]
    public void Pixels_that_happen_to_be_printable_are_still_pixels()
    {
        static byte[] Ramp(Func<byte, byte[]> getPixel) =>
            [.. Enumerable.Range(32, 90).SelectMany(value => getPixel((byte)value))];

        byte[][] pictures =
        [
            [.. "abcdef"u8],
            Ramp(_ => [48, 44, 48]),
            Ramp(_ => [10, 40, 80]),
            Ramp(value => [value, value, value]),
            Ramp(value => [10, value, 80]),
            Ramp(value => [44, value, 50]),
            [.. "\n\n\n000,,,111"u8],
            [255, 254, .. Ramp(value => [value, 200, 10])[2..]],
        ];
        Assert.All(pictures, pixels => Assert.Equal(pixels, Read(pixels)));
    }

    [Theory]
    [InlineData(0, 256)]
    [InlineData(0, 64)]
    [InlineData(32, 127)]
    public void Random_pixels_are_never_taken_for_something_else(int min, int end)
    {
        var random = new Random(13);
        for (int i = 0; i < 500; i++)
        {
            byte[] pixels = [.. Enumerable.Range(0, 3 * random.Next(1, 20)).Select(_ => (byte)random.Next(min, end))];
            using FrameSource source = Open(pixels);
            Assert.Equal(pixels, source.Frames.Single().Pixels);
        }
    }

    [Fact]
    public void A_pipe_is_not_read_beyond_its_first_frame_before_that_is_shown()
    {
        using var pipe = new TricklingStream(s_rgb);
        var request = new InputRequest("-", PixelFormat.Rgb, new(2, 1, IsMatrix: false), new(2, ""));
        using FrameSource source = InputSource.Open(request, new(pipe, Stream.Null, TextWriter.Null));
        Assert.Equal(s_rgb[..6], source.Frames.First().Pixels);
        Assert.Equal(6, pipe.Position);
    }

    [Theory]
    [InlineData("two.bmp")]
    [InlineData("two.webp")]
    public void An_image_is_known_even_if_it_comes_a_byte_at_a_time(string name)
    {
        using var pipe = new TricklingStream(TestImages.Load(name));
        ToolRun run = ToolRun.Of([], host => host with { Input = pipe }, ToWire + " --input - --pixels 2");
        Assert.Equal([255, 0, 0, 0, 0, 255], run.Succeeds().Output);
    }

    [Theory]
    [InlineData("", "16x16", "--matrix 16x16 ")]
    [InlineData("--pixels 60", "60x1", "")]
    public void A_video_gets_the_command_for_ffmpeg(string options, string size, string missingFlag) =>
        ToolRun.Of($"show --chip ws2812b {options} --input", _files.Write("clip.mp4", s_rgb)).IsRefused(
            $"ffmpeg -i FILE -s {size} -r 30 -f rawvideo -pix_fmt rgb24 - | "
            + $"apa10x show ... {missingFlag}--raw-format rgb --input -");

    public void Dispose() => _files.Dispose();

    /// <summary>A pipe that has only ever one byte ready.</summary>
    private sealed class TricklingStream(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 1));
    }
}
