using System.Text;
using Apa10x.Maps;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Maps;

/// <summary>The maps of other programs, and what every reader does with long or damaged files.</summary>
public class MapFormatTests
{
    private const string Columns = "0 3 4 1 2 5";

    [Theory]
    [InlineData("map-wled-3x2.json", 6, "", Columns)]
    [InlineData("map.xmodel", 6, "", Columns)]
    [InlineData("map-header.csv", 6, "", Columns)]
    [InlineData("map-pixelblaze.json", 6, "", Columns)]
    [InlineData("map-fastled.h", 6, "", Columns)]
    [InlineData("map-one-based.csv", 6, "--matrix 3x2 --map-format grid", Columns)]
    [InlineData("map-sheet-blanks.csv", 9, "--matrix 3x3", "1 5 4 3 7")]
    [InlineData("map-grid-4x2.csv", 8, "--matrix 4x2 --map-format grid", "0 4 5 1 2 6 7 3")]
    [InlineData("map-ring-in-grid.txt", 9, "--matrix 3x3", "1 2 5 8 7 6 3 0")]
    public void Each_sample_file_is_read(string name, int pixels, string options, string shown) =>
        Assert.Equal(shown, NumberedFrame.Encode(pixels, options, ReadSample(name)).Shown());

    [Theory]
    [InlineData("""{"map":[1,2,3,0]}""", "3 0 1 2")]
    [InlineData("""{"map":[-1,4,0,1],"height":2,"x":{"map":[7]}}""", "2 3 - - 1")]
    [InlineData("// Porch\n{\"width\": 2, \"map\": [\n1, 2, /* row */ 3, 0,\n],}", "3 0 1 2")]
    [InlineData("""{"width":2,"height":2,"map":[1,0,1]}""", "1 2")]
    [InlineData("""<custommodel parm1="2" parm2="2" CustomModel="2,3;4,1"/>""", "3 0 1 2")]
    [InlineData("""<custommodel parm1="2" parm2="2" CustomModel=",3;1,"><subModel/></custommodel>""", "2 - 1")]
    [InlineData("""<?xml version="1.0" encoding="UTF-16"?><?a b?><!--é--><m CustomModel='2,3;4,1'/>""", "3 0 1 2")]
    [InlineData("""<custommodel parm1="1" parm2="4" CustomModel="2,3,4,1"/>""", "3 0 1 2")]
    [InlineData("""<a><m CustomWidth="2" CustomHeight="2" CustomModelCompressed="2,0,1;1,1,0,0;"/></a>""", "2 1")]
    [InlineData("[[30,-5],[10,-5],[10,5],[30,5]]", "1 0 2 3")]
    public void Gaps_skipped_LEDs_and_optional_parts_are_read(string map, string shown) => Assert.All(
        [Encoding.UTF8, Encoding.Unicode],
        encoding => Assert.Equal(shown, NumberedFrame.Encode(4, "", map, encoding).Shown()));

    [Theory]
    [InlineData("--map-format wled", "[1,2,3,0]", "3 0 1 2")]
    [InlineData("--matrix 2x2", """{"map":[1,2,3,0]}""", "3 0 1 2")]
    [InlineData("--matrix 2x2", "[[0.9,0.1],[0.1,0.2],[0.2,0.8],[0.3,0.7]]", "1 0 2 2")]
    public void Options_give_what_the_file_lacks(string options, string map, string shown) =>
        Assert.Equal(shown, NumberedFrame.Encode(4, options, map).Shown());

    [Theory]
    [InlineData("", """{"leds":[0]}""", "no \"map\" of LEDs")]
    [InlineData("", "{\"map\":[0,\n1 2]}", "Line 2, column 3: this is not valid JSON")]
    [InlineData("", """{"map":[0,1.5]}""", "Entry 1 of the map is '1.5'")]
    [InlineData("", """{"map":[-1,-1]}""", "names no LED")]
    [InlineData("", """{"width":"two","map":[0]}""", "is '\"two\"'. Write a whole number")]
    [InlineData("--matrix 1x1", """{"map":[0,1]}""", "2 entries, but a frame of 1x1")]
    [InlineData("", """{"width":9000,"height":9000,"map":[0]}""", "over the limit of 16777216 pixels")]
    [InlineData("", """{"n":[[[[[[[[[[[[[[[[[[[[""", "not valid JSON, or it is cut short")]
    [InlineData("--matrix 4x1", """{"width":2,"height":2,"map":[0,1,2,3]}""", "The map is 2x2, but --matrix is 4x1")]
    [InlineData("", """{"map":[0],"map":[1]}""", "a second")]
    [InlineData("", "[[0,0.5],[1,0]]", "Add --matrix WxH")]
    [InlineData("", """<matrixmodel parm1="2"/>""", "no custom model")]
    [InlineData("", """<m><a CustomModel="1"/><b CustomModel="1"/></m>""", "several custom models")]
    [InlineData("", """<m CustomModel="1,2|3,4"/>""", "several layers")]
    [InlineData("", """<m CustomModelCompressed="1,0,0,1"/>""", "several layers")]
    [InlineData("", """<m CustomModel="1,x"/>""", "'x' in the model")]
    [InlineData("", "\n<m CustomModel=\"1", "Line 2: this is not valid XML")]
    [InlineData("", """<!DOCTYPE m [<!ENTITY cells "1,2">]><m CustomModel="&cells;"/>""", "DOCTYPE")]
    [InlineData("", "<a><a><a><a><a><a><a><a><a><a><a><a><a><a><a><a><a><a>", "limit of 16 levels")]
    public void A_mistake_gets_one_line_and_no_output(string options, string map, string message) =>
        NumberedFrame.Encode(4, options, map).IsRefused(message);

    [Theory]
    [InlineData("0 1 2 3 4 5 6", 7)]
    [InlineData("0\n1\n2", 3)]
    [InlineData("led,pixel\r0,5\r1,4", 2)]
    [InlineData("[[0.5,1e3,2],[1,1,2]]", 2)]
    public void A_pair_or_a_point_counts_once_against_the_limit(string map, int entries) =>
        Assert.Equal(entries, Apa10x.Maps.MapText.CountEntries(new StringReader(map)));

    [Fact]
    public void A_file_over_the_limit_is_refused_unread()
    {
        using var files = new Workspace();
        using (FileStream file = File.Create(files["map"]))
        {
            file.SetLength(257 << 20);
        }

        ToolRun.Of("map --map", files["map"]).IsRefused("limit of 256 MB");
    }

    [Fact]
    public void A_model_over_its_limit_is_refused() =>
        NumberedFrame.Encode(4, "", "<m ".PadRight(33 << 20)).IsRefused("limit of 32 MB");

    [UnixFact]
    public void A_device_that_never_ends_is_refused() =>
        ToolRun.Of("map --map /dev/zero").IsRefused("limit of 16 MB for a map from a pipe");

    [Theory]
    [InlineData("", "")]
    [InlineData("{\"width\":4096,\"map\":[", "]}")]
    public void Too_many_entries_are_refused_before_the_text_is_loaded(string before, string after)
    {
        using var files = new Workspace();
        File.WriteAllText(files["map"], new StringBuilder(before).Insert(before.Length, "0,", 1 << 24) + $"0{after}");
        var request = new MapRequest(Format: null, Size: null, Warn: _ => { });
        void Read() => Assert.Contains(
            "limit of 16777216 entries",
            Assert.Throws<FormatException>(() => MapFile.Read(files["map"], request)).Message);

        Assert.InRange(Sample.Allocated(Read, times: 1), 0, 1 << 20);
    }

    [Theory(Timeout = 120_000)]
    [InlineData("map-wled-3x2.json")]
    [InlineData("map.xmodel")]
    [InlineData("map-header.csv")]
    [InlineData("map-pixelblaze.json")]
    [InlineData("map-fastled.h")]
    [InlineData("map-sheet-blanks.csv")]
    [InlineData("points.json")]
    [InlineData("screenmap.json")]
    public Task A_damaged_map_gives_a_valid_table_or_a_clear_error(string name) => Task.Run(() =>
    {
        byte[] original = Encoding.UTF8.GetBytes(ReadSample(name));
        int refused = Mutations.CountRefused<FormatException>(
            Mutations.Of(original, 300, [.. "0129-.,;[]{}\"#/*\n"u8]),
            file =>
            {
                WiringMap map = Read(file);
                Assert.False(map.Indices.ContainsAnyExceptInRange(PixelLayout.Dark, map.Size.Pixels - 1));
            });
        Assert.InRange(refused, 30, 298);
    });

    [Fact]
    public void A_list_of_each_pixel_of_the_frame_is_a_list_whatever_parts_its_numbers()
    {
        string[] separators = [" ", ",", ",", ";", "\t", "\n", "\r", "[", "]", "{", "}", "\"", "\u00A0", "# 7 /*\n"];
        var random = new Random(3);
        string Gap(int least) => string.Concat(random.GetItems(separators, random.Next(least, 4)));

        for (int round = 0; round < 1000; round++)
        {
            var frame = new FrameSize(random.Next(1, 4), random.Next(1, 4), IsMatrix: round % 2 == 0);
            int[] indices = [.. Enumerable.Range(0, frame.Pixels)];
            random.Shuffle(indices);
            string text = Gap(least: 0) + string.Concat(indices.Select(index => index + Gap(least: 1)));
            Assert.Equal(indices, Read(Encoding.UTF8.GetBytes(text), frame).Indices);
        }
    }

    private static WiringMap Read(byte[] file, FrameSize? size = null) =>
        MapFile.Parse(Encoding.UTF8.GetString(file), new(Format: null, size, Warn: _ => { }));

    private static string ReadSample(string name) =>
        File.ReadAllText(Path.Combine(Workspace.Repository, "Kernel.Tests", "Maps", "Files", name));
}
