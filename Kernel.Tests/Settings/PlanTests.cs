using System.Text.Json;

namespace Apa10x.Tests.Settings;

/// <summary>What the parts of an installation inherit, and which pixels they show.</summary>
public class PlanTests
{
    [Fact]
    public void A_setting_is_inherited_unless_it_is_set_again_and_a_limit_is_not()
    {
        InstallationPlan plan = Plan("""
            { 'chip': 'ws2812b', 'gamma': 2.2, 'dither': true, 'maxMilliamps': 9000, 'device': 'dpi', 'outputs': [
                { 'pixels': 300, 'maxMilliamps': 5000 },
                { 'gamma': 2, 'segments': [{ 'pixels': 60, 'dither': false }, { 'pixels': 30, 'gamma': 1 }] } ] }
            """);
        Assert.Equal([2.2, 2, 1], plan.Segments.Select(each => each.Options.Gamma));
        Assert.Equal([true, false, true], plan.Segments.Select(each => each.Options.Dither));
        Assert.Equal([(0, 0), (300, 0), (360, 60)], plan.Segments.Select(each => (each.FirstPixel, each.FirstLed)));
        Assert.Equal([("dpi", 5000), ("dpi", null)], plan.Outputs.Select(each => (each.Device, each.MaxMilliamps)));
        Assert.All(plan.Segments, segment => Assert.Null(segment.MaxMilliamps));
        Assert.Equal((390, 9000, null), (plan.PixelCount, plan.MaxMilliamps, plan.Layout));
    }

    [Fact]
    public void A_setting_for_all_channels_replaces_those_for_one_from_further_up()
    {
        SegmentPlan[] segments = [.. Plan("""
            { 'chip': 'sk6812-rgbw', 'redMilliamps': 5, 'redGamma': 3, 'whiteBalance': 'FFFFFF33', 'segments': [
                { 'pixels': 1 },
                { 'pixels': 1, 'channelMilliamps': 9, 'blueMilliamps': 7, 'gamma': 2, 'whiteBalance': 'red' } ] }
            """).Segments];
        Assert.Equal(new PowerLimit(1e9) { RedMilliamps = 5 }, segments[0].Currents);
        Assert.Equal((9.0, 7.0), (segments[1].Currents.RedMilliamps, segments[1].Currents.BlueMilliamps));
        Assert.Equal([3, null], segments.Select(each => each.Options.RedGamma));
        Assert.Equal([0.2, null], segments.Select(each => each.Options.WhiteStrength));
    }

    [Fact]
    public void An_inherited_setting_passes_over_the_chips_that_it_does_not_suit()
    {
        SegmentPlan[] segments = [.. Plan("""
            { 'extractWhite': true, 'matchWhite': true, 'whiteTemperature': 3000, 'coldWhiteTemperature': 6000,
              'whiteBalance': 'FFF0E080', 'colorTemperature': 4000, 'redGamma': 2, 'level': 7, 'endFrame': 'ones',
              'highDynamicRange': true, 'gain': 3, 'slots': 4, 'invert': true, 'resetMicroseconds': 500,
              'period': '600-3000', 'outputs': [
                { 'pixels': 1, 'chip': 'ws2812b' }, { 'pixels': 1, 'chip': 'sm16825' },
                { 'pixels': 1, 'chip': 'apa102' }, { 'pixels': 1, 'chip': 'apa104-white' },
                { 'pixels': 1, 'chip': 'sk6812-rgbw' } ] }
            """).Segments];
        Assert.Equal([false, true, false, false, true], segments.Select(each => each.Options.ExtractWhite));
        Assert.Equal([null, null, 7, null, null], segments.Select(each => each.Options.Level));
        Assert.Equal([4, 4, null, 4, 4], segments.Select(each => each.Options.Slots));
    }

    [Fact]
    public void An_inherited_order_passes_over_the_chips_with_other_channels()
    {
        InstallationPlan plan = Plan("""
            { 'chip': 'sk6812-rgbw', 'order': 'wrgb', 'segments': [{ 'pixels': 1 }, { 'pixels': 1, 'chip': 'sk6812' }] }
            """);
        Assert.Equal(["WRGB", "GRB"], plan.Segments.Select(each => each.Order.Letters));
    }

    [Fact]
    public void A_part_that_extracts_no_white_inherits_no_matching()
    {
        InstallationPlan plan = Plan("""
            { 'chip': 'ws2805', 'extractWhite': true, 'matchWhite': true,
              'segments': [{ 'pixels': 1 }, { 'pixels': 1, 'extractWhite': false }] }
            """);
        Assert.Equal([true, false], plan.Segments.Select(each => each.Options.MatchWhite));
    }

    [Theory]
    [InlineData("'maxMilliamps': 500, 'channelMilliamps': 0.02", "channelMilliamps")]
    [InlineData("'maxMilliamps': 500, 'channelMilliamps': 0", "channelMilliamps")]
    [InlineData("'maxMilliamps': 500, 'greenMilliamps': 0.02, 'blueMilliamps': 0.02", "greenMilliamps")]
    [InlineData("'channelMilliamps': 0.02, 'segments': [{ 'maxMilliamps': 500 }]", "channelMilliamps")]
    [InlineData("'maxMilliamps': 500, 'chip': 'hd108', 'gain': 31", "gain")]
    [InlineData("'maxMilliamps': 500, 'channelMilliamps': 5", null)]
    [InlineData("'channelMilliamps': 0.02", null)]
    public void Currents_that_would_undo_a_limit_are_refused(string keys, string? place)
    {
        Exception? error = Record.Exception(() => Plan($"{{ 'chip': 'ws2812b', 'pixels': 9, {keys} }}"));
        Assert.Equal(place, ((LedSettingsException?)error)?.Place);
    }

    [Theory]
    [InlineData("'pixels': 3, 'reverse': true, 'skip': 1, 'group': 2", "-1 2 2 1 1 0 0")]
    [InlineData("'reverse': true, 'segments': [{ 'pixels': 2 }, { 'pixels': 3 }]", "1 0 4 3 2")]
    [InlineData("'pixels': 5, 'segments': [{ 'pixels': 2 }, { 'reverse': true }]", "0 1 4 3 2")]
    [InlineData(
        "'skip': 1, 'outputs': [{ 'pixels': 1 }, { 'segments': [{ 'pixels': 1 }, { 'pixels': 1 }] }]", "-1 0 -1 1 2")]
    [InlineData("'matrix': '3x2', 'serpentine': true, 'outputs': [{ 'pixels': 4 }, { 'skip': 1 }]", "0 1 2 5 -1 4 3")]
    [InlineData("'matrix': '2x2', 'columns': true, 'flipX': true", "1 3 0 2")]
    [InlineData("'indices': [3, -1, 3, 0], 'outputs': [{ 'pixels': 1 }, { 'reverse': true }]", "3 0 3 -1")]
    public void Each_LED_shows_its_pixel(string keys, string pixels) =>
        Assert.Equal(pixels, string.Join(' ', Plan($"{{ 'chip': 'apa102', {keys} }}").Layout!.Indices));

    [Fact]
    public void A_chain_gets_the_windows_and_the_reset_that_all_its_chips_take()
    {
        SharedLine line = Plan("""
            { 'segments': [
                { 'chip': 'sk6812-rgbw', 'pixels': 1 }, { 'chip': 'ws2814', 'pixels': 1, 'clockHz': 3100000 } ] }
            """).Outputs[0].Line;
        OneWireTiming both = new(new(220, 380), new(580, 750), new(750, 1000), new(580, 750), MinResetMicroseconds: 350)
        {
            Period = new(1250, 1850),
        };
        Assert.Equal((Chip.Ws2814, both, 3_100_000), (line.Chip.Chip, line.Options.Timing, line.Options.ClockHz));
    }

    [Theory]
    [InlineData("ws2812b", "apa102", "one is clocked")]
    [InlineData("ws2812b", "tm1829", "rests high")]
    [InlineData("ws2812b", "apa106", "no waveform fits")]
    [InlineData("ws2815", "ws2815b-v1", "no waveform fits")]
    [InlineData("apa102", "ws2801", "their frames differ")]
    [InlineData("sm16703", "sm16825", "one header and trailer")]
    [InlineData("tm1814", "tm1914", "one header and trailer")]
    public void Chips_that_cannot_share_a_chain_are_both_named(string first, string second, string why)
    {
        LedSettings settings = new() { Pixels = 2, Segments = [new() { Chip = first, Pixels = 1 }, new()] };
        settings.Segments[1].Chip = second;
        string message = Assert.Throws<LedSettingsException>(() => InstallationPlan.Create(settings)).Message;
        Assert.StartsWith($"segments[1].chip: {first} (segments[0]) and {second} (segments[1]) cannot", message);
        Assert.Contains(why, message);
    }

    [Theory]
    [InlineData("'chip': 'ws2812x', 'pixels': 1", "chip", "Did you mean")]
    [InlineData(
        "'outputs': [{ 'pixels': 1 }, { 'segments': [{ 'pixels': -1 }] }]", "outputs[1].segments[0].pixels", "-1")]
    [InlineData("'pixels': 8, 'outputs': [{}, {}]", "outputs[0].pixels", "is missing")]
    [InlineData("'outputs': [{ 'pixels': 3, 'segments': [{ 'pixels': 2 }] }]", "outputs[0].pixels", "add up to 2")]
    [InlineData("'matrix': '2x2', 'outputs': [{ 'pixels': 5 }, {}]", "matrix", "add up to 5")]
    [InlineData("'outputs': [{ 'pixels': 16777216 }, { 'pixels': 1 }]", "outputs[1].pixels", "over the limit")]
    [InlineData("'pixels': 16777216, 'group': 16777216", "group", "over the limit")]
    [InlineData("'outputs': [{ 'pixels': 1 }], 'segments': [{ 'pixels': 1 }]", "segments", "one of the outputs")]
    [InlineData("'outputs': [null]", "outputs[0]", "is empty")]
    [InlineData("'gamma': 20, 'outputs': [{ 'pixels': 1 }]", "gamma", "0.1 to 10. It is inherited by outputs[0].")]
    [InlineData("'extractWhite': true, 'outputs': [{ 'pixels': 1 }]", "extractWhite", "ws2812b is not")]
    [InlineData("'segments': [{ 'pixels': 1, 'brightness': 128 }]", "segments[0].brightness", "from 0 to 1")]
    [InlineData("'segments': [{ 'pixels': 1, 'order': 'rgbw' }]", "segments[0].order", "names 4 channels")]
    [InlineData("'pixels': 1, 'whiteBalance': 'FFFFFF59'", "whiteBalance", "digits in \"whiteBalance\" is only for")]
    [InlineData("'order': 'grbw', 'segments': [{ 'pixels': 1 }]", "order", "names 4 channels")]
    [InlineData("'pixels': 1, 'whiteBalance': 'whte'", "whiteBalance", "Did you mean 'white'?")]
    [InlineData("'pixels': 1, 't0h': '300-700'", "t0h", "runs into T1H")]
    [InlineData("'pixels': 1, 'chip': 'apa102', 'period': '1-2'", "period", "only for a one-wire chip")]
    [InlineData("'pixels': 1, 'resetMicroseconds': 10", "resetMicroseconds", "from 50 to")]
    [InlineData("'outputs': [{ 'pixels': 1, 'maxMilliamps': -5 }]", "outputs[0].maxMilliamps", "from 0 to")]
    [InlineData("'maxMilliamps': 5, 'outputs': [{ 'pixels': 3 }, { 'pixels': 3 }]", "maxMilliamps", "draw 6 mA")]
    [InlineData("'segments': [{ 'pixels': 3, 'group': 2, 'maxMilliamps': 5 }]", "segments[0].maxMilliamps", "6 mA")]
    [InlineData("'segments': [{ 'pixels': 1, 'invert': true }, { 'pixels': 1 }]", "segments[0].invert", "one signal")]
    [InlineData("'pixels': 4, 'serpentine': true", "serpentine", "describes a matrix")]
    [InlineData("'matrix': '4x4', 'rotate': 45", "rotate", "give 0, 90")]
    [InlineData("'matrix': '4x4', 'panel': '3x2'", "panel", "does not divide")]
    [InlineData("'map': 'no such map'", "map", "is not a file")]
    [InlineData("'pixels': 2, 'indices': [0, 2]", "indices", "out of range")]
    public void A_refusal_names_its_place(string keys, string place, string words)
    {
        var error = Assert.Throws<LedSettingsException>(() => Plan($"{{ 'chip': 'ws2812b', {keys} }}"));
        Assert.Equal(place, error.Place);
        Assert.StartsWith($"{place}: ", error.Message);
        Assert.Contains(words, error.Message);
        Assert.DoesNotContain("Parameter", error.Message);
    }

    [Fact]
    public void A_refusal_or_a_warning_can_be_worded_with_flags()
    {
        var error = Assert.Throws<LedSettingsException>(
            () => Plan("{ 'chip': 'apa102', 'maxMilliamps': 1, 'outputs': [{ 'pixels': 2 }] }"));
        Assert.Equal(
            "--max-current is 1, but the dark pixels already draw 2 mA. Raise it, or lower --idle-current.",
            error.Describe(setting => setting.Flag!));

        LedWarning warning = Plan("{ 'chip': 'ws2816', 'outputs': [{ 'pixels': 1, 'gamma': 2 }] }").Warnings[0];
        Assert.Matches("^outputs.0.: ws2816 .* Leave \"gamma\" at 1.$", warning.Message);
        Assert.Matches("^ws2816 .* Leave --gamma at 1.$", warning.Describe(setting => setting.Flag!));
    }

    [Fact]
    public void A_huge_text_gets_a_short_refusal() => Assert.All(
        Setting.All.Where(setting => setting.Type == typeof(string)),
        setting =>
        {
            LedSettings settings = new() { Chip = "apa102", Pixels = 1 };
            setting.Set(settings, new string('g', 1 << 20));
            var error = Assert.Throws<LedSettingsException>(() => InstallationPlan.Create(settings));
            Assert.True(error.Setting == setting && error.Message.Length < 200, error.Message);
        });

    [Theory]
    [InlineData("'pixels': 4, 'outputs': [{ 'pixels': 4 }, { 'skip': 1 }]", "no-pixels outputs[1]")]
    [InlineData("'matrix': '2x2', 'segments': [{}, { 'pixels': 4 }]", "no-pixels segments[0]")]
    [InlineData("'outputs': [{ 'pixels': 4 }, { 'pixels': 0 }]", "")]
    [InlineData("'pixels': 0", "")]
    [InlineData("'reverse': true, 'segments': [{ 'pixels': 2 }, { 'pixels': 2 }]", "reversed-in-place reverse")]
    [InlineData(
        "'outputs': [{ 'reverse': true, 'segments': [{ 'pixels': 2 }, { 'pixels': 2 }] }]",
        "reversed-in-place outputs[0].reverse")]
    [InlineData("'segments': [{ 'pixels': 2, 'reverse': true }, { 'pixels': 2, 'reverse': true }]", "")]
    [InlineData("'reverse': true, 'outputs': [{ 'pixels': 2 }, { 'pixels': 2 }]", "")]
    public void A_cut_that_was_probably_not_meant_is_warned_of(string keys, string warnings) => Assert.Equal(
        warnings,
        string.Join(", ", Plan($"{{ 'chip': 'apa102', {keys} }}").Warnings.Select(each => $"{each.Id} {each.Place}")));

    [Fact]
    public void A_part_of_a_larger_kind_cannot_lose_its_settings()
    {
        LedSettings settings = new() { Chip = "apa102", Segments = [new OutputSettings { Device = "dpi" }] };
        var error = Assert.Throws<LedSettingsException>(() => InstallationPlan.Create(settings));
        Assert.Equal("segments[0].device", error.Place);
    }

    [Fact]
    public void Every_option_of_an_encoder_has_a_setting()
    {
        // Segments stand for order runs, and the others are spelled with several keys.
        string[] spelledOtherwise =
            ["Channels", "OrderRuns", "Timing", "PowerLimit", "Layout", "BudgetMilliamps"];
        IEnumerable<string> options = new[] { typeof(LedOptions), typeof(PowerLimit), typeof(OneWireTiming) }
            .SelectMany(type => type.GetProperties().Select(property => property.Name));
        Assert.Empty(options.Except(spelledOtherwise).Except(Setting.All.Select(setting => setting.Name)));
    }

    private static InstallationPlan Plan(string json) =>
        InstallationPlan.Create(JsonSerializer.Deserialize<LedSettings>(json.Replace('\'', '"'))!);
}
