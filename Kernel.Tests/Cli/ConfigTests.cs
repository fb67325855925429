using System.Text;
using System.Text.Json;

namespace Apa10x.Tests.Cli;

/// <summary>The tool with a settings file, and the flags that stand for one.</summary>
public sealed class ConfigTests : IDisposable
{
    private const string Installation = """
        { "chip": "ws2812b", "maxMilliamps": 10000, "outputs": [
            { "device": "/nowhere/spidev0.0", "board": "pi5", "pixels": 2 },
            { "device": "ft232h:NONE", "segments": [
                { "pixels": 2, "order": "rgb", "reverse": true },
                { "pixels": 1, "chip": "sk6812-rgbw", "extractWhite": true, "brightness": 0.5 } ] },
            { "device": "dpi:Nowhere-9", "pixels": 1 },
            { "device": "dpi:Nowhere-9", "pixels": 1 } ] }
        """;

    private readonly Workspace _files = new();

    [Theory]
    [InlineData("--chip ws2812b --pixels 6 --gamma 1.8/1.75/2 --brightness 77 --white-balance FFB0F0 --order bgr")]
    [InlineData("--chip ws2812b --matrix 3x2 --serpentine --rotate 180 --skip 1 --group 2 --board pi4 --reset 400")]
    [InlineData("--chip ws2812b --lanes 5,8 --skip 1 --group 2 --reverse --max-current 60,90 --idle-current 0.5")]
    [InlineData("--chip ws2805 --pixels 6 --extract-white --match-white --white-temperature 3000 --t0h 230-380")]
    [InlineData("--chip apa102 --hd --level 9 --max-current 30 --channel-current 16/11/15 --follows-brightest")]
    public void A_printed_file_does_what_its_flags_do(string flags)
    {
        const string Colors = "--color red,0080ff,white,102030,orange,ffe0c0";
        string file = _files.Write("leds.json", ToolRun.Of($"show {flags} {Colors} --print-config").Succeeds().Output);
        Assert.Equal(
            ToolRun.Of($"show {flags} {Colors}").Succeeds().Text,
            ToolRun.Of($"show {Colors} --config", file).Succeeds().Text);
        Assert.Equal(
            ToolRun.Of($"encode {flags} {Colors}").Succeeds().Text,
            ToolRun.Of($"encode {Colors} --config", file).Succeeds().Text);
    }

    [Fact]
    public void Printing_opens_no_device_and_needs_no_source()
    {
        string text = ToolRun.Of("show --chip apa102 --lanes 2,1 --device /nowhere/a --device ft232h:X --print-config")
            .Succeeds().Text;
        LedSettings settings = JsonSerializer.Deserialize<LedSettings>(text)!;
        Assert.Equal(["/nowhere/a 2", "ft232h:X 1"], settings.Outputs.Select(each => $"{each.Device} {each.Pixels}"));
    }

    [Fact]
    public void The_terminal_stands_in_for_every_device()
    {
        string text = Run("show --device terminal --color 010101,020202,030303,040404,white,060606,070707")
            .Succeeds().Text;
        Assert.StartsWith("frame 0\n  010101 020202 030303 040404 00000080 060606 070707\n", text);
        Assert.Contains("ws2812b and sk6812-rgbw at 3 MHz", text);
        Assert.Contains("ws2812b on DPI", text);
        Assert.Contains("0 timing violations", text);
    }

    [Fact]
    public void Flags_override_the_top_level_and_no_more() => Assert.StartsWith(
        "frame 0\n  404040 808080\n",
        Run("show --color 808080 --gamma 2", """
            { "chip": "apa102", "gamma": 3, "segments": [{ "pixels": 1 }, { "pixels": 1, "gamma": 1 }] }
            """).Succeeds().Text);

    [Fact]
    public void Brightness_dims_every_part_and_a_printed_file_keeps_that()
    {
        // A fifth of full light, and a fifth of the half that the white LED has.
        const string Show = "show --device terminal --color white";
        const string Dimmed = "frame 0\n  333333 333333 333333 333333 0000001a 333333 333333\n";
        Assert.StartsWith(Dimmed, Run($"{Show} --brightness 51").Succeeds().Text);
        Assert.StartsWith(Dimmed, Run(Show, Run("show --brightness 51 --print-config").Succeeds().Text).Text);
        Assert.StartsWith("frame 0\n  000000 000000 000000 000000 000000 ", Run($"{Show} --brightness 0").Text);
    }

    [Theory]
    [InlineData("3000,3000", 1000)]
    [InlineData("3000,200", 700)]
    [InlineData("3000", 1000)]
    [InlineData("800", 800)]
    public void A_flag_may_lower_a_limit_of_the_file_but_never_raises_one(string limits, int most)
    {
        string file = limits.Contains(',')
            ? """
              { "chip": "apa102", "outputs": [
                  { "pixels": 50, "maxMilliamps": 500 }, { "pixels": 50, "maxMilliamps": 500 } ] }
              """
            : """{ "chip": "apa102", "pixels": 100, "maxMilliamps": 1000 }""";
        ToolRun run = Run($"show --color white --max-current {limits}", file).Succeeds();
        Assert.InRange(int.Parse(run.Text.Split(' ')[^2]), most - 25, most);
        Assert.Equal(limits.Contains("3000"), run.Error.Contains("does not raise"));
    }

    [Fact]
    public void Printing_names_the_flags_that_a_file_does_not_hold()
    {
        const string Print = "show --chip apa102 --pixels 3 --print-config";
        ToolRun plain = ToolRun.Of(Print).Succeeds();
        ToolRun listening = ToolRun.Of($"{Print} --listen sacn://127.0.0.1 --universe 7 --hold").Succeeds();
        Assert.Equal((plain.Text, ""), (listening.Text, plain.Error));
        Assert.Contains("does not hold --listen, --universe, --hold", listening.Error);
    }

    [Fact]
    public void Map_says_where_each_output_begins()
    {
        ToolRun run = ToolRun.Of("map --matrix 3x2 --serpentine --lanes 4,2").Succeeds();
        Assert.Equal("0 1 2\n5 4 3\n", run.Text);
        Assert.Contains("outputs[0] on no device: 4 LEDs, from LED 0, at x 0, y 0.", run.Error);
        Assert.Contains("outputs[1] on no device: 2 LEDs, from LED 4, at x 1, y 1.", run.Error);
    }

    [Fact]
    public void A_flag_may_name_the_chip_that_the_file_lacks()
    {
        Run("show --color red", """{ "pixels": 1 }""").IsRefused("No chip is named");
        Assert.Contains("ff0000", Run("show --color red --chip apa102", """{ "pixels": 1 }""").Succeeds().Text);
    }

    [Fact]
    public void A_chain_of_segments_is_encoded_as_one_frame()
    {
        const string Chain = """{ "chip": "apa102", "segments": [{ "pixels": 1 }, { "pixels": 1, "order": "rgb" }] }""";
        Assert.Equal(
            Reference.Apa102Frame([1, 2, 3, 3, 2, 1]),
            Run("encode --color 010203 --format bin", Chain).Succeeds().Output);
    }

    [Fact]
    public void Outputs_of_different_chips_are_encoded_as_bit_planes()
    {
        const string Encode = "encode --color 800000,000001 --format bin";
        const string Mix = """
            { "chip": "ws2812b", "outputs": [{ "pixels": 1 }, { "pixels": 1, "chip": "apa104", "order": "rgb" }] }
            """;

        // The top bit of lane 0's second byte, and the last bit of lane 1's third.
        byte[] planes = new byte[24];
        (planes[8], planes[23]) = (0b01, 0b10);
        Assert.Equal(planes, Run(Encode, Mix).Succeeds().Output);
        Run($"{Encode} --t0h 230-380", Mix).IsRefused("shapes an SPI waveform");
    }

    [Fact]
    public void Timing_reports_on_every_port_and_opens_none()
    {
        string text = Run("timing").Succeeds().Text;
        Assert.Contains("outputs[0] on /nowhere/spidev0.0: 2 LEDs", text);
        Assert.Contains("The windows are those that ws2812b and sk6812-rgbw have in common.", text);
        Assert.Contains("outputs[2], outputs[3] on dpi:Nowhere-9: 2 LEDs", text);

        JsonElement ports = JsonElement.Parse(Run("timing --json").Succeeds().Text).GetProperty("ports");
        double[] clocks = [.. ports.EnumerateArray().Select(port => port.GetProperty("clockHz").GetDouble())];
        Assert.Equal([3e6, 38.4e6], clocks[1..]);
    }

    [Fact]
    public void Doctor_names_every_output_that_is_not_ready()
    {
        var bare = new Machine(Linux: null, () => throw new DllNotFoundException("Install libftdi1-2."));
        ToolRun run = ToolRun.Of([], host => host.On(bare), "doctor --config", Write(Installation));
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("-> outputs[0].device: '/nowhere/spidev0.0' is not a device", run.Text);
        Assert.Contains("3 LEDs\n  -> Install libftdi1-2.", run.Text.ReplaceLineEndings("\n"));
        Assert.Contains("dpi:Nowhere-9: 2 LEDs\n  -> DPI exists only on Linux.", run.Text);
    }

    [Theory]
    [InlineData("show --color red --device terminal --lanes 2", "has its own outputs")]
    [InlineData("show --color red --device terminal --max-current 3", "maxMilliamps: ")]
    [InlineData("timing --slots 3", "ws2812b (outputs[1].segments[0]) and sk6812-rgbw (outputs[1].segments[1])")]
    public void A_refusal_speaks_of_the_file(string command, string message) => Run(command).IsRefused(message);

    [Theory]
    [InlineData("show")]
    [InlineData("show --board dpi")]
    [InlineData("encode")]
    public void A_list_of_currents_is_a_limit_for_each_lane(string command)
    {
        ToolRun run = ToolRun.Of($"{command} --chip ws2812b --color white --lanes 81,50 --max-current 3000,2600")
            .Succeeds();

        // 81 LEDs at 153 of 255 draw 2,997 mA, and 50 at 216 draw 2,591; 50 at 217 would draw 2,603.
        Assert.Contains("5588 mA", run.Text + run.Error);
    }

    [Theory]
    [InlineData("--max-current 3000,2600", "lists 2 limits, but there is 1 lane")]
    [InlineData("--max-current 3000,2600 --lanes 3", "lists 2 limits, but there are 3 lanes")]
    [InlineData("--max-current 900 --channel-current 12,40", "could part a list")]
    [InlineData("--max-current 900 --channel-current 16,11,15", "could part a list")]
    [InlineData("--max-current 900 --lanes 2 --idle-current 1,2", "could part a list")]
    [InlineData("--max-current 900,1 --lanes 2", "--max-current")]
    [InlineData("--follows-brightest", "Add --max-current")]
    [InlineData("--gamma 1.8/1.75", "one for each colour")]
    public void A_comma_that_could_be_a_list_is_refused_as_are_other_slips(string flags, string message) =>
        ToolRun.Of($"encode --chip ws2812b --color white --pixels 6 {flags}").IsRefused(message);

    [Theory]
    [InlineData("--chip apa102 --color 808080 --gamma 1/2/3", "FF 20 40 80")]
    [InlineData("--chip apa102 --color white --max-current 11 --follows-brightest", "FF 7F 7F 7F")]
    [InlineData("--chip apa102 --color red --max-current 5,5 --idle-current 0,5", "FF 00 00 3F")]
    public void Calibration_and_the_power_model_have_flags(string flags, string pixel) =>
        Assert.Contains(pixel, ToolRun.Of($"encode {flags}").Succeeds().Text);

    [Fact]
    public void The_white_LED_has_a_strength() => Assert.StartsWith(
        "frame 0\n  00000059\n",
        ToolRun.Of("show --chip sk6812-rgbw --color white --extract-white --white-balance FFFFFF59").Succeeds().Text);

    public void Dispose() => _files.Dispose();

    private string Write(string json) => _files.Write("leds.json", Encoding.UTF8.GetBytes(json));

    private ToolRun Run(string command, string json = Installation) => ToolRun.Of($"{command} --config", Write(json));
}
