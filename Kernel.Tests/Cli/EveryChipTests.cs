using System.Text.Json;

namespace Apa10x.Tests.Cli;

/// <summary>Each command with each chip of the catalogue.</summary>
public class EveryChipTests
{
    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void A_rainbow_runs_with_no_violation(Chip chip) => Assert.Contains(
        "3 frames at",
        ToolRun.Of($"show --chip {chip} --pattern rainbow --frames 3 --fps 1000").Succeeds().Text.Split('\n')
            .Single(line => line.EndsWith(", 0 timing violations", StringComparison.Ordinal)));

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Encoded_bytes_decode_to_whole_frames(Chip chip)
    {
        // A value that 5 and 7 bits both keep.
        const string Grey = "101010";
        ChipInfo info = ChipInfo.Get(chip);
        string encode = $"encode --chip {chip} --color {Grey},black --pixels 67 --format bin";
        byte[] frame = ToolRun.Of(encode).Succeeds().Output;
        int frames = info.LatchMicroseconds > 0 ? 1 : 2;
        byte[] capture = [.. Enumerable.Repeat(frame, frames).SelectMany(bytes => bytes)];
        ToolRun run = ToolRun.Of(capture, $"decode --chip {chip} --input - --clock {info.DefaultClockHz}").Succeeds();

        Assert.Contains($"Frames: {frames} (0 partial). Violations: 0.", run.Error);
        Assert.Equal(frames, run.Text.Split($": 67 pixels\n  {Grey}").Length - 1);
    }

    [Theory]
    [InlineData("tm1814", "gain = 07", "~gain = F8", "0: W = 00")]
    [InlineData("ws2816", "0: G hi = 80", "0: R lo = FF")]
    [InlineData("sm16825", "0: C lo = 00", "trailer = 9F")]
    [InlineData("p9813", "11 + ~B + ~G + ~R = F4", "B = 01")]
    public void The_drawing_names_each_byte(string chip, params string[] labels)
    {
        string svg = ToolRun.Of($"encode --chip {chip} --color FF8001 --format svg").Succeeds().Text;
        Assert.All(labels, label => Assert.Contains($">{label}<", svg));
    }

    [Fact]
    public void Sixteen_bits_are_printed_where_they_matter() => Assert.Contains(
        "  000100000000 010000\n",
        ToolRun.Of("show --chip ws2816 --color 010000,red --brightness 1").Succeeds().Text);

    [Fact]
    public void The_catalogue_lists_every_chip_with_its_evidence()
    {
        string text = ToolRun.Of("chips").Succeeds().Text;
        const string Evidence = "(datasheet|second-hand|nominal; .* assumed)";
        Assert.All(ChipInfo.All, chip => Assert.Matches($"(?m)^{chip} .* {Evidence}$", text));
        Assert.Matches("tm1814 +Starts a demo", text);

        using var json = JsonDocument.Parse(ToolRun.Of("chips --json").Succeeds().Text);
        Assert.Equal(54, json.RootElement.GetArrayLength());
        JsonElement tm1814 =
            json.RootElement.EnumerateArray().Single(chip => chip.GetProperty("name").GetString() == "tm1814");
        Assert.Equal(
            [false, false, true, true, true],
            tm1814.GetProperty("windows").EnumerateArray().Select(each => each.GetProperty("assumed").GetBoolean()));
    }

    [Fact]
    public void Pixels_with_their_own_white_keep_it_in_the_tool_as_in_the_library()
    {
        ToolRun run = ToolRun.Of("encode --chip sk6812-rgbw --color 01020304 --extract-white --format bin").Succeeds();
        var encoder = new LedEncoder(Chip.Sk6812Rgbw, new() { ExtractWhite = true });
        Assert.Equal(encoder.Frame([1, 2, 3, 4], PixelFormat.Rgbw), run.Output);
        Assert.Contains("a white of their own", run.Error);
    }
}
