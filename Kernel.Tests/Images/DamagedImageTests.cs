using Apa10x.Cli;
using Apa10x.Cli.Input;
using Apa10x.Cli.Input.Images;
using Apa10x.Tests.Cli;
using static Apa10x.Tests.Images.InputRun;

namespace Apa10x.Tests.Images;

public class DamagedImageTests
{
    private static readonly Dictionary<string, byte[]> s_files = new()
    {
        ["PNG"] = TestImages.Load("png-exif-180.png"),
        ["JPEG"] = TestImages.WithExif(TestImages.Load("baseline-420.jpg"), [.. "II*\0"u8, 8, 0, 0, 0, 1, 0, 0x12, 1]),
        ["progressive JPEG"] = TestImages.Load("progressive-444.jpg"),
        ["GIF"] = TestImages.Load("gif-no-trailer.gif"),
        ["BMP"] = TestImages.Load("two.bmp"),
        ["run-length BMP"] = TestImages.RunLengthBmp(),
        ["lossy WebP"] = TestImages.Load("lossy.webp"),
        ["animated WebP"] = TestImages.Load("animated.webp"),
    };

    public static TheoryData<string> Kinds => [.. s_files.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void An_image_that_is_cut_anywhere_is_an_error_and_never_raw_bytes(string kind)
    {
        // The last row of this BMP ends in two bytes of padding.
        byte[] file = kind == "BMP" ? s_files[kind][..^2] : s_files[kind];
        int signatureLength = kind.EndsWith("BMP", StringComparison.Ordinal) ? 14 : 12;
        for (int length = signatureLength; length < file.Length; length++)
        {
            UsageException error = Assert.Throws<UsageException>(() => Open(file[..length]));
            Assert.Contains($"cannot be read as a {kind.Split(' ')[^1]}", error.Message);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void An_altered_image_gives_all_its_frames_or_a_clear_error_before_the_first(string kind)
    {
        const int Cases = 300;
        var random = new Random(13);
        int refused = 0;
        for (int i = 0; i < Cases; i++)
        {
            byte[] file = Alter(s_files[kind], random);
            if (IsLarge(file))
            {
                continue;
            }

            FrameSource? source = null;
            if (Record.Exception(() => source = Open(file)) is { } error)
            {
                Assert.IsType<UsageException>(error);
                refused++;
                continue;
            }

            Assert.All(source!.Frames, frame => Assert.Equal(3 * source.Size.Pixels, frame.Pixels.Length));
        }

        Assert.InRange(refused, 1, Cases);
    }

    [Fact]
    public void A_PNG_with_any_byte_changed_is_an_error()
    {
        byte[] png = s_files["PNG"];

        // A changed name makes the EXIF chunk an unknown one, which is passed over.
        int exif = png.AsSpan().IndexOf("eXIf"u8);
        foreach (int at in Enumerable.Range(4, png.Length - 4).Except(Enumerable.Range(exif, 4)).Prepend(0))
        {
            byte[] changed = [.. png];
            changed[at] ^= 0x10;
            Assert.Matches("read as a PNG|over the limit", Assert.Throws<UsageException>(() => Open(changed)).Message);
        }
    }

    [Fact]
    public void A_JPEG_that_lacks_picture_data_is_an_error_even_with_its_end_marker()
    {
        byte[] jpeg = TestImages.Jpeg(32, 32, Sample.Bytes(32 * 32 * 3));
        Assert.All([1000, 2000, jpeg.Length - 100], length =>
            Encode([.. jpeg[..length], 0xFF, 0xD9]).IsRefused("its picture data ends early"));

        byte[] withDataAfterItsEnd = [.. jpeg, .. Sample.Bytes(100)];
        byte[] withFillByte = [.. jpeg[..^2], 0xFF, 0xFF, 0xD9];
        byte[] withLastComment = [.. jpeg[..^2], 0xFF, 0xFE, 0, 4, .. "hi"u8, 0xFF, 0xD9];
        Assert.All([withDataAfterItsEnd, withFillByte, withLastComment], file =>
            Assert.Equal(Read(jpeg), Read(file)));
    }

    [Fact]
    public void A_late_GIF_frame_that_lacks_pixels_is_an_error_before_the_first_is_written()
    {
        const byte RepeatLast = 0x82, Undefined = 0xF0;
        static byte[] Gif(params byte[] codes) =>
            TestImages.GifFile(3, 1, TestImages.GifFrame([1, 1, 1]), TestImages.GifFrame(codes, width: 3));

        Assert.EndsWith("0000FF0000FF0000FF", Hex(Gif(3, RepeatLast)));
        Encode(Gif(3, 3)).IsRefused("its picture data ends early");
        Encode(Gif(3, Undefined, 3)).IsRefused("its picture data ends early");
    }

    [Fact]
    public void A_GIF_that_is_cut_is_an_error_unless_the_cut_follows_a_whole_frame()
    {
        byte[] gif = TestImages.Gif(5, [1, 2], [3, 0]);
        int frameLength = TestImages.GifFrame([3, 0]).Length;
        IEnumerable<int> lengthsThatOpen =
            Enumerable.Range(4, gif.Length - 4).Where(length => Record.Exception(() => Open(gif[..length])) is null);
        Assert.Equal([gif.Length - 1 - frameLength, gif.Length - 1], lengthsThatOpen);
    }

    [Fact]
    public void Sizes_over_the_limits_are_refused_before_decoding()
    {
        Encode(TestImages.EmptyPng(uint.MaxValue)).IsRefused("67108864 pixels");
        Encode(TestImages.EmptyPng(5000)).IsRefused("--matrix WxH");
        ToolRun.Of(TestImages.EmptyPng(2000), "show --chip apa104 --input -").IsRefused("for the simulated strip");
        Encode(TestImages.GifFile(9000, 9000, TestImages.GifFrame([1]))).IsRefused("67108864 pixels");
        Encode(TestImages.Gif(1, [.. Enumerable.Repeat<byte[]>([1], 100_001)])).IsRefused("limit of 100000 frames");

        byte[] bmp = TestImages.RunLengthBmp();
        (bmp[19], bmp[23]) = (40, 40);
        Encode(bmp).IsRefused("is 10244x10241, over the limit");
    }

    [Fact]
    public void A_small_WebP_cannot_ask_for_hours_of_decoding()
    {
        byte[] webp = TestImages.Load("animated.webp");
        byte[] lastFrame = webp[webp.AsSpan().LastIndexOf("ANMF"u8)..];
        byte[] file = [.. webp, .. Enumerable.Repeat(lastFrame, 200).SelectMany(frame => frame)];
        BitConverter.GetBytes(file.Length - 8).CopyTo(file, 4);

        // The high bytes of the canvas's width and height.
        (file[25], file[28]) = (31, 31);
        Encode(file, "--matrix 1x1").IsRefused("together are over the limit");
        (file[25], file[28]) = (40, 40);
        Encode(file, "--matrix 1x1").IsRefused("limit");
    }

    private static byte[] Alter(byte[] original, Random random)
    {
        List<byte> file = [.. original];
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(ImageFormat.ShortSignatureLength, file.Count);
            switch (random.Next(6))
            {
                case 0:
                    file.RemoveAt(at);
                    break;
                case 1:
                    file.Insert(at, (byte)random.Next(256));
                    break;
                case 2:
                    file[at] = random.Next(2) == 0 ? byte.MinValue : byte.MaxValue;
                    break;
                default:
                    file[at] ^= (byte)(1 << random.Next(8));
                    break;
            }
        }

        return [.. file];
    }

    /// <summary>An altered size that is within the limits would only make the test slow.</summary>
    private static bool IsLarge(byte[] file)
    {
        try
        {
            ImageFile? image = ImageFormat.Identify(file) is { } format ? new(file, format) : null;
            return (double?)image?.Width * image?.Height is > 20_000 and <= ImageSource.MaxPixels;
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            return false;
        }
    }
}
