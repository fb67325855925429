using System.Text;

namespace Apa10x.Tests.Cli;

public sealed class MapTests : IDisposable
{
    private const string ToWire = "encode --chip ws2801 --output - ";
    private const string FourColors = "--color 000000,010101,020202,030303 ";

    private readonly Workspace _files = new();

    [Theory]
    [InlineData("2 0 3 1", "utf-8")]
    [InlineData("# Porch\r\n2;0\r\n\r\n3;1 # the last row\r\n", "utf-8")]
    [InlineData("[[2, 0], [3, 1]]\n", "utf-8")]
    [InlineData("\"2\"\t\"0\"\r3\t1", "utf-16")]
    public void Each_LED_shows_the_pixel_that_the_map_names(string map, string encoding) =>
        Assert.Equal("020202000000030303010101", Convert.ToHexString(Run(ToWire + FourColors, map, Encoding.GetEncoding(encoding)).Succeeds().Output));

    [Fact]
    public void A_map_gives_the_length_of_the_strip() => Assert.Equal(5 * 3, Run(ToWire + "--color red", "4 3 2 1 0").Succeeds().Output.Length);

    [Fact]
    public void An_image_is_scaled_to_the_matrix_and_then_mapped()
    {
        string image = _files.Write("image.png", TestImages.Png(4, 2, i => [(byte)(10 * i), 0, 0]));
        Assert.Equal([45, 0, 0, 25, 0, 0], ToolRun.Of(ToWire + "--matrix 2x1", "--input", image, "--map", _files.Write("map.txt", [.. "1 0"u8])).Succeeds().Output);
    }

    [Theory]
    [InlineData("", "0 1\n2 x", "--map: Line 2: 'x' is not a whole number")]
    [InlineData("", "0 1 -1 2", "Line 1: -1 is out of range")]
    [InlineData("", "1 2 3 4", "Use each index from 0 to 3 once")]
    [InlineData("", "0 1 1 2", "LED 2 has index 1, which LED 1 shows already")]
    [InlineData("", "# Nothing", "has no index")]
    [InlineData("--pixels 5", "0 1 2 3", "--map lists 4 LEDs, but the frame has 5 pixels")]
    [InlineData("--matrix 3x2", "0 1 2 3", "--map lists 4 LEDs, but the frame has 6 pixels")]
    [InlineData("--matrix 2x2 --serpentine", "0 1 2 3", "Leave --serpentine out")]
    public void A_mistake_gets_one_line_and_no_output(string options, string map, string message) => Run(ToWire + FourColors + options, map).IsRefused(message);

    [Fact]
    public void A_missing_map_is_named() => ToolRun.Of(ToWire + FourColors, "--map", _files["absent.txt"]).IsRefused("absent.txt' is not a file");

    public void Dispose() => _files.Dispose();

    private ToolRun Run(string commandLine, string map, Encoding? encoding = null)
    {
        File.WriteAllText(_files["map.txt"], map, encoding ?? Encoding.ASCII);
        return ToolRun.Of(commandLine, "--map", _files["map.txt"]);
    }
}
