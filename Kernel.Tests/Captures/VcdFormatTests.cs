using System.Text;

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
    private static readonly string s_simulatorDump =
        SimulatorHeader + Capture.Changes(s_edges, tickNs: 0.001, format: "#{0}\nb{1} !!\nb1{1}1 #\n");

    [Theory]
    [InlineData("10 ns", 10)]
    [InlineData("1ns", 1)]
    [InlineData("100 ps", 0.1)]
    [InlineData("1 fs", 1e-6)]
    [InlineData("0.05 us", 50)]
    public void Any_timescale_is_read(string timescale, double tickNs) => Capture.AssertClean(
        s_wire, Capture.Decode(Capture.Header.Replace("1 ns", timescale) + Capture.Changes(s_edges, tickNs)));

    [Theory]
    [InlineData("\r\n", "utf-8")]
    [InlineData("\r", "utf-8")]
    [InlineData("\r\n", "utf-16")]
    [InlineData("\n", "utf-16BE")]
    public void Line_ends_and_byte_order_marks_do_not_matter(string lineEnd, string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] vcd = [.. encoding.Preamble, .. encoding.GetBytes(s_simulatorDump.ReplaceLineEndings(lineEnd))];
        Capture.AssertClean(s_wire, Capture.Decode(vcd));
    }

    [Fact]
    public void Two_moving_signals_are_listed_and_can_be_chosen_by_name()
    {
        string vcd = "META samplerate: 1000000000\n$timescale 1ns $end "
            + "$var wire 1 ! Channel_0 $end $var wire 1 \" Channel 1 $end $enddefinitions $end\n"
            + Capture.Changes(s_edges, format: "#{0}\n{1}!\n{1}\"\n");
        Assert.Contains("--signal from: Channel_0, Channel 1.", Capture.Refusal(vcd));
        Assert.Contains("no 1-bit signal 'D7'", Capture.Refusal(vcd, options: new("D7")));
        Capture.AssertClean(s_wire, Capture.Decode(vcd, options: new("channel 0")));
    }

    [Fact]
    public void Signals_of_one_name_are_told_apart_by_scope()
    {
        Assert.Contains("top.a.out, top.b.out", Capture.Refusal(s_simulatorDump, options: new("out")));
        Capture.AssertClean(s_wire, Capture.Decode(s_simulatorDump, options: new("top.a.out")));
    }

    [Theory]
    [InlineData("bus [7:0]", "bus[2]")]
    [InlineData("bus[0:7]", "bus[5]")]
    [InlineData("bus [8:1]", "top.bus[3]")]
    [InlineData("bus", "BUS [2]")]
    public void A_bit_of_a_bus_is_counted_as_the_bus_was_declared(string declared, string chosen)
    {
        string vcd = $"$timescale 1ns $end $scope module top $end $var wire 8 ! {declared} $end $enddefinitions $end\n"
            + Capture.Changes(s_edges, format: "#{0} b1{1}x1 !\n");
        Capture.AssertClean(s_wire, Capture.Decode(vcd, options: new(chosen)));
        Assert.Contains("no 1-bit signal 'bus[9]'", Capture.Refusal(vcd, new("bus[9]")));
    }

    [Fact]
    public void A_bit_beyond_the_last_64_is_refused() => Assert.Contains(
        "Only the last 64 bits",
        Capture.Refusal("$timescale 1ns $end $var wire 128 ! bus $end $enddefinitions $end", new("bus[64]")));

    [Fact]
    public void A_long_list_of_signals_is_capped_and_starts_with_those_that_move()
    {
        string wires = string.Concat(Enumerable.Range(0, 5000).Select(i => $"$var wire 1 c{i} w{i} $end\n"));
        string changes = "#0 0c4000 0c4001 #1 1c4000 1c4001\n";
        string message = Capture.Refusal($"$timescale 1ns $end {wires} $enddefinitions $end {changes}");
        Assert.Contains("from: w4000, w4001, w0, ", message);
        Assert.EndsWith("w13 and 4984 more.", message);
    }

    [Theory]
    [InlineData(Capture.Header + "#10 1!\n#5 0!\n", "Line 5: time goes back")]
    [InlineData(Capture.Header + "#10 1!\r\n\r\n#1x 0!\n", "Line 6: '#1x' is not a time")]
    [InlineData(Capture.Header + "#99999999999999999999\n", "Line 4: '#99999999999999999999' is not a time")]
    [InlineData(Capture.Header + "#1 1?\n", "Line 4: no $var declares the code '?'")]
    [InlineData(
        Capture.Header + "\n\e[2J\n", "Line 5: expected a time such as #100 or a change such as 1!, but found '?[2J'")]
    [InlineData("$timescale 1 parsec $end", "Line 1: '1 parsec' is not a timescale")]
    [InlineData("$var wire 1 ! D0 $end\n$enddefinitions $end\n", "Line 2: there is no $timescale")]
    [InlineData("$timescale 1 ns $end\n$var wire ! $end", "Line 2: this $var is incomplete")]
    [InlineData("$timescale 1 ns $end\n$comment never ends", "Line 2: the file ends inside $comment")]
    public void Malformed_input_is_refused_with_its_line(string vcd, string message) =>
        Assert.StartsWith(message, Capture.Refusal(vcd));

    [Theory(Timeout = 120_000)]
    [InlineData(Chip.Ws2812b)]
    [InlineData(Chip.Apa102)]
    [InlineData(Chip.Ws2801)]
    public async Task Mutated_files_neither_crash_nor_hang(Chip chip) => await Task.Run(() =>
    {
        string vcd = chip == Chip.Ws2812b
            ? s_simulatorDump
            : WaveformFileTests.ToVcd(new LedEncoder(chip), Sample.Pixels(2));
        int refused = Mutations.CountRefused<InvalidDataException>(
            Mutations.Of(Encoding.UTF8.GetBytes(vcd), 1000, [.. "09#$b \n"u8]),
            file => Capture.Decode(file, new(ChipInfo.Get(chip))));
        Assert.InRange(refused, 100, 990);
    });
}
