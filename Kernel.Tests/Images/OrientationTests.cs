using Apa10x.Tests.Cli;
using static Apa10x.Tests.Images.InputRun;

namespace Apa10x.Tests.Images;

public class OrientationTests
{
    // The stored rows are 123 and 456. The EXIF standard says on which side the first row and column belong.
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
        const int Step = 40;
        static byte[] GetPixel(int index) => [.. Enumerable.Repeat((byte)(Step * (index + 1)), 3)];

        byte[] maker = [0x01, 0x0F, .. new byte[10]];
        byte[] bigEndian = [.. "MM\0*"u8, 0, 0, 0, 8, 0, 2, .. maker, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0];
        byte[] littleEndian = [.. "II*\0"u8, 8, 0, 0, 0, 1, 0, 0x12, 1, 3, 0, 1, 0, 0, 0, orientation, 0, 0, 0];
        byte[] jpeg = TestImages.Jpeg(3, 2, [.. Enumerable.Range(0, 6).SelectMany(GetPixel)]);
        byte[][] files =
        [
            TestImages.WithExif(jpeg, bigEndian),
            TestImages.WithExif(jpeg, littleEndian),
            TestImages.Png(3, 2, GetPixel, chunks: ("eXIf", bigEndian)),
        ];

        string[] lines = rows.Split(' ');
        Assert.All(files, file =>
        {
            ToolRun run = Encode(file, $"--matrix {lines[0].Length}x{lines.Length}").Succeeds();
            IEnumerable<int> shown = run.Output.Chunk(3).Select(pixel => (pixel[1] + (Step / 2)) / Step);
            Assert.Equal(string.Concat(lines), string.Concat(shown));
            Assert.DoesNotContain("Scaling", run.Error);
        });
    }

    [Theory]
    [InlineData("png-exif-180.png")]
    [InlineData("webp-exif-180.webp")]
    public void Red_and_blue_change_places_in(string name) =>
        Assert.Equal("0000FF" + "FF0000", Hex(TestImages.Load(name)));

    [Fact]
    public void A_damaged_EXIF_block_leaves_the_photo_as_stored()
    {
        byte[] jpeg = TestImages.Jpeg(11, 9, Sample.Bytes(11 * 9 * 3));
        byte[][] blocks = [[], [.. "MM\0*"u8, 255, 255, 255, 255], [.. "II*\0"u8, 8, 0, 0, 0, 255, 255, 0x12, 0x01]];
        Assert.All(blocks, tiff => Assert.Equal(Read(jpeg), Read(TestImages.WithExif(jpeg, tiff))));
    }
}
