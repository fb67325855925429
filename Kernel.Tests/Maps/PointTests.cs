using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Maps;

/// <summary>Maps that give each LED's place.</summary>
public class PointTests
{
    private const string AsPoints = "--map-format pixelblaze";

    [Theory]
    [InlineData("points.json", "", "0 1 3 2")]
    [InlineData("scan.csv", "--matrix 2x2", "0 1 - 2")]
    public void A_file_of_flat_points_is_read(string name, string options, string shown)
    {
        ToolRun run = NumberedFrame.Encode(4, options, Load(name));
        Assert.Equal((shown, ""), (run.Shown(), run.Error));
    }

    [Theory]
    [InlineData("", """[{"name":"a","point":[5,1,0]},{"point":[5,0,0]},{"point":[5,0,1]},{"point":[5,1,1]}]""")]
    [InlineData(AsPoints, "[[1,0,7],[0,0,7],[0,1,7],[1,1,7]]")]
    [InlineData(AsPoints, "[1, 7, 0]\n[0, 7, 0]\n[0, 7, 1]\n[1, 7, 1]\n")]
    [InlineData(AsPoints, "1 0\n0 0 # the corner\n\n0 1\n1 1")]
    [InlineData("", "x,y\n1,0\n0,0\n0,1\n1,1\n")]
    [InlineData("", "index u v\n3 1 1\n2 0 1\n1 0 0\n0 1 0")]
    [InlineData("", "index,x,y,z,xn,error\n0,1,0,0,1,0.2\n1,0,0,0,1,0.1\n2,0,1,0,1,0.3\n3,1,1,0,,\n4,,,,,\n")]
    [InlineData("--matrix 2x2", "Tree;;\r\n\"V\";U;LED\r\n0,1;0,9;0\r\n0,1;0,1;1\r\n;;\r\n0,9;0,1;2\r\n0,9;0,9;3")]
    public void Points_are_read_in_any_plane_and_as_any_program_writes_them(string options, string map) =>
        Assert.Equal("1 0 2 3", NumberedFrame.Encode(4, options, map).Shown());

    [Fact]
    public void Rows_that_may_be_points_in_space_stay_a_list_with_a_warning_that_says_so()
    {
        ToolRun run = NumberedFrame.Encode(6, "", Load("tree.txt"));
        Assert.Equal("3 0 1 2 1 5 0 2 4 1 4 2", run.Shown());
        Assert.Contains("points in space", run.Error);
    }

    [Fact]
    public void A_scan_that_may_count_from_1_gets_a_warning()
    {
        ToolRun run = NumberedFrame.Encode(2, "", "led,x,y\n1,1,0\n2,0,0\n");
        Assert.Equal("- 1 0", run.Shown());
        Assert.Contains("LEDs count from 0", run.Error);
    }

    [Theory]
    [InlineData("", "[[0,0,0],[1,1,1]]", "points in space")]
    [InlineData("", """[{"point":[0,0,0]},{"point":[1,1,1]}]""", "points in space")]
    [InlineData("", "index,x,y,z\n0,0,0,0\n1,1,1,1\n", "points in space")]
    [InlineData(AsPoints, "[3, 0, 1]\n[2, 1, 5]\n", "points in space")]
    [InlineData("", "0.5,0.1,0.2\n0.7,0.3,0.9\n", "points on a plane or in space")]
    [InlineData("", "index,u,v\n0,0.1,0.1\n1,0.9,0.5\n", "WxH")]
    [InlineData("", "index,u,v\n0,0,0\n1,1,\n", "The place of LED 1 is not two or three numbers")]
    [InlineData("", "index,u,v\n0,0,0\n-1,1,1\n", "Row 2 has the LED '-1'")]
    [InlineData("", "x,y\n0,0\n#REF!,1\n1,1\n", "Line 3: '#REF!' is a spreadsheet's error")]
    [InlineData(AsPoints, "[]", "no point")]
    public void A_mistake_gets_one_line_and_no_output(string options, string map, string message) =>
        NumberedFrame.Encode(4, options, map).IsRefused(message);

    private static string Load(string name) =>
        File.ReadAllText(Path.Combine(Workspace.Repository, "Kernel.Tests", "Maps", "Files", name));
}
