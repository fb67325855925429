using System.Text;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Captures;

/// <summary>Captures that do not state their sample rate.</summary>
public class SampleRateTests
{
    private const string Logic1Header = "$timescale 1 ns $end\n$var wire 1 ! Channel_0 $end\n$enddefinitions $end\n";

    private static readonly byte[] s_wire = Sample.Bytes(12);

    /// <summary>Senders inside their chip's windows, most with a bit that is a whole number of samples.</summary>
    public static TheoryData<string, double, double, double> Senders => new()
    {
        { "ws2812b", 350, 700, 1250 },
        { "ws2812b", 416.67, 833.33, 1250 },
        { "ws2812b", 260, 940, 1250 },
        { "ws2812b", 290, 660, 1200 },
        { "ws2812", 350, 700, 1263 },
        { "ws2812b-v5", 312.5, 625, 1250 },
        { "ws2813", 333.33, 1000, 1333.33 },
        { "sk6812", 390, 610, 1250 },
    };

    [Theory]
    [MemberData(nameof(Senders))]
    public void A_good_wire_has_no_violation_and_is_right_or_gets_a_warning(
        string chip, double zeroNs, double oneNs, double periodNs)
    {
        double[] rates = [4, 5, 6.25, 8, 10, 12, 16, 20, 24, 25, 50, 100];
        double[] phases = [7, 130];
        foreach ((double megahertz, double phaseNs) in rates.SelectMany(_ => phases, (rate, phase) => (rate, phase)))
        {
            double[] edges = Capture.Sampled(Capture.Edges(s_wire, zeroNs, oneNs, periodNs, 4e5 + phaseNs), megahertz);
            string vcd = Logic1Header + Capture.Changes(edges, sampleNs: 1e-3);
            string csv = "Time [s],A\n" + Exports.Rows(edges);
            foreach (ToolRun run in (ToolRun[])[Decode(vcd, chip), Decode(csv, chip)])
            {
                bool isRight = run.Text.Contains(Convert.ToHexStringLower(s_wire));
                bool isHonest = isRight || run.Error.Contains("bits may be wrong");
                Assert.True(run.ExitCode == 0 && isHonest, $"{megahertz} MHz, phase {phaseNs}: {run.Error}");
            }
        }
    }

    [Theory]
    [InlineData(Logic1Header)]
    [InlineData(Capture.Header)]
    public void The_grid_alone_gives_the_rate(string header)
    {
        // At 8 MHz every one measures 625 ns, which is under its window.
        ToolRun fine = Decode(header + Capture.Changes(Capture.Edges(s_wire, 250, 625, 1250, startNs: 1_000_125)));
        Assert.Contains("allowing 125 ns for sampling, since the time stamps lie on the grid of 8MHz", fine.Error);
        Assert.Contains(Convert.ToHexStringLower(s_wire), fine.Succeeds().Text);

        // At 4 MHz they measure 500 ns, as a zero may.
        string coarse = header + Capture.Changes(Capture.Edges(s_wire, 250, 500, 1250, startNs: 1_000_250));
        string warning = Decode(coarse, "ws2812b --sample-rate 4MHz").Error.Split('\n')[0];
        Assert.Contains("bits may be wrong", warning);
        Assert.StartsWith(warning, Decode(coarse).Error);
    }

    [Theory]
    [InlineData("$version apa10x $end\n" + Logic1Header)]
    [InlineData("$version Icarus Verilog $end\n" + Capture.Header)]
    [InlineData("$timescale 1 ns $end\n$var reg 1 ! out $end\n$enddefinitions $end\n")]
    public void The_times_of_a_simulator_are_exact(string header) =>
        Assert.Equal(1, Decode(header + Capture.Changes(Capture.Edges(s_wire, 250, 625, 1250)), "apa104").ExitCode);

    [Fact]
    public void Round_figures_of_unknown_origin_are_exact_but_get_a_hint()
    {
        ToolRun run = Decode(Capture.Header + Capture.Changes(Capture.Edges(s_wire, 200, 800, 1200)));
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("--sample-rate 5MHz fits the time stamps", run.Error);
    }

    [Fact]
    public void A_grid_excuses_less_than_a_whole_sample() => Assert.Contains(
        "T0H is 200 ns", Decode(Logic1Header + Capture.Changes(Capture.Edges(s_wire, 200, 800, 1150)), "apa104").Text);

    [Fact]
    public void A_capture_that_is_far_too_slow_says_so()
    {
        string csv = "Time [s],A\n" + Exports.Rows(Capture.Sampled(Capture.Edges(s_wire, 510, 740), megahertz: 2));
        Assert.Contains("with samples 500 ns apart", Decode(csv).Error);
    }

    [Fact]
    public void A_busy_signal_does_not_hide_the_sampling_of_the_strip()
    {
        string header = Logic1Header.Replace("$enddef", "$var wire 1 % Channel_1 $end\n$enddef");
        string busy = string.Concat(Enumerable.Range(0, 70_000).Select(i => $"#{125 * i} {i % 2}%\n"));
        string strip = Capture.Changes(Capture.Edges(s_wire, 250, 625, 1250, startNs: 10_000_125))["#0 0!\n".Length..];
        ToolRun run = Decode(header + busy + strip, "ws2812b --signal Channel_0");
        Assert.Contains("allowing 125 ns", run.Succeeds().Error);
    }

    private static ToolRun Decode(string file, string chip = "ws2812b") =>
        ToolRun.Of(Encoding.UTF8.GetBytes(file), $"decode --input - --json --chip {chip}");
}
