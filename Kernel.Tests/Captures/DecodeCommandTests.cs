using System.Text;
using System.Text.Json.Nodes;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Captures;

public class DecodeCommandTests
{
    private const string FourPixels = "  ff0000 00ff00 0000ff 123456\n";

    [Theory]
    [InlineData("ws2812b", "bin", "020103050406")]
    [InlineData("ws2812b", "vcd", "020103050406")]
    [InlineData("apa102", "bin", "ff030201ff060504")]
    [InlineData("apa102", "vcd", "ff030201ff060504")]
    [InlineData("ws2801", "bin", "010203040506")]
    public void Decode_reads_back_what_encode_wrote(string chip, string format, string wire)
    {
        byte[] encoded = ToolRun.Of($"encode --chip {chip} --color 010203,040506 --format {format}").Succeeds().Output;
        string clock = format == "bin" ? "--clock 2.4MHz" : "";
        ToolRun run = ToolRun.Of(encoded, $"decode --chip {chip} --input - --json {clock}").Succeeds();
        JsonNode frame = JsonNode.Parse(run.Text)!;
        Assert.Equal((wire, false), ((string?)frame["wire"], (bool)frame["partial"]!));
        Assert.Equal("""["010203","040506"]""", frame["pixels"]!.ToJsonString());
        Assert.Equal("[]", frame["violations"]!.ToJsonString());
    }

    [Theory]
    [InlineData("saleae2-digital.csv")]
    [InlineData("saleae2-digital_0.bin")]
    public void Logic_2s_exports_are_read_whatever_the_clock(string name) => Assert.Equal(
        $"frame 0 at 1.000 ms: 4 pixels\n{FourPixels}frame 1 at 1.520 ms: 4 pixels\n{FourPixels}",
        DecodeFile(name, "--clock 2.4MHz").Succeeds().Text);

    [Fact]
    public void Logic_1s_sampling_is_no_violation() =>
        Assert.EndsWith(FourPixels, DecodeFile("logic1-8mhz-false-violations.vcd").Succeeds().Text);

    [Fact]
    public void Ones_that_were_sampled_as_zeros_get_a_warning() =>
        Assert.Contains("33 bits may be wrong: with samples 250 ns apart", DecodeFile("logic1-4mhz-black.vcd").Error);

    [Fact]
    public void A_bit_of_a_bus_can_be_chosen()
    {
        Assert.Contains("  ff0000\n", DecodeFile("vcd-bus-bit.vcd", "--signal uo_out[0]").Succeeds().Text);
        DecodeFile("vcd-bus-bit.vcd").IsRefused("from: uo_out [7:0]. Name a bit of a bus as in 'uo_out[0]'.");
    }

    [Fact]
    public void Violations_make_the_exit_code_1_and_equal_ones_are_one_line()
    {
        const string Command = "decode --chip apa104 --input - --clock 3MHz";
        byte[] frame = Reference.OneWireFrame([0, 0, 1]);
        ToolRun run = ToolRun.Of(frame, Command);
        Assert.Equal(1, run.ExitCode);
        Assert.Equal(
            "  violation in frame 0, pixel 0, bit 0, at 240.333 µs: T0L is 666.7 ns, outside 700-1000 ns "
                + "(23 times, the last at pixel 0, bit 22)",
            Assert.Single(run.Text.Split('\n'), line => line.Contains("violation")));

        JsonArray violations = JsonNode.Parse(ToolRun.Of(frame, Command, "--json").Text)!["violations"]!.AsArray();
        Assert.Equal((23, 262_333), (violations.Count, (int)violations[^1]!["timeNs"]!));
    }

    [Fact]
    public void A_flood_of_violations_is_capped_and_counted()
    {
        // Each zero is too short by another amount, and one late bit has a fault of another kind.
        double[] edges = Capture.Edges(new byte[6], zeroNs: 200, periodNs: 1000);
        Enumerable.Range(0, 48).ToList().ForEach(bit => edges[(2 * bit) + 1] -= bit);
        edges[94] += 300;
        edges[95] += 300;
        string[] lines = Decode(Capture.Header + Capture.Changes(edges), "ws2812b").Text.Split('\n')[2..^1];

        Assert.Equal([true, true, true, false], lines[..^1].Select(line => line.Contains("T0H")));
        Assert.Equal("  and 45 more violations", lines[^1]);
    }

    [Fact]
    public void A_group_is_not_said_to_end_where_the_kept_violations_do() => Assert.EndsWith(
        "(1000 times up to pixel 41)\n  and 1399 more violations\n",
        ToolRun.Of(Reference.OneWireFrame(new byte[300]), "decode --chip apa104 --input - --clock 3MHz").Text);

    [Theory]
    [InlineData("2.4MHz", 0)]
    [InlineData("3MHz", 1)]
    public void A_closed_pipe_is_quiet_but_hides_no_violation(string clock, int exitCode)
    {
        ToolRun run = ToolRun.Of(
            Reference.OneWireFrame(new byte[900]),
            host => host with { Output = new ClosedPipe() },
            $"decode --chip apa104 --input - --clock {clock}");
        Assert.Equal((exitCode, ""), (run.ExitCode, run.Error));
    }

    [Theory]
    [InlineData("pi4")]
    [InlineData("pi5")]
    public void A_board_gives_decode_the_clock_that_encode_picked(string board)
    {
        byte[] encoded = ToolRun.Of($"encode --chip apa104 --color 123456 --board {board} --output -").Output;
        ToolRun run = ToolRun.Of(encoded, $"decode --chip apa104 --input - --board {board}");
        Assert.Contains("123456", run.Succeeds().Text);
    }

    [Theory]
    [InlineData("ws2812b", 400, 800, 1263, 4, false)]
    [InlineData("ws2812", 350, 700, 1263, 4, true)]
    [InlineData("ws2812", 350, 700, 1263, 20, false)]
    [InlineData("ws2812b-v5", 312, 625, 1250, 4, true)]
    public void Bits_are_right_or_the_sampling_gets_a_warning(
        string chip, double zeroNs, double oneNs, double periodNs, int megahertz, bool warns)
    {
        byte[] wire = Sample.Bytes(48);
        double[] edges = Capture.Edges(wire, zeroNs, oneNs, periodNs, startNs: 400_010);
        string vcd = Capture.Header + Capture.Changes(edges, sampleNs: 1000.0 / megahertz, tailNs: 400_000);
        ToolRun run = Decode(vcd, $"{chip} --json --sample-rate {megahertz}MHz").Succeeds();
        Assert.Equal(warns, run.Error.Contains("bits may be wrong"));
        Assert.Equal(!warns, run.Text.Contains(Convert.ToHexStringLower(wire)));
    }

    [Fact]
    public void A_later_frame_can_clear_the_doubt_about_an_earlier_one()
    {
        static string Warnings(double[] edges)
        {
            string vcd = Capture.Header + Capture.Changes(edges, sampleNs: 250);
            return Decode(vcd, "ws2812b --sample-rate 4MHz").Succeeds().Error;
        }

        // The zeros measure 250 or 500 ns, and 500 could be a one until ones of 750 and 1,000 ns have been seen.
        double[] black = Capture.Edges(new byte[48], 400, 800, 1263);
        double[] colored = Capture.Edges(Sample.Bytes(48), 400, 800, 1263, startNs: 1e6);
        Assert.Contains("bits may be wrong", Warnings(black));
        Assert.DoesNotContain("bits may be wrong", Warnings([.. black, .. colored]));
    }

    [Fact]
    public void Input_that_gives_no_frame_is_a_failure()
    {
        ToolRun.Of(Reference.OneWireFrame([1, 2, 3]), "decode --chip apa104 --input -").IsRefused("give their --clock");
        Decode(Capture.Header + "#0 0!\n#9\n", "apa104").IsRefused("No frame was found");
        Decode("Time [s],Channel 0\r\n0.0,1\r\n", "apa102").IsRefused("needs a clock signal too");
        Decode(Capture.Header + "junk\n", "apa104").IsRefused("Line 4:");
        Decode("00 00 00 00\nFF 00 00 FF\n", "apa102 --clock 4MHz").IsRefused("is text");
    }

    private static ToolRun Decode(string text, string chipAndOptions) =>
        ToolRun.Of(Encoding.UTF8.GetBytes(text), $"decode --input - --chip {chipAndOptions}");

    private static ToolRun DecodeFile(string name, string options = "") => ToolRun.Of(
        $"decode --chip ws2812b {options} --input",
        Path.Combine(Workspace.Repository, "Kernel.Tests", "Captures", "Files", name));

    private sealed class ClosedPipe : MemoryStream
    {
        private const int EPIPE = 32;

        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("Broken pipe", EPIPE);
    }
}
