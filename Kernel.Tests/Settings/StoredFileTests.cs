using System.IO.Hashing;
using System.Reflection;
using System.Text.RegularExpressions;
using Apa10x.Simulation;
using Microsoft.Extensions.Time.Testing;

namespace Apa10x.Tests.Settings;

/// <summary>A settings file is a stored format: stored-0.3.0.json keeps its meaning, by every route.</summary>
public class StoredFileTests
{
    private const int Width = 8, Height = 6;

    private static readonly Rgb[] s_picture = Sample.Pixels(Width * Height);

    [Theory]
    [MemberData(nameof(Routes.All), MemberType = typeof(Routes))]
    public void Its_frames_stay(string route)
    {
        List<RecordingPort> ports = [];
        LedSettings settings = Routes.Read(route, File.ReadAllText(Routes.StoredFile));

        // The clock stands still, since the controller repeats a dithered picture as time passes.
        var opener = new LinkOpener(machine: null, _ => AddPort(ports));
        using (var leds = new LedController(settings, opener.Open, new FakeTimeProvider()))
        {
            leds.Show(s_picture);
        }

        // The next test works the pixels of these frames out apart from the settings.
        byte[] frames = [.. ports.SelectMany(port => port.Transfers[^1])];
        Assert.Equal("664653B147012073", Convert.ToHexString(XxHash64.Hash(frames)));
    }

    [Fact]
    public void Each_segment_shows_what_a_strip_with_the_same_options_does()
    {
        MatrixLayout matrix = new(Width, Height)
        {
            Wiring = Wiring.SerpentineColumns,
            Rotation = 180,
            FlipX = true,
            PanelWidth = 4,
            PanelHeight = 3,
            PanelWiring = Wiring.SerpentineRows,
        };
        int[] chain = [.. PixelLayout.FromMatrix(matrix).Indices];
        LedOptions whole = new() { Gamma = 2.2 };
        PowerLimit currents =
            new(60) { RedMilliamps = 16, GreenMilliamps = 11, BlueMilliamps = 15, WhiteMilliamps = 19 };
        SimulatedPixel[] expected =
        [
            .. Show(
                Chip.Ws2812b,
                [PixelLayout.Dark, .. chain[..8].SelectMany(pixel => new[] { pixel, pixel })],
                whole with { Dither = true, PowerLimit = new(100) }),
            .. Show(
                Chip.Ws2812b,
                [.. chain[8..14].Reverse()],
                new() { RedGamma = 1.8, GreenGamma = 1.75, BlueGamma = 1.8, WhiteBalance = new(0xFF, 0xB0, 0xF0) }),
            .. Show(
                Chip.Sk6812Rgbw,
                chain[14..20],
                whole with { ExtractWhite = true, Brightness = 0.5, WhiteStrength = 0.35, PowerLimit = currents }),
            .. Show(
                Chip.Apa102,
                chain[20..30],
                whole with { Level = 20, HighDynamicRange = true, ColorTemperature = 4000 }),
            .. Show(
                Chip.Sm16825,
                chain[30..38],
                whole with { Gain = 0, MatchWhite = true, WhiteTemperature = 3000, ColdWhiteTemperature = 6000 }),
            .. Show(Chip.Sk6813, chain[38..], whole),
        ];

        using var leds = LedController.Simulate(LedSettings.Load(Routes.StoredFile));
        leds.Show(s_picture);
        Assert.True(leds.Flush(Timeout.InfiniteTimeSpan));
        Assert.Equal(expected, leds.Outputs.SelectMany(output => output.Simulation!.Pixels.ToArray()));
        Assert.All(leds.Outputs, output => Assert.Empty(output.Simulation!.Violations));

        double brightest = expected[^10..].Sum(led => Math.Max(led.R, Math.Max(led.G, led.B)));
        Assert.Equal((10 * 2) + (9 * brightest / 255), leds.Outputs[^1].EstimatedMilliamps, tolerance: 1e-6);
    }

    [Fact]
    public void Its_line_settings_reach_the_plan()
    {
        IReadOnlyList<OutputPlan> outputs = InstallationPlan.Create(LedSettings.Load(Routes.StoredFile)).Outputs;
        OneWireTiming own = new(new(200, 400), new(650, 1000), new(800, 5000), new(200, 5000), 200)
        {
            Period = new(1200, 6000),
        };
        LedOptions first = new() { ClockHz = 2_500_000, Slots = 3, ResetMicroseconds = 320, Invert = true };
        LedOptions last = new() { ClockHz = 3_200_000, Symbols = SymbolPair.Parse("1000", "1110"), Timing = own };
        Assert.Equal(first, outputs[0].Line.Options);
        Assert.True(outputs[0].Part.Values is { Board: "pi4", Bus: 0, ParentClockHz: 500_000_000 });
        Assert.Equal(EndFrame.Ones, outputs[2].Line.Options.EndFrame);
        Assert.Equal(last with { AcceptTimingViolations = true }, outputs[4].Line.Options);
        Assert.Equal(TimeSpan.FromMinutes(1), outputs[4].Segments[0].KeepAlive);
    }

    [Theory]
    [InlineData("reference/chips.md")]
    [InlineData("guides/settings.md")]
    public void The_manuals_files_open(string page)
    {
        string text = File.ReadAllText(Path.Combine(Workspace.Repository, "docs", page));
        string json = Regex.Match(text, "```jsonc?\r?\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        using var leds = LedController.Simulate(Routes.Load(json));
        leds.Show();
        Assert.True(leds.Flush(Timeout.InfiniteTimeSpan));
        Assert.All(leds.Outputs, output => Assert.Empty(output.Simulation!.Violations));
    }

    [Fact]
    public void The_manual_lists_every_warning_id()
    {
        const BindingFlags Constants = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        string text = string.Concat(
            Directory.GetFiles(Path.Combine(Workspace.Repository, "docs"), "*.md", SearchOption.AllDirectories)
                .Select(File.ReadAllText));
        IEnumerable<object?> ids = typeof(Warning).GetFields(Constants).Concat(typeof(LedWarning).GetFields(Constants))
            .Select(field => field.GetValue(null));

        // A controller refreshes its chips, so it has no such warning.
        Assert.All(ids.Except([Warning.KeepAlive]), id => Assert.Contains($"`{id}`", text));
    }

    private static RecordingPort AddPort(List<RecordingPort> ports)
    {
        ports.Add(new());
        return ports[^1];
    }

    private static SimulatedPixel[] Show(Chip chip, int[] pixels, LedOptions options)
    {
        options = options with { Layout = PixelLayout.Create(pixels, s_picture.Length, Width) };
        using var leds = new SimulatedStrip(chip, pixels.Length);
        using var strip = new LedStrip(leds, chip, s_picture.Length, options);
        strip.Show(s_picture);
        return [.. leds.Pixels];
    }
}
