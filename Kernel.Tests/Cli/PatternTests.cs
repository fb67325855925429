using Apa10x.Cli.Input;
using Apa10x.Simulation;

namespace Apa10x.Tests.Cli;

/// <summary>The patterns for counting, as the LEDs of each output show them along the wire.</summary>
public class PatternTests
{
    [Theory]
    [InlineData("""{ "pixels": 7, "reverse": true }""", "RGGBBB.")]
    [InlineData("""{ "pixels": 7, "reverse": true, "skip": 2 }""", "..RGGBBB.")]
    [InlineData("""{ "outputs": [{ "pixels": 7 }, { "pixels": 6, "reverse": true }] }""", "RGGBBB. RGGBBB")]
    [InlineData("""{ "matrix": "3x4", "columns": true, "outputs": [{ "pixels": 6 }, {}] }""", "RGGBBB RGGBBB")]
    [InlineData("""{ "segments": [{ "pixels": 2, "reverse": true }, { "pixels": 5, "reverse": true }] }""", "RGGBBB.")]
    [InlineData("""{ "outputs": [{ "pixels": 7 }, { "pixels": 2 }] }""", "RRRRRRR RR")]
    public void The_colour_test_lights_the_first_LEDs_of_each_output(string json, string expected) =>
        Assert.Equal(expected, Show(Pattern.Rgb, json));

    [Theory]
    [InlineData("""{ "pixels": 11, "reverse": true }""", "----G----RY")]
    [InlineData("""{ "outputs": [{ "pixels": 3 }, { "pixels": 7, "reverse": true }] }""", "--Y ----G-Y")]
    public void The_ruler_counts_each_output_from_its_own_start(string json, string expected) =>
        Assert.Equal(expected, Show(Pattern.Ruler, json));

    private static string Show(Pattern pattern, string json)
    {
        LedSettings settings = LedSettings.Parse($$"""{ "chip": "ws2812b", {{json[1..]}}""");
        using LedController leds = LedController.Simulate(settings);
        using FrameSource source = PatternSource.Create(pattern, new(leds.Info.PixelCount, 1, false), 30, leds.Info);
        leds.Show(source.Frames.First().Pixels, PixelFormat.Rgb);
        leds.Flush(Timeout.InfiniteTimeSpan);
        return string.Join(
            ' ', leds.Outputs.Select(output => string.Concat(output.Simulation!.Pixels.Select(Name))));
    }

    private static char Name(SimulatedPixel color) => (color.R, color.G, color.B) switch
    {
        (255, 255, 0) => 'Y',
        (255, 0, 0) => 'R',
        (0, 255, 0) => 'G',
        (0, 0, 255) => 'B',
        (0, 0, 0) => '.',
        _ => '-',
    };
}
