namespace Apa10x.Tests.Cli;

public class ImageInputTests
{
    /// <summary>A WS2801 frame is the pixels themselves.</summary>
    private const string ToPixels = "encode --chip ws2801 --input - --output - ";

    private static readonly byte[] s_rgb = Sample.Bytes(11 * 9 * 3);
    private static readonly byte[] s_png = TestImages.Png(11, 9, s_rgb);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_kind_of_PNG_gives_the_frame_of_the_plain_one(bool interlaced)
    {
        static byte[] Rgb(int i) => s_rgb[(3 * i)..((3 * i) + 3)];
        static byte[] Wide(byte[] samples) => [.. samples.SelectMany(value => (byte[])[value, value])];
        byte[] Decode(Func<int, byte[]> getPixel, byte colorType, byte depth, params (string, byte[])[] chunks) =>
            ToolRun.Of(TestImages.Png(11, 9, getPixel, colorType, depth, interlaced, chunks), ToPixels).Succeeds().Output;

        Assert.Equal(s_rgb, Decode(Rgb, 2, 8));
        Assert.Equal(s_rgb, Decode(i => Wide(Rgb(i)), 2, 16));
        Assert.Equal(s_rgb, Decode(i => [(byte)i], 3, 8, ("PLTE", s_rgb)));
        Assert.Equal(s_rgb, Decode(i => Wide([.. Rgb(i), 255]), 6, 16));

        byte[] grey = Reference.Reorder(s_rgb, "RGB", "RRR");
        Assert.Equal(grey, Decode(i => Rgb(i)[..1], 0, 8));
        Assert.Equal(grey, Decode(i => Wide(Rgb(i)[..1]), 0, 16));

        byte[] overBlack = [.. s_rgb.Select(value => (byte)Math.Round(value * 51 / 255.0))];
        Assert.Equal(overBlack, Decode(i => [.. Rgb(i), 51], 6, 8));
        Assert.Equal(Reference.Reorder(overBlack, "RGB", "RRR"), Decode(i => [Rgb(i)[0], 51], 4, 8));
        Assert.Equal([0, 0, 0, .. s_rgb[3..]], Decode(i => [(byte)i], 3, 8, ("PLTE", s_rgb), ("tRNS", [0])));
        Assert.Equal([0, 0, 0, .. s_rgb[3..]], Decode(Rgb, 2, 8, ("tRNS", [0, s_rgb[0], 0, s_rgb[1], 0, s_rgb[2]])));
        Assert.Equal([0, 0, 0, .. s_rgb[3..]], Decode(i => Wide(Rgb(i)), 2, 16, ("tRNS", Wide(Rgb(0)))));
    }

    [Fact]
    public void A_JPEG_and_every_frame_of_a_GIF_are_read()
    {
        byte[] orange = Sample.Fill(new(250, 120, 10), 64).ToBytes();
        Assert.All(ToolRun.Of(TestImages.Jpeg(8, 8, orange), ToPixels).Succeeds().Output.Zip(orange), pair => Assert.InRange(pair.First - pair.Second, -2, 2));
        Assert.Equal("FF000000FF00" + "0000FF000000", Convert.ToHexString(ToolRun.Of(TestImages.Gif(5, [1, 2], [3, 0]), ToPixels).Succeeds().Output));
    }

    // The stored picture has the rows 123 and 456. The EXIF standard says on which side its first row and column belong.
    [Theory]
    [InlineData(1, "123 456")]
    [InlineData(2, "321 654")]
    [InlineData(3, "654 321")]
    [InlineData(4, "456 123")]
    [InlineData(5, "14 25 36")]
    [InlineData(6, "41 52 63")]
    [InlineData(7, "63 52 41")]
    [InlineData(8, "36 25 14")]
    [InlineData(9, "123 456")]
    public void A_photo_is_turned_as_its_EXIF_says(byte orientation, string rows)
    {
        byte[] jpeg = TestImages.Jpeg(3, 2, [.. Enumerable.Range(0, 18).Select(i => (byte)(40 * ((i / 3) + 1)))]);
        byte[] bigEndian = [.. "MM\0*"u8, 0, 0, 0, 8, 0, 2, 0x01, 0x0F, .. new byte[10], 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0];
        byte[] littleEndian = [.. "II*\0"u8, 8, 0, 0, 0, 1, 0, 0x12, 0x01, 3, 0, 1, 0, 0, 0, orientation, 0, 0, 0];
        Assert.All([bigEndian, littleEndian], tiff =>
        {
            ToolRun run = ToolRun.Of(TestImages.WithExif(jpeg, tiff), ToPixels + (rows.Length == 7 ? "--matrix 3x2" : "--matrix 2x3")).Succeeds();
            Assert.Equal(rows.Replace(" ", ""), string.Concat(run.Output.Chunk(3).Select(pixel => (pixel[1] + 20) / 40)));
            Assert.DoesNotContain("Scaling", run.Error);
        });
    }

    [Fact]
    public void A_damaged_EXIF_block_leaves_the_photo_as_stored()
    {
        byte[] jpeg = TestImages.Jpeg(11, 9, s_rgb);
        byte[][] blocks = [[], [.. "MM\0*"u8, 255, 255, 255, 255], [.. "II*\0"u8, 8, 0, 0, 0, 255, 255, 0x12, 0x01]];
        Assert.All(blocks, tiff => Assert.Equal(ToolRun.Of(jpeg, ToPixels).Output, ToolRun.Of(TestImages.WithExif(jpeg, tiff), ToPixels).Succeeds().Output));
    }

    [Theory]
    [InlineData(1, "FF0000" + "00FF00")]
    [InlineData(2, "000000" + "00FF00")]
    [InlineData(3, "0000FF" + "00FF00")]
    public void A_GIF_frame_is_kept_cleared_or_undone_as_it_asks(int disposal, string lastFrame)
    {
        // Blue; then red with the disposal; then green beside a transparent pixel. Each frame is 25 bytes, with its flags fourth.
        byte[] gif = TestImages.Gif(5, [3, 3], [1, 1], [0, 2]);
        (gif[^48], gif[^23]) = ((byte)(disposal << 2), 1);
        Assert.Equal("0000FF0000FF" + "FF0000FF0000" + lastFrame, Convert.ToHexString(ToolRun.Of(gif, ToPixels).Succeeds().Output));
    }

    [Fact]
    public void An_image_is_scaled_to_a_matrix_but_never_cut_to_a_strip()
    {
        byte[] png = TestImages.Png(4, 2, i => [(byte)(10 * i), 0, 0]);
        ToolRun run = ToolRun.Of(png, ToPixels + "--matrix 2x1").Succeeds();
        Assert.Equal([25, 0, 0, 45, 0, 0], run.Output);
        Assert.Contains("Scaling the 4x2 image to 2x1", run.Error);
        ToolRun.Of(png, ToPixels + "--pixels 5").IsRefused("--matrix 5x1");
    }

    [Theory]
    [InlineData("2x1", "555555" + "555555")]
    [InlineData("4x1", "000000" + "AAAAAA" + "AAAAAA" + "000000")]
    [InlineData("1x2", "555555" + "555555")]
    public void A_pixel_between_two_LEDs_is_shared_by_area(string matrix, string expected) =>
        Assert.Equal(expected, Convert.ToHexString(ToolRun.Of(TestImages.Png(3, 1, [0, 0, 0, 255, 255, 255, 0, 0, 0]), ToPixels + $"--matrix {matrix}").Succeeds().Output));

    [Fact]
    public void A_JPEG_that_lacks_picture_data_is_an_error_even_with_its_end_marker()
    {
        byte[] jpeg = TestImages.Jpeg(32, 32, Sample.Bytes(32 * 32 * 3));
        Assert.All([1000, 2000, jpeg.Length - 100], length => ToolRun.Of([.. jpeg[..length], 0xFF, 0xD9], ToPixels).IsRefused("is a damaged JPEG"));

        // Data after the end marker, a fill byte before it, and a comment after the scan.
        byte[][] whole = [[.. jpeg, .. Sample.Bytes(100)], [.. jpeg[..^2], 0xFF, 0xFF, 0xD9], [.. jpeg[..^2], 0xFF, 0xFE, 0, 4, 104, 105, 0xFF, 0xD9]];
        Assert.All(whole, file => Assert.Equal(ToolRun.Of(jpeg, ToPixels).Output, ToolRun.Of(file, ToPixels).Succeeds().Output));
    }

    [Fact]
    public void An_image_that_is_cut_anywhere_is_an_error_and_never_raw_bytes() => Assert.All([s_png, TestImages.Jpeg(11, 9, s_rgb), TestImages.Gif(5, [1, 2], [3, 0])], file =>
    {
        for (int length = 6; length < file.Length; length += 9)
        {
            ToolRun.Of(file[..length], ToPixels).IsRefused("is a damaged");
        }
    });

    [Fact]
    public void A_PNG_with_any_byte_changed_is_an_error() => Assert.All(Enumerable.Range(0, s_png.Length).Where(at => at is 0 or (> 3 and < 50) || at % 20 == 0), at =>
        ToolRun.Of([.. s_png[..at], (byte)(s_png[at] ^ 0x10), .. s_png[(at + 1)..]], ToPixels).IsRefused("is a damaged PNG"));

    [Fact]
    public void A_GIF_or_JPEG_with_a_byte_changed_never_crashes_the_tool() => Assert.All([TestImages.Gif(5, [1, 2], [3, 0]), TestImages.Jpeg(11, 9, s_rgb)], file =>
    {
        // They have no checksum, so a change may also just give another picture.
        ToolRun[] runs = [.. Enumerable.Range(4, file.Length - 4).Where(at => at < 30 || at % 5 == 0).Select(at => ToolRun.Of([.. file[..at], (byte)(file[at] ^ (1 << (at % 8))), .. file[(at + 1)..]], ToPixels))];
        Assert.Equal([0, 2], runs.Select(run => run.ExitCode).Distinct().Order());
    });

    [Fact]
    public void Sizes_over_the_limits_are_refused_before_decoding()
    {
        ToolRun.Of(TestImages.PngFile(("IHDR", [.. TestImages.BigEndian(uint.MaxValue), .. TestImages.BigEndian(uint.MaxValue), 8, 2, 0, 0, 0])), ToPixels).IsRefused("for an image");
        ToolRun.Of(TestImages.PngFile(("IHDR", [.. TestImages.BigEndian(5000), .. TestImages.BigEndian(5000), 8, 2, 0, 0, 0])), ToPixels).IsRefused("--matrix WxH");
        ToolRun.Of(TestImages.PngFile(("IHDR", [.. TestImages.BigEndian(2000), .. TestImages.BigEndian(2000), 8, 2, 0, 0, 0])), "show --chip apa104 --input -").IsRefused("for the simulated strip");
        ToolRun.Of(TestImages.Gif(1, [.. Enumerable.Repeat((byte[])[1], 100_001)]), ToPixels).IsRefused("limit of 100000 frames");
    }

    [Fact]
    public void Content_decides_and_raw_overrides_it()
    {
        using var files = new Workspace();
        Assert.Equal(s_rgb, ToolRun.Of("encode --chip ws2801 --output -", "--input", files.Write("picture.rgb", s_png)).Output);
        ToolRun.Of("encode --chip ws2801", "--input", files.Write("broken.PNG", s_rgb)).IsRefused("add --raw");
        Assert.All(["RIFF0000WEBP", "BM<\0\0\0\0\0\0\06\0\0\0(", "P6\n1 1\n255\nabcd", "\0\0\0\u0018ftypheic"], other =>
            ToolRun.Of([.. other.Select(letter => (byte)letter)], ToPixels).IsRefused("Convert it to PNG"));
        Assert.Equal("GIF89a"u8.ToArray(), ToolRun.Of([.. "GIF89a"u8], ToPixels + "--raw").Output);
    }
}
