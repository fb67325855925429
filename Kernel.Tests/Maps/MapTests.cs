using System.Text;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Maps;

/// <summary>Lists of each LED's pixel, grids of each pixel's LED, and how the two are told apart.</summary>
public sealed class MapTests : IDisposable
{
    private readonly Workspace _files = new();

    [Theory]
    [InlineData("2 0 3 1", "utf-8")]
    [InlineData("# Porch\r\n2;0\r\n\r\n3;1 # the last row\r\n", "utf-8")]
    [InlineData("[[2, 0], [3, 1]]\n", "utf-8")]
    [InlineData("\"2\"\t\"0\"\r3\t1", "utf-16")]
    [InlineData("{\"2\", \"0\", +3,\u00A0001,}", "utf-32")]
    [InlineData(",2,0,\n,,,\n,3,1,\n", "utf-8")]
    [InlineData("2,0,3\n1,,\n", "utf-8")]
    [InlineData("2,0\n,3,1\n", "utf-8")]
    [InlineData("#NOTE!\n#N/A is no error here\n2.000000e+00 0E+00 3 1.0", "utf-8")]
    [InlineData("# int xy[] = {\n2,,0,3,1", "utf-8")]
    public void Each_LED_shows_the_pixel_that_a_list_names(string map, string encoding) => Assert.All(
        ["", "--pixels 4", "--matrix 2x2"],
        size => Assert.Equal("2 0 3 1", NumberedFrame.Encode(4, size, map, Encoding.GetEncoding(encoding)).Shown()));

    [Theory]
    [InlineData(3, "", "0 1 1 2 2 2", "0 1 1 2 2 2")]
    [InlineData(3, "", "-1 2 -1 0", "- 2 - 0")]
    [InlineData(9, "--matrix 3x3", "1 2 5 8 7 6 3 0", "1 2 5 8 7 6 3 0")]
    [InlineData(9, "--pixels 9", "7\n1\n", "7 1")]
    [InlineData(4, "--map-format list", "1 2 3", "1 2 3")]
    [InlineData(3, "--map-format list", "[[0,1],[1,2]]", "0 1 1 2")]
    [InlineData(3, "", "Pixel;LED\n2;0\n0;3\n-1;1\n", "2 - - 0")]
    public void A_list_may_leave_pixels_out_repeat_them_and_leave_LEDs_dark(
        int pixels, string options, string map, string shown)
    {
        ToolRun run = NumberedFrame.Encode(pixels, options, map);
        Assert.Equal((shown, ""), (run.Shown(), run.Error));
    }

    [Theory]
    [InlineData(9, "--matrix 3x3", ",0,\n3,2,1\n,4,\n", "1 5 4 3 7")]
    [InlineData(9, "--matrix 3x3", ";1\r\n4;3;2\r\n;5", "1 5 4 3 7")]
    [InlineData(9, "--matrix 3x3", "\t0\t\n3\t2\t1\n\t4\t\n", "1 5 4 3 7")]
    [InlineData(9, "--matrix 3x3", ". 0 .\n3 2 1\n. 4 .\n", "1 5 4 3 7")]
    [InlineData(9, "--matrix 3x3", ",0.0,\n3.0,2.0,1.0\n,4.0,\n", "1 5 4 3 7")]
    [InlineData(16, "--matrix 4x4", ",0,\n3,2,1\n,4,\n", "1 6 5 4 9")]
    [InlineData(6, "--matrix 3x2", "2,1,0\n3,,\n", "2 1 0 3")]
    [InlineData(6, "--matrix 3x2", "1,4,5\n2,3,6\n", "0 3 4 1 2 5")]
    [InlineData(6, "--matrix 3x2", "0,1,2\n7,6,5\n", "0 1 2 - - 5 4 3")]
    [InlineData(8, "--map-format grid", "0,3,4,7,\n1,2,5,6,\n", "0 4 5 1 2 6 7 3")]
    [InlineData(8, "--map-format grid --matrix 4x2", "[[0,3,4,7],[1,2,5,6]]", "0 4 5 1 2 6 7 3")]
    [InlineData(8, "--map-format grid --matrix 4x2", "0 3 4\n7 1 2\n5 6", "0 4 5 1 2 6 7 3")]
    [InlineData(4, "--map-format grid", "-1,1\n2,0\n", "3 1 2")]
    [InlineData(4, "", "#define N 4\nbyte p[] = {9};\nbyte XYTable[N] PROGMEM = {1, 2, /* 7 */\n3, 0};\nx", "3 0 1 2")]
    public void A_grid_gives_each_pixel_its_LED(int pixels, string options, string map, string shown)
    {
        ToolRun run = NumberedFrame.Encode(pixels, options, map);
        Assert.Equal((shown, ""), (run.Shown(), run.Error));
    }

    [Theory]
    [InlineData(8, "--matrix 4x2", "0,3,4,7\n1,2,5,6\n", "0 3 4 7 1 2 5 6", "add --map-format grid")]
    [InlineData(8, "", "0,3,4,7\n1,2,5,6\n", "0 3 4 7 1 2 5 6", "add --map-format grid")]
    [InlineData(4, "--matrix 2x2", "-1 1 2 0", "- 1 2 0", "add --map-format grid")]
    [InlineData(5, "--pixels 5", ",0,\n3,2,1\n,4,\n", "0 3 2 1 4", "add --map-format grid")]
    [InlineData(3, "", "0,2\n1,0\n2,1\n", "0 2 1 0 2 1", "put led,pixel above them")]
    [InlineData(6, "--matrix 3x2", "0 1 2 3", "0 1 2 3", "only the first 4 of the frame's 6 pixels")]
    [InlineData(9, "", ",0,\n3,2,1\n,4,\n", "1 5 4 3 7", "3x3 grid of each pixel's LED, since it has blank cells")]
    [InlineData(6, "", "1,4,5\n2,3,6\n", "0 3 4 1 2 5", "since it counts from 1")]
    [InlineData(4, "--map-format grid", "3,4\n6,5\n", "- - 0 1 3 2", "2 LEDs stay dark")]
    [InlineData(4, "--map-format grid", "0,1\n1,2\n", "0 2 3", "LED 1, counted from 0, is named more than once")]
    public void A_doubt_gets_one_warning(int pixels, string options, string map, string shown, string warning)
    {
        ToolRun run = NumberedFrame.Encode(pixels, options, map);
        Assert.Equal(shown, run.Shown());
        Assert.Contains(warning, Assert.Single(run.Error.TrimEnd().Split('\n')));
    }

    [Theory]
    [InlineData("--matrix 3x2", "0,1,2\n5,4,3\n")]
    [InlineData("--matrix 3x2", "0,3\n4,1\n5,2\n")]
    [InlineData("--matrix 3x2 --map-format list", "1,2,0\n5,4,3\n")]
    public void A_list_that_no_grid_contradicts_gets_no_warning(string options, string map) =>
        Assert.Equal("", NumberedFrame.Encode(6, options, map).Succeeds().Error);

    [Fact]
    public void A_map_gives_the_length_of_the_strip()
    {
        string map = _files.Write("map.txt", [.. "4 3 2 1 0"u8]);
        Assert.Equal(5 * 3, ToolRun.Of($"{NumberedFrame.ToWire} --color red --map", map).Succeeds().Output.Length);
    }

    [Theory]
    [InlineData("--matrix 2x1", "1 0")]
    [InlineData("", """{"width":2,"height":1,"map":[1,0]}""")]
    public void An_image_is_scaled_to_the_matrix_and_then_mapped(string options, string map)
    {
        string image = _files.Write("image.png", TestImages.Png(4, 2, i => [(byte)(10 * i), 0, 0]));
        string path = _files.Write("map.txt", Encoding.ASCII.GetBytes(map));
        ToolRun run = ToolRun.Of($"{NumberedFrame.ToWire} {options}", "--input", image, "--map", path);
        Assert.Equal([45, 0, 0, 25, 0, 0], run.Succeeds().Output);
    }

    [Theory]
    [InlineData("", "0 1\n2 x", "--map: Line 2: 'x' is not a whole number")]
    [InlineData("", "0 1.5 2 3", "'1.5' is not a whole number")]
    [InlineData("", "0;1.000;2;3", "'1.000' is not a whole number")]
    [InlineData("", "0,1\n#REF!,2", "Line 2: '#REF!' is a spreadsheet's error")]
    [InlineData("", "0,\"#N/A\"\n3,2", "Line 1: '#N/A' is a spreadsheet's error")]
    [InlineData("", "0;1\n3;#WERT!", "'#WERT!' is a spreadsheet's error")]
    [InlineData("", "0 1 -2 2", "Line 1: '-2' is not a whole number from 0 to 16777215")]
    [InlineData("", "0 16777216", "Line 1: '16777216' is not a whole number from 0 to")]
    [InlineData("", "1 2 3 4", "The numbers start at 1, but a list counts pixels from 0")]
    [InlineData("", "# Nothing", "has no index")]
    [InlineData("", "[1,1,0,1,1,1,-1,1,1]", "WLED's 2d-gaps.json")]
    [InlineData("", "int order[] = {0, 1};", "'order' is an array in C. Add --map-format list")]
    [InlineData("", "int xy[] = {0, 1", "lacks its closing brace")]
    [InlineData("", "function (pixelCount) {}", "Pixelblaze map in JavaScript")]
    [InlineData("", "PK\u0003\u0004", "Save the sheet as CSV")]
    [InlineData("", "led,pixel\n0,1\n1\n2,0\n", "Row 2 under led and pixel is not two numbers")]
    [InlineData("", "led,pixel\n1,1\n2,2\n", "the lowest LED must be 0")]
    [InlineData("--pixels 3", "0 1 2 3", "names pixel 3, but the frame has 3 pixels")]
    [InlineData("--matrix 3x2 --map-format grid", "0,1\n2,3\n4,5", "The grid is 2x3, but --matrix is 3x2")]
    [InlineData("--matrix 2x2 --serpentine", "0 1 2 3", "Leave --serpentine out")]
    [InlineData("--map-format grid", null, "describes a map. Add --map")]
    public void A_mistake_gets_one_line_and_no_output(string options, string? map, string message) =>
        NumberedFrame.Encode(4, options, map).IsRefused(message);

    [Fact]
    public void A_missing_map_is_named() =>
        NumberedFrame.Encode(4, $"--map {_files["absent.txt"]}").IsRefused("absent.txt' is not a file");

    public void Dispose() => _files.Dispose();
}
