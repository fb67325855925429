using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Apa10x.Cli;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Timing;

/// <summary>No message contradicts itself through rounding, and a printed clock works when it is typed back.</summary>
public partial class PrintedNumberTests
{
    [Theory]
    [InlineData(416.666, "416.7")]
    [InlineData(300.0, "300")]
    [InlineData(300.004, "300")]
    [InlineData(299.96, "299.96")]
    [InlineData(600.0004, "600.0004")]
    [InlineData(600.0000000000001, "600.0000000000001")]
    public void A_time_gets_the_digits_that_keep_it_on_its_side_of_a_window(double nanoseconds, string text) =>
        Assert.Equal(text, Digits.Against(nanoseconds, new TimingWindow(300, 600)));

    [Theory]
    [InlineData(29.99, "29.9")]
    [InlineData(30, "30.0")]
    [InlineData(0.0199, "0.019")]
    public void An_upper_limit_is_rounded_down(double limit, string text) => Assert.Equal(text, Digits.AtMost(limit));

    [Fact]
    public void One_hertz_too_many_shows_in_the_clock_the_pulse_and_the_margin()
    {
        const string Command = "timing --chip ws2812b --clock 3333334";
        string[] parts = ["fit at 3.333334 MHz", "T1L is 299.9999 ns, outside 300-600 ns", "-3.3333 MHz"];
        Assert.All(parts, ToolRun.Of(Command).IsRefused);

        string accepted = ToolRun.Of($"{Command} --symbols 1000/1110 --accept-violations").Succeeds().Text;
        Assert.Contains("margin -0.0001 ns", accepted);
        Assert.Matches(@"T1L +299\.9999 ns +300-600 ns +-0\.0001 ns +violation", accepted);
    }

    [Fact]
    public void A_margin_just_under_the_safe_one_is_not_printed_as_safe()
    {
        ToolRun run = ToolRun.Of("timing --chip apa104 --slots 3 --clock 2758700").Succeeds();
        Assert.Contains("margin 24.98 ns", run.Text);
        Assert.Contains("leaves only 24.98 ns", run.Error);
    }

    [Theory]
    [MemberData(nameof(Sample.OneWireChips), MemberType = typeof(Sample))]
    public void Every_listed_clock_works_with_its_symbols(Chip chip)
    {
        string command = $"timing --chip {ChipInfo.Get(chip)}";
        string text = ToolRun.Of(command).Succeeds().Text;
        CheckListedClocks(text, ToolRun.Of($"{command} --json").Text, ChipInfo.Get(chip).Timing!);
    }

    [Theory]
    [InlineData(29_999)]
    [InlineData(30_000)]
    public void Ranges_under_100_Hz_wide_list_only_clocks_that_work(int shortestOne)
    {
        // With the longer one, 100/110 fits only at 66,666.67 Hz, which cannot be typed.
        OneWireTiming timing = new(new(1, 15_000), new(shortestOne, 30_000), new(1, 90_000), new(1, 90_000), 100);
        string command = $"timing --chip apa104 --t0h 1-15000 --t1h {shortestOne}-30000 --t0l 1-90000 --t1l 1-90000 "
            + "--period 1-999999 --min-reset 100";
        CheckListedClocks(ToolRun.Of(command).Succeeds().Text, ToolRun.Of($"{command} --json").Text, timing);
    }

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Every_clock_that_a_refusal_offers_works_on_the_same_port(Chip chip)
    {
        IEnumerable<ISpiProfile?> boards = Enum.GetValues<SpidevBoard>().Select(board => new SpidevProfile(board));
        foreach (ISpiProfile? port in boards.Append(Ft232HPort.DefaultProfile).Append(null))
        {
            SpiClock Run(int hertz) => new LedEncoder(chip, new() { ClockHz = hertz }, port).Clock;
            foreach (int hertz in (int[])[300_000, 1_900_000, 3_000_000, 4_400_000, 29_000_000, 100_000_000])
            {
                if (Record.Exception(() => Run(hertz)) is TimingException refusal)
                {
                    Assert.All(FindOfferedClocks(refusal.Message), offer => Assert.InRange(Type(Run(offer)), 1, offer));
                }
                else
                {
                    Assert.Equal(Run(hertz), Run(Type(Run(hertz))));
                }
            }
        }
    }

    [Fact]
    public void A_board_is_offered_the_clocks_that_it_has()
    {
        ToolRun.Of("timing --chip apa104 --board ft232h --clock 3MHz")
            .IsRefused("The nearest clocks that work: 2.5 MHz (100/110) and 3.333334 MHz (1000/1110).");
        ToolRun.Of("timing --chip apa104 --board ft232h --clock 3.333334MHz").Succeeds();
    }

    private static int Type(SpiClock clock) => ValueParser.Hertz(clock.ToString());

    private static void CheckListedClocks(string text, string json, OneWireTiming timing)
    {
        MatchCollection rows = RangeRow().Matches(text);
        JsonArray ranges = JsonNode.Parse(json)!["ranges"]!.AsArray();
        Assert.NotEmpty(rows);
        Assert.Equal(ranges.Count, rows.Count);
        foreach ((Match row, JsonNode? range) in rows.Zip(ranges))
        {
            SymbolPair symbols = SymbolPair.Parse(row.Groups["zero"].Value, row.Groups["one"].Value);
            string[] clocks =
            [
                .. row.Groups["clock"].Captures.Select(capture => $"{capture.Value}MHz"),
                .. ((string[])["minHz", "maxHz", "bestHz"]).Select(name => range![name]!.ToJsonString()),
            ];
            Assert.All(clocks, clock => Assert.True(new Waveform(timing, new(ValueParser.Hertz(clock)), symbols).Fits));
        }
    }

    private static int[] FindOfferedClocks(string refusal)
    {
        Match offers = Offers().Match(refusal);
        Assert.True(offers.Success || refusal.Contains("which cannot be had here"), refusal);
        return
        [
            .. from clock in Megahertz().Matches(offers.Value)
               from number in clock.Groups["number"].Captures
               select ValueParser.Hertz($"{number.Value}MHz"),
        ];
    }

    [GeneratedRegex(@"(?<zero>1+0+) +(?<one>1+0+) +(?<clock>[\d.]+)-(?<clock>[\d.]+) .* at (?<clock>[\d.]+)")]
    private static partial Regex RangeRow();

    [GeneratedRegex(@"clocks that work: .*|takes at most \S+ MHz")]
    private static partial Regex Offers();

    [GeneratedRegex(@"((?<number>[\d.]+)-)?(?<number>[\d.]+) MHz")]
    private static partial Regex Megahertz();
}
