using System.Text.RegularExpressions;
using Apa10x.Cli;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Maps;

/// <summary>Maps as other programs write them, and as people type them.</summary>
public class RealMapTests
{
    private const string Columns = "0 3 4 1 2 5";

    [Theory]
    [InlineData("wled-65535.json", 4, "", "0 1 3")]
    [InlineData("wled-no-size.json", 6, "--matrix 3x2", "0 1 2 5 4 3")]
    [InlineData("wled-trailing-strip.json", 6, "", "0 1 3 2 4 5")]
    [InlineData("wled-trailing-strip.json", 4, "--matrix 2x2", "0 1 3 2 - -")]
    [InlineData("pixelblaze-distinct.json", 64, "--matrix 8x8 --map-format pixelblaze", "0 23 60")]
    [InlineData("screenmap.json", 4, "", "0 1 3 2")]
    [InlineData("both-attributes.xmodel", 3, "", "2 1 0")]
    [InlineData("xytable-hidden.h", 9, "", "1 5 4 3 7")]
    [InlineData("grid-headed.csv", 6, "--map-format grid", Columns)]
    [InlineData("grid-headed-blank-corner.csv", 6, "--map-format grid", Columns)]
    [InlineData("grid-headed-blank-corner.csv", 6, "--matrix 3x2", Columns)]
    public void A_file_is_read_as_its_program_means_it(string name, int pixels, string options, string shown) =>
        Assert.Equal(shown, NumberedFrame.Encode(pixels, options, File.ReadAllText(Find(name))).Shown());

    [Theory]
    [InlineData("""{"width":"3","height":2.0,"map":["0",3.0,4,1,2,5]}""", "")]
    [InlineData("""<custommodel parm1="3.0" parm2="2" CustomModel="1,4.0,5;2,3,6"/>""", "")]
    [InlineData("""[["0",0],[0,1.0],[1,1,0],[1,0],[2,0],[2,1]]""", "")]
    [InlineData("[0.0, 3.0, 4.0, 1.0, 2.0, 5.0]", "")]
    [InlineData("led,note,pixel\n0,\"first, #1\",0\n1,,3\n2,a b,4\n3,7,1\n4,,2\n5,,5", "")]
    [InlineData("My porch\n\npixel\tled\tnote\n0\t0\tx, y\n3\t1\n4\t2\n1\t3\n2\t4\n5\t5\tend", "")]
    [InlineData("Porch 2024,,\n0,3,4\n1,2,5", "--map-format grid")]
    [InlineData("Star of 6 LEDs\n1 4 5\n2 3 6", "")]
    [InlineData("y/x,0.0,1.0,2.0\n0.0,0,3,4\n1.0,1,2,5", "")]
    [InlineData("""{"width":3,"height":null,"map":[0,3,4,1,2,5]}""", "")]
    [InlineData(";A;B;C\n1;1;4;5\n2;2;3;6", "")]
    public void Quotes_decimals_extra_columns_titles_and_labels_are_read(string map, string options) =>
        Assert.Equal(Columns, NumberedFrame.Encode(6, options, map).Shown());

    [Theory]
    [InlineData("from,to\n0,1\n2,3", "'from' is not a whole number")]
    [InlineData("x 1 2\n3 4 5", "'x' is not a whole number")]
    [InlineData(",about 0,\n3,2,1\n,4,", "'about' is not a whole number")]
    [InlineData("NaN,,\n3,2,1\n,4,", "'NaN' is not a whole number")]
    [InlineData("row,#REF!,1\n0,0,3\n1,1,2", "'row' is not a whole number")]
    [InlineData("Star,#REF!,1\n0,0,3\n1,1,2", "a spreadsheet's error")]
    public void Other_labels_and_spoilt_cells_are_no_title(string map, string message) =>
        NumberedFrame.Encode(6, "", map).IsRefused(message);

    [Fact]
    public void Points_that_could_be_a_list_get_a_warning() => Assert.Contains(
        "--map-format pixelblaze",
        ToolRun.Of("map --matrix 8x8 --map", Find("pixelblaze-distinct.json")).Succeeds().Error);

    [Fact]
    public void An_xLights_matrix_is_refused_with_the_flags_that_say_the_same() =>
        ToolRun.Of("map --map", Find("matrix.xmodel")).IsRefused("give: --matrix 4x3 --serpentine --flip-y");

    [Fact]
    public void An_image_on_a_map_with_no_size_asks_for_the_real_one()
    {
        string image = Path.Combine(Workspace.Repository, "Kernel.Tests", "Images", "Files", "lossy.webp");
        ToolRun.Of("show --chip ws2812b --input", image, "--map", Find("wled-no-size.json"))
            .IsRefused("Add --matrix WxH with the real size");
    }

    [Theory]
    [InlineData("--rotate 90", "2x3")]
    [InlineData("--rotate 180 --flip-x", "3x2")]
    [InlineData("--rotate 270 --flip-y", "2x3")]
    [InlineData("--flip-x --flip-y --reverse", "3x2")]
    public void A_map_is_turned_and_flipped_like_the_same_matrix(string turn, string size)
    {
        string matrix = NumberedFrame.Encode(6, $"--matrix {size} --serpentine {turn}").Shown();
        Assert.Equal(matrix, NumberedFrame.Encode(6, turn, """{"width":3,"height":2,"map":[0,1,2,5,4,3]}""").Shown());
        string asList = $"--matrix {size} {turn} --map-format list";
        Assert.Equal(matrix, NumberedFrame.Encode(6, asList, "0 1 2 5 4 3").Shown());
    }

    [Fact]
    public void Settings_turn_a_map_too()
    {
        var settings = new LedSettings { Chip = "ws2801", Map = Find("map-wled-3x2.json"), Rotate = 90, FlipY = true };
        Assert.Equal([5, 4, 2, 3, 1, 0], InstallationPlan.Create(settings).Layout!.Indices.ToArray());
    }

    [Fact]
    public void Every_LED_of_a_sparse_model_is_drawn_and_numbered_within_the_terminal()
    {
        static Host OnTerminal(Host host) => host with { OutputIsTerminal = true };
        string model = Find("sparse.xmodel");
        string preview = ToolRun.Of([], OnTerminal, "show --chip ws2812b --color white --map", model).Succeeds().Text;
        Assert.Equal(16, Regex.Count(preview, "8;2;255;255;255m"));

        string order = ToolRun.Of([], OnTerminal, "map --map", model).Succeeds().Text;
        Assert.Equal(string.Join(' ', Enumerable.Range(0, 16)), string.Join(' ', Regex.Matches(order, "[0-9]+")));
        Assert.InRange(order.Split('\n').Length, 1, 24);
        Assert.InRange(order.Split('\n').Max(line => line.Length), 1, 80);
    }

    private static string Find(string name) =>
        Path.Combine(Workspace.Repository, "Kernel.Tests", "Maps", "Files", name);
}
