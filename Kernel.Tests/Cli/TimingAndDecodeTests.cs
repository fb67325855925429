using System.Text;
using System.Text.Json.Nodes;
using Apa10x.Tests.Captures;

namespace Apa10x.Tests.Cli;

public class TimingAndDecodeTests
{
    [Theory]
    [InlineData("2400000")]
    [InlineData("2.4MHz")]
    [InlineData("2.4 mhz")]
    [InlineData("2400k")]
    [InlineData("2,4MHz")]
    [InlineData("2.400 MHz")]
    [InlineData("2,400,000 Hz")]
    [InlineData("2_400_000")]
    [InlineData("2.4e6")]
    public void Clocks_are_read_in_every_spelling(string clock)
    {
        JsonNode json = JsonNode.Parse(ToolRun.Of("timing --chip apa104 --json", "--clock", clock).Succeeds().Text)!;
        Assert.Equal((2_400_000, 3, "100", "110"), ((int)json["clockHz"]!, (int)json["slots"]!, (string?)json["zero"], (string?)json["one"]));
        Assert.Equal(116.7, (double)json["marginNs"]!, 1);
    }

    [Theory]
    [InlineData("2.4", "Add a unit, as in 2.4MHz")]
    [InlineData("2,400k", "thousands or decimals")]
    [InlineData("fast", "is not a frequency")]
    [InlineData("9GHz", "out of range")]
    public void An_unclear_clock_is_refused(string clock, string message) => ToolRun.Of($"timing --chip apa104 --clock {clock}").IsRefused(message);

    [Theory]
    [InlineData("--board pi4 --clock 2.4MHz", 2_380_952, 3)]
    [InlineData("--board Pi5", 3_333_333, 4)]
    [InlineData("--board ft232h", 2_500_000, 3)]
    [InlineData("--clock 960,000 --t0h 900-1100 --t1h 1900-2100 --t0l 1900-2100 --t1l 900-1100 --period 1-9999", 960_000, 3)]
    [InlineData("--slots 6", 4_848_485, 6)]
    [InlineData("--clock 3MHz --t0l 600-1000 --t1h 600-950", 3_000_000, 3)]
    public void Timing_gives_the_real_clock(string options, int hertz, int slots)
    {
        JsonNode json = JsonNode.Parse(ToolRun.Of($"timing --chip apa104 --json {options}").Succeeds().Text)!;
        Assert.Equal((hertz, slots), ((int)Math.Round((double)json["clockHz"]!), (int)json["slots"]!));
    }

    [Fact]
    public void Timing_warns_of_a_frame_over_the_default_bufsiz() => Assert.Contains("spidev.bufsiz=12288", ToolRun.Of("timing --chip apa104 --board pi4 --pixels 1024").Succeeds().Error);

    [Fact]
    public Task Timing_text_snapshot() => Verify(ToolRun.Of("timing --chip apa104 --pixels 1024").Succeeds().Text);

    [Theory]
    [InlineData("ws2812b", "bin", "020103050406")]
    [InlineData("ws2812b", "vcd", "020103050406")]
    [InlineData("apa102", "bin", "ff030201ff060504")]
    [InlineData("apa102", "vcd", "ff030201ff060504")]
    [InlineData("ws2801", "bin", "010203040506")]
    public void Decode_reads_back_what_encode_wrote(string chip, string format, string wire)
    {
        byte[] encoded = ToolRun.Of($"encode --chip {chip} --color 010203,040506 --format {format}").Succeeds().Output;
        JsonNode frame = JsonNode.Parse(ToolRun.Of(encoded, $"decode --chip {chip} --input - --json {(format == "bin" ? "--clock 2.4MHz" : "")}").Succeeds().Text)!;
        Assert.Equal((wire, false), ((string?)frame["wire"], (bool)frame["partial"]!));
        Assert.Equal(("""["010203","040506"]""", "[]"), (frame["pixels"]!.ToJsonString(), frame["violations"]!.ToJsonString()));
    }

    [Fact]
    public void Violations_make_the_exit_code_1()
    {
        ToolRun run = ToolRun.Of(Reference.OneWireFrame([0, 0, 1]), "decode --chip apa104 --input - --clock 3MHz");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("pixel 0, bit 22, at 262.333 µs: T0L is 666.7 ns, outside 700-1000 ns", run.Text);
    }

    [Theory]
    [InlineData("2.4MHz", 0)]
    [InlineData("3MHz", 1)]
    public void A_closed_pipe_is_quiet_but_hides_no_violation(string clock, int exitCode)
    {
        ToolRun run = ToolRun.Of(Reference.OneWireFrame(new byte[900]), host => host with { Output = new ClosedPipe() }, $"decode --chip apa104 --input - --clock {clock}");
        Assert.Equal((exitCode, ""), (run.ExitCode, run.Error));
    }

    [Theory]
    [InlineData("pi4")]
    [InlineData("pi5")]
    public void A_board_gives_decode_the_clock_that_encode_picked(string board)
    {
        byte[] encoded = ToolRun.Of($"encode --chip apa104 --color 123456 --board {board} --output -").Output;
        Assert.Contains("123456", ToolRun.Of(encoded, $"decode --chip apa104 --input - --board {board}").Succeeds().Text);
    }

    [Theory]
    [InlineData("ws2812b", 400, 800, 1263, 4, false)]
    [InlineData("ws2812", 350, 700, 1263, 4, true)]
    [InlineData("ws2812", 350, 700, 1263, 20, false)]
    [InlineData("ws2812b-v5", 312, 625, 1250, 4, true)]
    public void Bits_are_right_or_the_sampling_gets_a_warning(string chip, double zeroNs, double oneNs, double periodNs, int megahertz, bool warns)
    {
        byte[] wire = Sample.Bytes(48);
        string vcd = Capture.Header + Capture.Changes(Capture.Edges(wire, zeroNs, oneNs, periodNs, startNs: 400_010), sampleNs: 1000.0 / megahertz, tailNs: 400_000);
        ToolRun run = ToolRun.Of(Encoding.UTF8.GetBytes(vcd), $"decode --chip {chip} --input - --json --sample-rate {megahertz}MHz").Succeeds();
        Assert.Equal((warns, !warns), (run.Error.Contains("bits may be wrong"), run.Text.Contains(Convert.ToHexStringLower(wire))));
    }

    [Fact]
    public void A_later_frame_can_clear_the_doubt_about_an_earlier_one()
    {
        // The zeros measure 250 or 500 ns, and 500 could be a one until ones of 750 and 1,000 ns have been seen.
        double[] black = Capture.Edges(new byte[48], 400, 800, 1263);
        static string Warnings(double[] edges) =>
            ToolRun.Of(Encoding.UTF8.GetBytes(Capture.Header + Capture.Changes(edges, sampleNs: 250)), "decode --chip ws2812b --input - --sample-rate 4MHz").Succeeds().Error;
        Assert.Contains("bits may be wrong", Warnings(black));
        Assert.DoesNotContain("bits may be wrong", Warnings([.. black, .. Capture.Edges(Sample.Bytes(48), 400, 800, 1263, startNs: 1e6)]));
    }

    [Fact]
    public void Input_that_gives_no_frame_is_a_failure()
    {
        ToolRun.Of(Reference.OneWireFrame([1, 2, 3]), "decode --chip apa104 --input -").IsRefused("give their --clock");
        ToolRun.Of(Encoding.UTF8.GetBytes(Capture.Header + "#0 0!\n#9\n"), "decode --chip apa104 --input -").IsRefused("No frame was found");
        ToolRun.Of([.. "Time [s],Channel 0\r\n0.0,1\r\n"u8], "decode --chip apa102 --input -").IsRefused("Export the capture as VCD");
        ToolRun.Of(Encoding.UTF8.GetBytes(Capture.Header + "junk\n"), "decode --chip apa104 --input -").IsRefused("Line 4:");

        ToolRun hex = ToolRun.Of([.. "00 00 00 00\nFF 00 00 FF\n"u8], "decode --chip apa102 --input - --clock 4MHz");
        Assert.Equal(2, hex.ExitCode);
        Assert.Contains("No frame was found", hex.Error);
    }

    private sealed class ClosedPipe : MemoryStream
    {
        private const int EPIPE = 32;

        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("Broken pipe", EPIPE);
    }
}
