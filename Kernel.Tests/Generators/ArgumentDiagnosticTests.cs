using Microsoft.CodeAnalysis;

namespace Apa10x.Tests.Generators;

/// <summary>Each mistake in an attribute has its id, its place and its cure.</summary>
public class ArgumentDiagnosticTests
{
    [Theory]
    [InlineData("Chip.Apa102", "APA002", "Use [ClockedEncoder]")]
    [InlineData("Chip.P9813", "APA002", "Use [ClockedEncoder]")]
    [InlineData(
        "Chip.Apa104, ClockHz = 3_000_000",
        "APA003",
        "T0L is 666.7 ns, outside 700-1000 ns. The nearest clocks that work: 2.1053-2.8571 MHz")]
    [InlineData("Chip.Ws2811, Slots = 3", "APA003", "No clock works with that length")]
    [InlineData("Chip.Apa104, ClockHz = int.MaxValue", "APA003", "nearest clocks")]
    [InlineData("Chip.Apa104, ClockHz = 1", "APA003", "nearest clocks")]
    [InlineData("Chip.Apa104, ClockHz = 2_400_000, T1LMinNs = 600", "APA005", "T1L window (600-550 ns) is impossible")]
    [InlineData("Chip.Apa104, T0HMaxNs = int.MaxValue", "APA005", "runs into T1H")]
    [InlineData("Chip.Apa104, PeriodMinNs = int.MinValue", "APA005", "impossible")]
    [InlineData("(Chip)99", "APA006", "Use a named value")]
    [InlineData("Chip.Apa104, ClockHz = -5", "APA006", "ClockHz is -5")]
    [InlineData("Chip.Apa104, Slots = 0", "APA006", "from 3 to 8.")]
    [InlineData("Chip.Apa104, Order = (ColorOrder)(-1)", "APA006", "named ColorOrder")]
    [InlineData("Chip.Apa104, ResetMicroseconds = int.MaxValue", "APA006", "from 50 to")]
    [InlineData("Chip.Apa104, One = null, Zero = \"010\"", "APA006", "such as 1000 and 1110")]
    [InlineData("Chip.Apa104, Channels = \"wrgb\"", "APA006", "names 4 channels, but apa104 has 3")]
    [InlineData("Chip.Apa104, Channels = \"\"", "APA006", "is not an order")]
    [InlineData("Chip.Ws2814, Channels = \"wrgg\"", "APA006", "at most once each")]
    [InlineData("Chip.Ws2814, Order = ColorOrder.Grb, Channels = \"wrgb\"", "APA006", "Leave one out")]
    [InlineData("Chip.Ws2814, Gain = 0", "APA006", "only for a chip with current gains")]
    [InlineData("Chip.Tm1814, Gain = 64", "APA006", "from 0 to 63.")]
    [InlineData("Chip.Apa104, One = \"1100\", Zero = \"1000\"", "APA007", "set AcceptTimingViolations")]
    public void The_last_argument_of_a_one_wire_encoder(string arguments, string id, string words) =>
        Run($"OneWireEncoder({arguments})").AssertRefuses(id, arguments.Split(", ")[^1], words);

    [Theory]
    [InlineData("Chip.Ws2812b", "APA016", "Use [OneWireEncoder]")]
    [InlineData("chip: (Chip)(-1)", "APA006", "Use a named value")]
    [InlineData("Chip.P9813, ClockHz = 16_000_000", "APA006", "from 1 to 15000000.")]
    [InlineData("Chip.Hd108, Gain = -1", "APA006", "from 0 to 31.")]
    [InlineData("Chip.Hd108, Level = 1", "APA006", "only for the APA102 family")]
    [InlineData("Chip.Sk9822, Level = 32", "APA006", "from 0 to 31.")]
    [InlineData("Chip.Sk9822, Gain = 3", "APA006", "only for a chip with current gains")]
    public void The_last_argument_of_a_clocked_encoder(string arguments, string id, string words) =>
        Run($"ClockedEncoder({arguments})").AssertRefuses(id, arguments.Split(", ")[^1], words);

    [Fact]
    public void A_fast_clock_gets_the_run_time_encoders_warning()
    {
        string warning = Assert.Single(new LedEncoder(Chip.Apa102, new() { ClockHz = 30_000_000 }).Warnings);
        GeneratorRun run = Run("ClockedEncoder(Chip.Apa102, ClockHz = 30_000_000)");
        Assert.Equal(DiagnosticSeverity.Warning, run.AssertReports("APA018", "ClockHz = 30_000_000", warning).Severity);
        Assert.Single(run.Files);
        Assert.Empty(Run("ClockedEncoder(Chip.Apa102, ClockHz = 8_000_000)").Reports);
    }

    [Theory]
    [InlineData("ClockHz = 2_850_000", "APA004", DiagnosticSeverity.Warning, "1.8 ns of margin")]
    [InlineData(
        "Zero = \"1000\", One = \"1100\", AcceptTimingViolations = true",
        "APA008",
        DiagnosticSeverity.Info,
        "T0L is 1250 ns")]
    public void A_risk_is_reported_and_the_class_filled(
        string arguments, string id, DiagnosticSeverity severity, string words)
    {
        GeneratorRun run = Run($"OneWireEncoder(Chip.Apa104, {arguments})");
        Assert.Equal(severity, run.AssertReports(id, arguments.Split(", ")[^1], words).Severity);
        Assert.Single(run.Files);
    }

    [Theory]
    [InlineData("Chip.Apa104, ClockHz = Other.ClockHz")]
    [InlineData("Chip.Apa104, ClockHz = (2 * Other.ClockHz) + 1")]
    [InlineData("Chip.Apa104, ClockHz = Own.Relayed")]
    [InlineData("Chip.Apa104, ResetMicroseconds = ClockHz / 10_000")]
    [InlineData("Chip.Apa104, Channels = Own.RelayedText")]
    [InlineData("Chip.Apa104, Invert = Other.ClockHz > 0")]
    [InlineData("(Chip)(Other.ClockHz * 0)")]
    [InlineData("FromAnotherGenerator.Chip")]
    public void An_argument_that_only_generated_code_could_give(string arguments)
    {
        GeneratorRun run = GeneratorHost.Default.Run($$"""
            [OneWireEncoder({{arguments}})] partial class E;
            [ClockedEncoder(Chip.Ws2801)] partial class Other;
            class Own
            {
                public const int Relayed = Other.ClockHz;
                public const string RelayedText = FromAnotherGenerator.Text;
            }
            """);
        run.AssertReports("APA010", arguments.Split(", ")[^1], "Give the value itself");
        Assert.StartsWith("Other.", Assert.Single(run.Files).HintName);
    }

    [Fact]
    public void Constants_of_the_users_and_of_compiled_encoders_are_seen()
    {
        GeneratorRun run = GeneratorHost.Default.Run("""
            [OneWireEncoder(Own, ClockHz = 2 * Apa104Encoder.ClockHz, Channels = Letters, Zero = null)]
            partial class E { const Chip Own = Chip.Apa104; const string Letters = "b" + "rg"; }
            """);
        Assert.Empty(run.Reports);
        Assert.Contains("apa104 at 4.8 MHz, BRG order", run.Text);
    }

    private static GeneratorRun Run(string attribute) => GeneratorHost.Default.Run($"[{attribute}] partial class E;");
}
