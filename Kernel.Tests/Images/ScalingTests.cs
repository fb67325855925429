using Apa10x.Tests.Cli;
using static Apa10x.Tests.Images.InputRun;

namespace Apa10x.Tests.Images;

public class ScalingTests
{
    [Fact]
    public void An_image_is_scaled_to_a_matrix_but_never_cut_to_a_strip()
    {
        byte[] png = TestImages.Png(4, 2, i => [(byte)(10 * i), 0, 0]);
        ToolRun run = Encode(png, "--matrix 2x1").Succeeds();
        Assert.Equal([25, 0, 0, 45, 0, 0], run.Output);
        Assert.Contains("Scaling the 4x2 image to 2x1", run.Error);
        Encode(png, "--pixels 5").IsRefused("--matrix 5x1");
    }

    [Theory]
    [InlineData("2x1", "555555" + "555555")]
    [InlineData("4x1", "000000" + "AAAAAA" + "AAAAAA" + "000000")]
    [InlineData("1x2", "555555" + "555555")]
    public void A_pixel_between_two_LEDs_is_shared_by_area(string matrix, string expected)
    {
        // Black and white are the same in light as they are stored, so gamma changes nothing.
        byte[] png = TestImages.Png(3, 1, [0, 0, 0, 255, 255, 255, 0, 0, 0]);
        Assert.Equal(expected, Hex(png, $"--matrix {matrix}"));
        Assert.Equal(expected, Hex(png, $"--matrix {matrix} --gamma 2.2"));
    }

    [Fact]
    public void Fine_checks_of_white_and_black_or_clear_give_half_the_light()
    {
        static byte Check(int i) => ((i / 4) + i) % 2 == 0 ? byte.MaxValue : byte.MinValue;
        byte[] withBlack = TestImages.Png(4, 4, i => [Check(i), Check(i), Check(i)]);
        byte[] withClear = TestImages.Png(4, 4, i => [255, 255, 255, Check(i)], colorType: 6);
        Assert.All([withBlack, withClear], png =>
            Assert.Equal(Enumerable.Repeat((byte)128, 12), Read(png, "--matrix 2x2 --gamma 2.2")));
    }

    [Fact]
    public void With_gamma_each_LED_gives_the_mean_light_of_its_pixels()
    {
        byte[] rgb = Sample.Bytes(2 * 100 * 3);
        static double Light(byte value) => 255 * Math.Pow(value / 255.0, 2.8);
        IEnumerable<byte> expected =
            from pair in rgb.Chunk(6)
            from channel in Enumerable.Range(0, 3)
            select (byte)Math.Round((Light(pair[channel]) + Light(pair[3 + channel])) / 2);
        Assert.Equal(expected, Read(TestImages.Png(200, 1, rgb), "--matrix 100x1 --gamma 2.8"));
    }

    [Fact]
    public void A_late_frame_that_mixes_colours_is_scaled_in_light_too() =>
        Assert.Equal("FF0000" + "800080", Hex(TestImages.Gif(5, [1, 1], [1, 3]), "--matrix 1x1 --gamma 2.2"));

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Pixel_art_gives_the_frame_of_its_own_pixels_however_it_was_enlarged(int factor)
    {
        // Dim and in high dynamic range, where a detour through 16 bits would show.
        const string Command = "encode --chip apa102 --input - --matrix 256x1 --gamma 2.2 --hd --brightness 200";
        byte[] greys = [.. Enumerable.Range(0, 3 * 256).Select(i => (byte)(i / 3))];
        byte[] png = TestImages.Png(256 * factor, 1, i => [(byte)(i / factor)], colorType: 0);
        Assert.Equal(ToolRun.Of(greys, Command).Succeeds().Text, ToolRun.Of(png, Command).Succeeds().Text);
    }
}
