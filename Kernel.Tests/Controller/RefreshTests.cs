namespace Apa10x.Tests.Controller;

/// <summary>Frames that go out with no call of Show, and changes of settings.</summary>
public class RefreshTests
{
    private const string Lamp = "{ 'chip': 'apa102', 'pixels': 1 }";

    [Fact]
    public void A_chip_with_a_demo_gets_black_and_then_its_picture_again_and_other_chips_do_not()
    {
        using var bench = new Bench(
            "{ 'outputs': [{ 'chip': 'tm1814', 'pixels': 1 }, { 'chip': 'apa102', 'pixels': 1 }] }");
        var tm1814 = new LedEncoder(Chip.Tm1814, port: bench.Ports[0]);
        bench.Await(port: 0, tm1814.Frame([default]), times: 2);

        bench.Leds.Pixels.Fill(Sample.Red);
        bench.Leds.Show();
        bench.Leds.Pixels.Fill(Sample.Blue);
        bench.Await(port: 0, tm1814.Frame([Sample.Red]), times: 3);
        Assert.Single(bench.Ports[1].Transfers, Reference.Apa102Frame([255, 0, 0]).SequenceEqual);
    }

    [Fact]
    public void A_still_picture_goes_on_dithering_on_the_outputs_that_dither()
    {
        using var bench = new Bench("""
            { 'chip': 'apa102', 'brightness': 0.5, 'outputs': [{ 'pixels': 1, 'dither': true }, { 'pixels': 1 }] }
            """);
        bench.Show(new(3, 3, 3), new(3, 3, 3));
        bench.Await(port: 0, Reference.Apa102Frame([1, 1, 1]), times: 3);
        bench.Await(port: 0, Reference.Apa102Frame([2, 2, 2]), times: 3);
        Assert.Single(bench.Ports[1].Transfers);
    }

    [Fact]
    public void New_settings_hold_from_the_next_frame_and_the_pixels_stay()
    {
        using var bench = new Bench(Lamp);
        bench.Leds.Pixels[0] = new(200, 100, 0);
        bench.Leds.Show();
        bench.Leds.Apply(Bench.Settings("{ 'chip': 'apa102', 'pixels': 1, 'brightness': 0.5, 'order': 'rgb' }"));
        bench.Leds.Show();
        bench.Dispose();
        Assert.Equal(
            [Reference.Apa102Frame([200, 100, 0]), Reference.Apa102Frame([100, 50, 0], order: "RGB")],
            bench.Ports[0].Transfers.DistinctBy(Convert.ToHexString));
    }

    [Fact]
    public void A_lower_limit_reaches_a_still_picture_by_itself()
    {
        using var bench = new Bench(Lamp);
        bench.Show(Sample.White);
        bench.Leds.Apply(Bench.Settings("{ 'chip': 'apa102', 'pixels': 1, 'maxMilliamps': 31 }"));
        bench.Await(port: 0, Reference.Apa102Frame([127, 127, 127]));
    }

    [Fact]
    public void The_master_dimmer_multiplies_each_brightness_and_reaches_a_still_picture_by_itself()
    {
        const string Parts = "{ 'chip': 'apa102', 'segments': [{ 'pixels': 1 }, { 'pixels': 1, 'brightness': 0.5 }] }";
        using var bench = new Bench(Parts);
        bench.Leds.Brightness = 0.5;
        bench.Leds.Apply(Bench.Settings(Parts));
        bench.Show(new(200, 0, 0), new(200, 0, 0));
        Assert.Equal(Reference.Apa102Frame([100, 0, 0, 50, 0, 0]), Assert.Single(bench.Ports[0].Transfers));

        bench.Leds.Brightness = 0.1;
        bench.Await(port: 0, Reference.Apa102Frame([20, 0, 0, 10, 0, 0]));
        Assert.All(
            [-0.1, 1.1, double.NaN],
            value => Assert.Throws<ArgumentOutOfRangeException>(() => bench.Leds.Brightness = value));
        Assert.Equal(0.1, bench.Leds.Brightness);
    }

    [Fact]
    public void A_brightness_that_changes_on_every_frame_allocates_nothing_and_keeps_the_dithering_running()
    {
        using var bench = new Bench("{ 'chip': 'ws2801', 'pixels': 300, 'dither': true }");
        bench.Leds.Pixels.Fill(new(1, 1, 1));
        int frame = 0;
        void Fade()
        {
            bench.Leds.Brightness = 0.5 + (++frame * 1e-6);
            bench.Leds.Show();
        }

        Assert.Equal(0, Sample.Allocated(Fade, times: 255));
        bench.Dispose();
        Assert.All(Enumerable.Range(0, 900), i => Assert.Equal(0.5, bench.Ports[0].Transfers.Average(sent => sent[i])));
    }

    [Theory]
    [InlineData("'chip': 'ws2812b', 'pixels': 3", "'chip': 'ws2812b', 'pixels': 1")]
    [InlineData("'chip': 'tm1814', 'matrix': '3x1', 'flipX': true", "'chip': 'tm1814', 'pixels': 1")]
    [InlineData("'chip': 'apa102', 'segments': [{ 'pixels': 2 }, { 'pixels': 1 }]", "'chip': 'apa102', 'pixels': 1")]
    public void A_shorter_picture_darkens_the_rest_and_still_takes_the_first_buffers(string before, string after)
    {
        using LedController leds = LedController.Simulate(Bench.Settings($"{{ {before} }}"));
        Rgb[] buffer = [Sample.Red, Sample.Red, Sample.Red];
        leds.Show(buffer);
        leds.Apply(Bench.Settings($"{{ {after} }}"));
        Assert.Equal((1, "ff0000 000000 000000"), (leds.Pixels.Length, Bench.Spell(Bench.Read(leds))));

        leds.Show([Sample.Blue]);
        Assert.Equal("0000ff 000000 000000", Bench.Spell(Bench.Read(leds)));
        leds.Show(buffer);
        leds.Apply(Bench.Settings($"{{ {before} }}"));
        leds.Show(buffer);
        Assert.Equal("ff0000 ff0000 ff0000", Bench.Spell(Bench.Read(leds)));
    }

    [Fact]
    public void A_new_gain_reaches_the_header_of_the_frame()
    {
        using var bench = new Bench("{ 'chip': 'tm1814', 'pixels': 1, 'gain': 60 }");
        bench.Leds.Apply(Bench.Settings("{ 'chip': 'tm1814', 'pixels': 1, 'gain': 3 }"));
        bench.Show(Sample.Red);
        byte[] expected = new LedEncoder(Chip.Tm1814, new() { Gain = 3 }, bench.Ports[0]).Frame([Sample.Red]);
        Assert.Equal(expected, bench.Ports[0].Transfers[^1]);
    }

    [Theory]
    [InlineData("'chip': 'apa102', 'pixels': 1, 'gamma': 99", "gamma")]
    [InlineData("'chip': 'apa102', 'pixels': 1, 'maxMilliamps': 0.5", "maxMilliamps")]
    [InlineData("'chip': 'apa102', 'pixels': 2", "pixels")]
    [InlineData("'chip': 'apa102', 'pixels': 3, 'indices': [2]", "pixels")]
    [InlineData("'chip': 'sk9822', 'pixels': 1", "chip")]
    [InlineData("'chip': 'apa102', 'pixels': 1, 'device': 'other'", "device")]
    [InlineData("'chip': 'apa102', 'pixels': 1, 'clockHz': 1000000", "clockHz")]
    [InlineData("'chip': 'apa102', 'outputs': [{ 'pixels': 1 }, { 'pixels': 0 }]", "outputs")]
    public void Settings_that_are_refused_change_nothing(string keys, string place)
    {
        using var bench = new Bench(Lamp);
        LedSettings changed = Bench.Settings($"{{ 'brightness': 0.1, {keys} }}");
        Assert.Equal(place, Assert.Throws<LedSettingsException>(() => bench.Leds.Apply(changed)).Place);
        bench.Show(Sample.White);
        Assert.Equal(Reference.Apa102Frame([255, 255, 255]), Assert.Single(bench.Ports[0].Transfers));
    }

    [Fact]
    public async Task Settings_that_change_during_a_show_give_no_dark_or_mixed_frame()
    {
        const string Chain = "{ 'chip': 'apa102', 'brightness': B, 'segments': [{ 'pixels': 1 }, { 'pixels': 1 }] }";
        using var bench = new Bench(Chain.Replace("B", "1"));
        bench.Leds.Pixels.Fill(new(200, 200, 200));
        Task changing = Task.Run(() =>
        {
            for (int change = 0; change < 30; change++)
            {
                bench.Leds.Apply(Bench.Settings(Chain.Replace("B", change % 2 == 0 ? "1" : "0.5")));
            }
        });
        bench.Leds.Show();
        while (!changing.IsCompleted)
        {
            bench.Leds.Show();
        }

        await changing;
        bench.Dispose();
        static byte[] Frame(byte grey) => Reference.Apa102Frame([.. Enumerable.Repeat(grey, 6)]);
        byte[][] allowed = [Frame(200), Frame(100)];
        Assert.All(bench.Ports[0].Transfers, frame => Assert.Contains(frame, allowed));
        Assert.Equal(allowed[1], bench.Ports[0].Transfers[^1]);
    }
}
