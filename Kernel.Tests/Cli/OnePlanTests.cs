using System.Text;
using Apa10x.Tests.Adapters;

namespace Apa10x.Tests.Cli;

/// <summary>Flags, and the file that is printed for them, are one plan to every command.</summary>
public sealed class OnePlanTests : IDisposable
{
    private const string Colors = "--color red,0080ff,white,102030,orange,ffe0c0";

    private static readonly string[] s_commands =
        [$"show {Colors} --device terminal", $"encode {Colors}", "timing", "timing --json", "map", "doctor"];

    /// <summary>A run takes one choice of each row. Some mixes are refused, and must then be refused alike.</summary>
    private static readonly string[][] s_choices =
    [
        [
            "--chip ws2812b", "--chip ws2812b --slots 7", "--chip apa104 --clock 3.2MHz --reset 400",
            "--chip apa104 --symbols 1000/1100 --accept-violations --invert", "--chip ws2811 --t0h 200-500",
            "--chip apa102 --level 9 --end-frame ones", "--chip apa102 --hd", "--chip tm1814 --gain 20 --invert",
            "--chip sk6812-rgbw --extract-white --white-temperature 3000K --white-balance FFFFFF80",
        ],
        [
            "--pixels 6", "--pixels 12", "--matrix 3x2 --serpentine --rotate 180",
            "--matrix 4x4 --panel 2x2 --panel-wiring columns --flip-x",
        ],
        ["", "", "--skip 1 --group 2", "--reverse", "--shift 2 --mirror", "--spacing 1 --skip-end 2"],
        ["", "", "", "--lanes 2", "--lanes 3 --max-current 90,120,150"],
        ["", "", "", "--board pi5", "--board pi4 --bus 3", "--board ft232h", "--board dpi"],
        ["", "--brightness 77", "--gamma 1.8/1.75/2 --order bgr", "--temperature 3000 --dither"],
    ];

    private readonly Workspace _files = new();

    [Fact]
    public void Flags_and_their_printed_file_give_the_same_in_every_command()
    {
        var random = new Random(27);
        int successes = 0;
        for (int round = 0; round < 60; round++)
        {
            string flags = string.Join(' ', s_choices.Select(row => row[random.Next(row.Length)]));
            flags += flags.Contains("--max-current") ? "" : " --max-current 200 --channel-current 16/11/15";
            string file = _files.Write("leds.json", Run($"show {flags} --print-config").Succeeds().Output);
            foreach (string command in s_commands)
            {
                (ToolRun ofFlags, ToolRun ofFile) = (Run($"{command} {flags}"), Run($"{command} --config", file));
                Assert.True(
                    ofFlags.ExitCode == ofFile.ExitCode && WithoutWarnings(ofFlags) == WithoutWarnings(ofFile),
                    $"{command} {flags}\n{ofFlags.Text}{ofFlags.Error}\n{ofFile.Text}{ofFile.Error}");
                successes += ofFlags.ExitCode == 0 ? 1 : 0;
            }
        }

        // Refusals agree too easily to be most of the test.
        Assert.InRange(successes, 40 * s_commands.Length, 60 * s_commands.Length);
    }

    [Theory]
    [InlineData("--chip ws2812b --slots 7")]
    [InlineData("--chip apa104 --slots 6")]
    public void Slots_that_need_another_clock_are_planned_alike_from_a_file(string flags)
    {
        string file = _files.Write("leds.json", Run($"show {flags} --pixels 3 --print-config").Succeeds().Output);
        string text = Run($"timing {flags} --pixels 3").Succeeds().Text;
        Assert.Contains($": {flags[^1]} slots", text);
        Assert.Equal(text, Run("timing --config", file).Succeeds().Text);
    }

    [Theory]
    [InlineData("pi4", "/dev/spidev1.0", 1)]
    [InlineData("pi5", "/dev/spidev1.0", 1)]
    [InlineData("pi4", "/dev/spidev3.0", 3)]
    public void Timing_plans_for_the_bus_that_the_device_names(string board, string device, int bus)
    {
        string file = Write($$"""{ "chip": "ws2812b", "pixels": 3, "board": "{{board}}", "device": "{{device}}" }""");
        ToolRun timing = Run("timing --config", file).Succeeds();
        Assert.Equal(Run($"timing --chip ws2812b --pixels 3 --board {board} --bus {bus}").Text, timing.Text);
        Assert.Contains(timing.Text.Split('\n')[0], Run("show --color red --device terminal --config", file).Text);
    }

    [Fact]
    public void Timing_refuses_the_boot_EEPROM_as_show_does() => Assert.All(
        ["timing", "show --color red --device terminal"],
        command => Run(
            $"{command} --config",
            Write("""{ "chip": "ws2812b", "pixels": 3, "board": "pi5", "device": "/dev/spidev10.0" }"""))
            .IsRefused("boot EEPROM"));

    [Theory]
    [InlineData("timing")]
    [InlineData("encode --color red")]
    [InlineData("show --color red")]
    public void Planning_works_where_opening_would_be_refused_and_says_so(string command) =>
        Assert.Contains("refuse", Run($"{command} --chip ws2812b --pixels 3 --board pi4 --bus 1").Succeeds().Error);

    [Theory]
    [InlineData("--pixels 4 --shift 3", "1 2 3 0")]
    [InlineData("--pixels 3 --mirror", "0+5 1+4 2-3")]
    [InlineData("--pixels 2 --spacing 1 --skip-end 2", "0 2")]
    [InlineData("--pixels 4 --shift 3 --lanes 2", "1 2 3 0")]
    [InlineData("--pixels 4 --shift 0 --lanes 2", "0 1 2 3")]
    [InlineData("--mirror --spacing 1 --skip-end 1 --lanes 5,4", "0+6 2+4")]
    [InlineData("--size 4x1 --matrix 2x1 --x 2", ". . 0 1")]
    public void The_place_keys_of_one_strip_are_flags(string flags, string ledOfEachPixel) =>
        Assert.Equal($"{ledOfEachPixel}\n", Run($"map {flags}").Succeeds().Text);

    [Theory]
    [InlineData("--device dpi --pixels 6", "GPIO18      12\n     1       3  GPIO19      35\n")]
    [InlineData("--device pio --pixels 6", "outputs[1] on pio: 3 LEDs")]
    public void A_list_of_pins_gives_a_lane_on_each(string port, string text) =>
        Assert.Contains(text, Run($"timing --chip ws2812b {port} --gpio 18,19").Succeeds().Text);

    public void Dispose() => _files.Dispose();

    /// <summary>Warnings name flags in one run and keys in the other.</summary>
    private static string WithoutWarnings(ToolRun run) => string.Join(
        '\n',
        from line in run.Text.Split('\n')
        where !line.StartsWith("Warning:", StringComparison.Ordinal)
        select line.StartsWith('{') ? line[..line.IndexOf("\"warnings\"", StringComparison.Ordinal)] : line);

    private static ToolRun Run(string command, params string[] more) => ToolRun.Of(
        [],
        host => (host with { Time = new JumpingTime() }).On(new(new FakeLinux(), new FakeFtdi().CreateContext)),
        command,
        more);

    private string Write(string json) => _files.Write("leds.json", Encoding.UTF8.GetBytes(json));
}
