using System.Text;
using Apa10x.Cli.Captures;
using Apa10x.Cli.Input;
using Apa10x.Simulation;

namespace Apa10x.Tests.Captures;

/// <summary>VCD as different programs write it, and as they should not.</summary>
public class VcdFormatTests
{
    private const string SimulatorHeader = """
        $date
            today
        $end
        $timescale
            1ps
        $end
        $scope module top $end
        $var reg 8 # count [7:0] $end
        $var real 1 $ volts $end
        $scope module a $end
        $var wire 1 !! out $end
        $upscope $end
        $scope module b $end
        $var wire 1 % out $end
        $upscope $end
        $upscope $end
        $enddefinitions $end
        $dumpvars
        bxxxxxxxx #
        r3.3 $
        x!!
        z%
        $end
        $comment in the body $end

        """;

    private static readonly byte[] s_wire = Sample.Bytes(12);
    private static readonly double[] s_edges = Capture.Edges(s_wire);
    private static readonly string s_simulatorDump = SimulatorHeader + Capture.Changes(s_edges, tickNs: 0.001, format: "#{0}\nb{1} !!\nb1{1}1 #\n");

    [Theory]
    [InlineData("10 ns", 10)]
    [InlineData("1ns", 1)]
    [InlineData("100 ps", 0.1)]
    [InlineData("1 fs", 1e-6)]
    [InlineData("0.05 us", 50)]
    public void Any_timescale_is_read(string timescale, double tickNs) =>
        Capture.AssertClean(s_wire, Capture.Decode(Capture.Header.Replace("1 ns", timescale) + Capture.Changes(s_edges, tickNs)));

    [Theory]
    [InlineData("\r\n", "utf-8")]
    [InlineData("\r", "utf-8")]
    [InlineData("\r\n", "utf-16")]
    [InlineData("\n", "utf-16BE")]
    public void Line_ends_and_byte_order_marks_do_not_matter(string lineEnd, string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] vcd = [.. encoding.Preamble, .. encoding.GetBytes(s_simulatorDump.ReplaceLineEndings(lineEnd))];
        Assert.True(VcdReader.IsVcd(vcd.AsSpan(0, VcdReader.SniffLength)));
        Capture.AssertClean(s_wire, Capture.Decode(vcd, new(ChipInfo.Get(Chip.Ws2812b))));
    }

    [Fact]
    public void Two_moving_signals_are_listed_and_can_be_chosen_by_name()
    {
        string vcd = "META samplerate: 1000000000\n$timescale 1ns $end $var wire 1 ! Channel_0 $end $var wire 1 \" Channel 1 $end $enddefinitions $end\n"
            + Capture.Changes(s_edges, format: "#{0}\n{1}!\n{1}\"\n");
        Assert.Contains("--signal from: Channel_0, Channel 1.", Assert.Throws<InvalidDataException>(() => Capture.Decode(vcd)).Message);
        Assert.Contains("no 1-bit signal 'D7'", Assert.Throws<InvalidDataException>(() => Capture.Decode(vcd, options: new("D7"))).Message);
        Capture.AssertClean(s_wire, Capture.Decode(vcd, options: new("channel 0")));
    }

    [Fact]
    public void Signals_of_one_name_are_told_apart_by_scope()
    {
        Assert.Contains("top.a.out, top.b.out", Assert.Throws<InvalidDataException>(() => Capture.Decode(s_simulatorDump, options: new("out"))).Message);
        Capture.AssertClean(s_wire, Capture.Decode(s_simulatorDump, options: new("top.a.out")));
    }

    [Theory]
    [InlineData(Capture.Header + "#10 1!\n#5 0!\n", "Line 5: time goes back")]
    [InlineData(Capture.Header + "#10 1!\r\n\r\n#1x 0!\n", "Line 6: '#1x' is not a time")]
    [InlineData(Capture.Header + "#99999999999999999999\n", "Line 4: '#99999999999999999999' is not a time")]
    [InlineData(Capture.Header + "#1 1?\n", "Line 4: no $var declares the code '?'")]
    [InlineData(Capture.Header + "\n\e[2J\n", "Line 5: expected a time such as #100 or a change such as 1!, but found '?[2J'")]
    [InlineData("$timescale 1 parsec $end", "Line 1: '1 parsec' is not a timescale")]
    [InlineData("$var wire 1 ! D0 $end\n$enddefinitions $end\n", "Line 2: there is no $timescale")]
    [InlineData("$timescale 1 ns $end\n$var wire ! $end", "Line 2: this $var is incomplete")]
    [InlineData("$timescale 1 ns $end\n$comment never ends", "Line 2: the file ends inside $comment")]
    public void Malformed_input_is_refused_with_its_line(string vcd, string message) => Assert.StartsWith(message, Assert.Throws<InvalidDataException>(() => Capture.Decode(vcd)).Message);

    [Theory(Timeout = 120_000)]
    [InlineData(Chip.Ws2812b)]
    [InlineData(Chip.Apa102)]
    [InlineData(Chip.Ws2801)]
    public async Task Mutated_files_neither_crash_nor_hang(Chip chip) => await Task.Run(() =>
    {
        byte[] original = Encoding.UTF8.GetBytes(chip == Chip.Ws2812b ? s_simulatorDump : WaveformFileTests.ToVcd(new LedEncoder(chip), Sample.Pixels(2)));
        var random = new Random(7);
        int refused = 0;
        for (int round = 0; round < 1000; round++)
        {
            byte[] vcd = original;
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(random.Next(2) == 0 ? vcd.Length : Math.Min(vcd.Length, 400));
                int end = Math.Min(vcd.Length, at + random.Next(12));
                vcd = random.Next(5) switch
                {
                    0 => [.. vcd[..at], .. Sample.Bytes(end - at, round), .. vcd[end..]],
                    1 => [.. vcd[..at], .. vcd[end..]],
                    2 => [.. vcd[..end], .. vcd[at..]],
                    3 => [.. vcd[..at], .. random.GetItems("09#$b \n"u8, random.Next(20)), .. vcd[at..]],
                    _ => vcd[..at],
                };
            }

            Exception? error = Record.Exception(() => Capture.Decode(vcd, new(ChipInfo.Get(chip))));
            Assert.True(error is null or InvalidDataException, $"Round {round}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 990);
    });
}
