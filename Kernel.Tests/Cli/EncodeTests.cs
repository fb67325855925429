using System.Runtime.Versioning;
using Apa10x.Cli;
using Microsoft.Extensions.Time.Testing;

namespace Apa10x.Tests.Cli;

public sealed class EncodeTests : IDisposable
{
    private const string ToWire = "encode --chip ws2801 --output - ";

    private const string Square = "--color 010101,020202,030303,040404 ";

    private readonly Workspace _files = new();

    [Fact]
    public void A_PNG_becomes_an_APA104_frame()
    {
        string photo = _files.Write("photo.png", TestImages.Png(20, 15, Sample.Bytes(900)));
        ToolRun run = ToolRun.Of("encode --chip apa104", "--input", photo, "--output", _files["frame.bin"]).Succeeds();
        Assert.Equal(Reference.OneWireFrame(Sample.Bytes(900)), File.ReadAllBytes(_files["frame.bin"]));
        Assert.Equal(("", ""), (run.Text, run.Error));
    }

    [Fact]
    public void Hex_has_one_pixel_a_line() => Assert.Equal(
        "00 00 00 00\nE8 00 00 FF\nE8 00 88 FF\nFF FF FF FF\n",
        ToolRun.Of("encode --chip apa102 --color red,#F80 --level 8 --end-frame ones").Succeeds().Text);

    [Theory]
    [InlineData("apa104-white", "W", "WWW", "100", "110", 90)]
    [InlineData("WS2812B_V5", "RGB", "GRB", "1000", "1100", 120)]
    [InlineData("sk6812-rgbw", "RGBW", "GRBW", "1000", "1100", 120)]
    public void Raw_input_is_a_stream_of_frames_in_the_chips_format(
        string chip, string from, string to, string zero, string one, int reset)
    {
        byte[] input = Sample.Bytes(15 * from.Length);
        byte[] Encode(byte[] frame) => Reference.OneWireFrame(Reference.Reorder(frame, from, to), zero, one, reset);
        Assert.Equal(
            input.Chunk(5 * from.Length).SelectMany(Encode),
            ToolRun.Of(input, $"encode --chip {chip} --input - --pixels 5 --output -").Succeeds().Output);
    }

    [Theory]
    [InlineData("#ff8800")]
    [InlineData("#F80")]
    [InlineData("FF8800")]
    [InlineData(" 0xFf8800 ")]
    [InlineData("0XF80,")]
    public void Colours_are_read_in_every_spelling(string color) =>
        Assert.Equal([255, 0x88, 0], ToolRun.Of(ToWire, "--color", color).Succeeds().Output);

    [Theory]
    [InlineData("--pixels 2 --color RED", "FF0000FF0000")]
    [InlineData("--pixels 3 --color green,off", "00FF0000000000FF00")]
    [InlineData("--pixels 0 --color red", "")]
    [InlineData("--color 010203 --order BRG", "030102")]
    [InlineData("--color 808080 --gamma 2,0 --brightness 128", "202020")]
    [InlineData("--color white --white-balance FFB0F0", "FFB0F0")]
    [InlineData("--color white --temperature 6500K --dither", "FFFFFF")]
    [InlineData("--color white --max-current 11mA --channel-current 10/20/21 --idle-current 0", "373737")]
    [InlineData(Square + "--matrix 2x2 --serpentine --flip-y", "030303040404020202010101")]
    [InlineData(Square + "--matrix 2X2 --columns --rotate 180", "040404020202030303010101")]
    [InlineData(Square + "--matrix 2x2 --panel 1x1 --panel-wiring serpentine-columns", "010101030303040404020202")]
    public void Options_reach_the_encoder(string options, string wire) =>
        Assert.Equal(wire, Convert.ToHexString(ToolRun.Of(ToWire + options).Succeeds().Output));

    [Fact]
    public void Chip_options_reach_the_encoder()
    {
        Assert.Equal([255, 0, 0, 0, 0, 255], ToolRun.Of(ToWire, "--color", "Red , blue").Output);
        Assert.Equal(
            Reference.OneWireFrame([3, 1, 2, 4], "1000", "1100", 120),
            ToolRun.Of("encode --chip sk6812-rgbw --color 01020304 --order BRGW --output -").Output);
        Assert.Contains("E1 1F 1F 1F", ToolRun.Of("encode --chip apa102 --color 010101 --hd").Text);
        Assert.Equal(
            ToolRun.Of("encode --chip sk6812-rgbw --color 20100010").Succeeds().Text,
            ToolRun.Of("encode --chip sk6812-rgbw --color 302010 --extract-white").Text);

        const string ByHand = "--symbols 1000/1100 --accept-violations --invert --reset 60";
        Assert.Equal(
            Reference.Invert(Reference.OneWireFrame([255, 0, 0], "1000", "1100", 18)),
            ToolRun.Of($"encode --chip apa104 --color red {ByHand} --output -").Output);
    }

    [Theory]
    [InlineData("--chip apa140 --color red", "Did you mean 'apa104'?")]
    [InlineData("--color red", "'--chip' is required")]
    [InlineData("--chip apa104 --colour red", "See 'apa10x encode --help'")]
    [InlineData("--chip apa104", "exactly one of --color, --input")]
    [InlineData("--chip apa104 --color 255,128,0", "'255' is not a colour")]
    [InlineData("--chip apa104 --color red,,blue", "'' is not a colour")]
    [InlineData("--chip apa104 --color \e[2J", "'?[2J' is not a colour")]
    [InlineData("--chip apa104 --color FF000080", "four channels")]
    [InlineData("--chip apa104 --color red,blue,red --pixels 2", "3 colours for 2 pixels")]
    [InlineData("--chip apa104 --color red --pixels 99999999999", "from 0 to 16777216")]
    [InlineData("--chip apa104 --color red --matrix 99999x99999", "over the limit")]
    [InlineData("--chip apa104 --color red --matrix 2x2 --pixels 5", "matrix has 4")]
    [InlineData("--chip apa104 --color red --slots 8 --clock 2.4MHz", "nearest clock")]
    [InlineData("--chip apa104 --color red --order grbw", "apa10x: --order: 'grbw'")]
    [InlineData("--chip apa104 --color red --serpentine", "Add --matrix")]
    [InlineData("--chip apa104 --color red --clock 3MHz", "nearest clocks that work")]
    [InlineData("--chip apa104 --color red --level 3", "--level is only for")]
    [InlineData("--chip apa102 --color red --level 32", "--level is 32; give a value from 0 to 31")]
    [InlineData("--chip apa102 --color red --gamma NaN", "--gamma: 'NaN' is not a number")]
    [InlineData("--chip apa102 --color red --brightness -1", "--brightness: -1 is out of range")]
    [InlineData(
        "--chip apa102 --color red --pixels 20 --max-current 10 --format vcd",
        "--max-current is 10, but the dark pixels already draw 20 mA")]
    [InlineData("--chip apa104 --color red --symbols 1000/1100", "--accept-violations")]
    [InlineData("--chip apa104 --color red --max-current 10,000", "thousands or decimals")]
    [InlineData("--chip apa104 --input missing.png", "does not exist")]
    [InlineData("--chip apa104 --color red --output missing/frame.bin", "does not exist")]
    public void A_mistake_gets_one_line_and_no_output(string options, string message) =>
        ToolRun.Of("encode " + options).IsRefused(message);

    [Fact]
    public void Raw_input_may_have_another_format() =>
        Assert.Equal([3, 2, 1], ToolRun.Of([1, 2, 3, 4], ToWire + "--input - --raw-format BGRA").Succeeds().Output);

    [Fact]
    public void A_board_names_the_clock_that_it_chose_and_the_bufsiz_that_is_needed()
    {
        string messages = ToolRun.Of("encode --chip apa104 --board pi5 --color red --pixels 500").Succeeds().Error;
        Assert.All(["3.333334 MHz", "spidev.bufsiz=8192"], part => Assert.Contains(part, messages));
    }

    [Fact]
    public void A_clock_that_the_slots_call_for_is_named() => Assert.Contains(
        "Request 6400000 Hz", ToolRun.Of("encode --chip apa104 --color red --slots 8").Succeeds().Error);

    [Fact]
    public void A_chip_that_forgets_its_picture_is_warned_of() =>
        Assert.Contains("at least every 450 ms", ToolRun.Of("encode --chip tm1814 --color red").Succeeds().Error);

    [Fact]
    public void Left_over_bytes_are_counted()
    {
        ToolRun.Of(new byte[7], ToWire + "--input -").IsRefused("1 byte is left over");
        string file = _files.Write("frames.rgb", new byte[16]);
        ToolRun.Of(ToWire + "--pixels 2", "--input", file).IsRefused("4 bytes are left over");
        ToolRun.Of([], ToWire + "--input - --pixels 2").IsRefused("is empty");
        ToolRun.Of([], ToWire + "--input -").IsRefused("is empty");
    }

    [Fact]
    public void A_failed_run_leaves_the_output_file_as_it_was()
    {
        string output = _files.Write("frame.bin", [1, 2, 3]);
        ToolRun.Of(new byte[100_001], "encode --chip apa104 --input - --pixels 1", "--output", output)
            .IsRefused("2 bytes are left over");
        Assert.Equal([1, 2, 3], File.ReadAllBytes(output));
        Assert.Equal([output], Directory.GetFiles(_files.Folder));
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void Replacing_a_file_keeps_its_link_and_mode()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string target = _files.Write("target", [9, 9, 9, 9]);
        File.SetUnixFileMode(target, Private);
        File.CreateSymbolicLink(_files["link"], target);
        ToolRun.Of("encode --chip ws2801 --color red", "--output", _files["link"]).Succeeds();

        Assert.Equal([255, 0, 0], File.ReadAllBytes(target));
        Assert.Equal((target, Private), (new FileInfo(_files["link"]).LinkTarget, File.GetUnixFileMode(target)));
    }

    [Fact]
    public void Binary_is_kept_off_a_terminal() =>
        ToolRun.Of([], host => host with { OutputIsTerminal = true }, ToWire + "--color red").IsRefused("--format hex");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_long_run_shows_progress_only_on_a_terminal(bool isTerminal)
    {
        var time = new FakeTimeProvider { AutoAdvanceAmount = TimeSpan.FromSeconds(1) };
        Host Configure(Host host) => host with { ErrorIsTerminal = isTerminal, Time = time };
        ToolRun run = ToolRun.Of(new byte[9], Configure, ToWire + "--input - --pixels 1").Succeeds();
        Assert.Equal(isTerminal ? "\r1 frames\r2 frames\r3 frames\r        \r" : "", run.Error);
    }

    public void Dispose() => _files.Dispose();
}
