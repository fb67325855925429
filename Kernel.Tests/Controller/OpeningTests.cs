namespace Apa10x.Tests.Controller;

public class OpeningTests
{
    [Fact]
    public void The_caller_gives_some_ports_and_leaves_the_others_to_the_controller()
    {
        var own = new WatchedPort();
        List<string> asked = [];
        LedSettings settings = Bench.Settings(
            "{ 'chip': 'apa102', 'outputs': [{ 'device': 'mine', 'pixels': 1 }, { 'pixels': 1 }] }");
        var error = Assert.Throws<LedSettingsException>(
            () => LedController.Open(settings, device => device == "mine" ? new WatchedPort() : null));
        Assert.Equal("outputs[1].device", error.Place);
        Assert.Contains("\"simulated\"", error.Message);

        settings.Device = "simulated";
        using LedController leds = LedController.Open(settings, device =>
        {
            asked.Add(device);
            return device == "mine" ? own : null;
        });
        leds.Show([Sample.Red, Sample.Blue]);
        Assert.True(leds.Flush(Eventually.Patience));

        Assert.Equal(["mine", "simulated"], asked);
        Assert.Equal(Reference.Apa102Frame([255, 0, 0]), Assert.Single(own.Transfers));
        Assert.Equal([Sample.Blue], leds.Outputs[1].Simulation!.Colors());
        Assert.Empty(leds.Warnings);
    }

    [Fact]
    public void A_port_that_is_refused_closes_those_before_it_unwritten()
    {
        WatchedPort[] ports = [new(), new() { MaxTransferLength = 8 }];
        LedSettingsException error = Assert.Throws<LedSettingsException>(
            () => new Bench("{ 'chip': 'ws2812b', 'outputs': [{ 'pixels': 1 }, { 'pixels': 1 }] }", ports));
        Assert.StartsWith("outputs[1]", error.Place);
        Assert.All(ports, port => Assert.True(port is { IsDisposed: true, Transfers: [] }));
    }

    [Theory]
    [InlineData("'device': 'spi0'", "outputs[1].device", "is not a device")]
    [InlineData("'device': 'FT232H::a'", "outputs[1].device", "is named twice")]
    [InlineData("'device': 'dpi', 'board': 'ft232h'", "outputs[1].board", "does not describe")]
    [InlineData("'device': 'ft232h:X', 'bus': 1", "outputs[1].bus", "does not describe")]
    [InlineData("'board': 'pi44'", "outputs[1].board", "Did you mean 'pi4'")]
    [InlineData("'board': 'pi4', 'bus': 9", "outputs[1].bus", "has no SPI9")]
    [InlineData("'clockHz': 1000000", "outputs[1].clockHz", "T0H")]
    public void A_refusal_names_its_place(string keys, string place, string reason)
    {
        LedSettings settings = Bench.Settings(
            $"{{ 'chip': 'ws2812b', 'outputs': [{{ 'device': 'ft232h', 'pixels': 1 }}, {{ {keys}, 'pixels': 1 }}] }}");
        LedSettingsException error = Assert.Throws<LedSettingsException>(() => LedController.Simulate(settings));
        Assert.Equal(place, error.Place);
        Assert.Contains(reason, error.Message);
    }

    [Theory]
    [InlineData("'chip': 'apa102', 'clockHz': 20000000", "fast-clock")]
    [InlineData("'chip': 'ws2812b', 'board': 'pi4', 'skip': 1000", "too-long")]
    [InlineData("'chip': 'ws2812b', 'order': 'rgx'", "missing-colors")]
    public void Warnings_have_ids(string keys, string id)
    {
        using LedController leds = LedController.Simulate(Bench.Settings($"{{ {keys}, 'pixels': 1 }}"));
        Assert.Contains(id, leds.Warnings.Select(warning => warning.Id));
    }

    [Fact]
    public void Later_changes_to_the_settings_have_no_effect()
    {
        LedSettings settings = Bench.Settings("{ 'chip': 'apa102', 'pixels': 1 }");
        using LedController leds = LedController.Simulate(settings);
        settings.Brightness = 0;
        leds.Show([Sample.Red]);
        Assert.Equal("ff0000", Bench.Spell(Bench.Read(leds)));
    }
}
