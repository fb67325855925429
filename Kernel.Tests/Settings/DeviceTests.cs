using System.Text.Json.Nodes;
using Apa10x.Tests.Cli;
using Apa10x.Tests.Controller;

namespace Apa10x.Tests.Settings;

/// <summary>The ports that settings name, as they are planned with no hardware.</summary>
public class DeviceTests
{
    [Theory]
    [InlineData("/dev/spidev0.0", "/dev/spidev0.0", "is named twice")]
    [InlineData("/dev/spidev0.0", "/dev/spidev0.1", "shares its data pin with /dev/spidev0.0")]
    [InlineData("/dev/spidev1.2", "/dev/spidev1.0", "shares its data pin with /dev/spidev1.2")]
    [InlineData("/dev/spidev0.0", "dpi", "DPI takes all of GPIO0-27")]
    [InlineData("dpi:DPI-1", "/dev/spidev1.0", "DPI takes all of GPIO0-27")]
    public void Ports_that_share_a_pin_are_refused(string first, string second, string why)
    {
        LedSettings settings = Two(first, second);
        Func<object>[] ways = [() => InstallationInfo.Of(settings).PlanPorts(), () => LedController.Simulate(settings)];
        Assert.All(ways.Select(way => Assert.Throws<LedSettingsException>(way)), error =>
        {
            Assert.Equal("outputs[1].device", error.Place);
            Assert.Contains(why, error.Message);
        });
    }

    [Theory]
    [InlineData("/dev/spidev0.0", "/dev/spidev1.0")]
    [InlineData("ft232h", "dpi")]
    [InlineData("/dev/spidev0.0", "dpi:HDMI-A-1")]
    [InlineData("simulated", "simulated")]
    public void Ports_with_pins_of_their_own_are_planned(string first, string second) =>
        Assert.Equal([first, second], InstallationInfo.Of(Two(first, second)).PlanPorts().Select(port => port.Device));

    [Theory]
    [InlineData("mine", true)]
    [InlineData("simulated", false)]
    [InlineData("dpi", false)]
    public void The_callers_own_ports_share_a_name_only_if_ours_could(string device, bool isRefused)
    {
        Exception? error =
            Record.Exception(() => LedController.Open(Two(device, device), _ => new WatchedPort()).Dispose());
        Assert.Equal(isRefused ? "outputs[1].device" : null, ((LedSettingsException?)error)?.Place);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void A_device_is_planned_for_its_own_bus_as_the_controller_does(int bus)
    {
        LedSettings settings = new() { Chip = "ws2812b", Pixels = 9, Board = "pi4", Device = $"/dev/spidev{bus}.0" };
        PortPlan port = Assert.Single(InstallationInfo.Of(settings).PlanPorts());
        var expected = new LedEncoder(Chip.Ws2812b, port: new SpidevProfile(SpidevBoard.Pi4, bus));
        Assert.Equal((expected.Clock, expected.GetEncodedLength(9)), (port.Encoder!.Clock, port.FrameLength));
        Assert.Equal(expected.Warnings.Count, port.Warnings.Count);
        Assert.Equal(bus != 0, port.Warnings.Any(warning => warning.Message.Contains($"SPI{bus}")));

        using LedController leds = LedController.Simulate(settings);
        Assert.Equal((port.Headline, port.MaxFrameRate), (leds.Summary[0], leds.MaxFrameRate));
    }

    [Fact]
    public void Simulated_outputs_run_the_plan_that_is_printed()
    {
        LedSettings settings = new() { Chip = "ws2812b", Outputs = [new() { Pixels = 3 }, new() { Pixels = 2 }] };
        var info = InstallationInfo.Of(settings);
        using LedController leds = LedController.Simulate(settings);
        Assert.Equal(info.Summarize(info.PlanPorts()), leds.Summary);
    }

    [Theory]
    [InlineData("'device': '/dev/spidev10.0', 'board': 'pi5'", "device", "boot EEPROM")]
    [InlineData("'device': '/dev/spidev1.0', 'board': 'pi4', 'bus': 0", "bus", "is on bus 1")]
    public void A_bus_that_opening_would_refuse_is_refused_in_the_plan(string keys, string place, string why)
    {
        var error = Assert.Throws<LedSettingsException>(() => Plan($"'pixels': 1, {keys}").PlanPorts());
        Assert.Equal(place, error.Place);
        Assert.Contains(why, error.Message);
    }

    [Theory]
    [InlineData("zero2w", SpidevBoard.Pi0)]
    [InlineData("Pi 400", SpidevBoard.Pi4)]
    [InlineData("rpi5", SpidevBoard.Pi5)]
    public void A_board_has_the_names_that_people_use(string name, SpidevBoard board) => Assert.Equal(
        board, Assert.IsType<SpidevProfile>(Plan($"'pixels': 1, 'board': '{name}'").Devices[0].Profile).Board);

    [Theory]
    [InlineData("{ 'device': 'pio' }", "outputs[0].gpio", "Add \"gpio\"")]
    [InlineData("{ 'device': 'pio', 'gpio': 28 }", "outputs[0].gpio", "from 0 to 27")]
    [InlineData("{ 'device': 'pio', 'gpio': 5, 'chip': 'apa102' }", "outputs[0].clockGpio", "Add \"clockGpio\"")]
    [InlineData("{ 'device': 'pio', 'gpio': 5, 'clockGpio': 6 }", "outputs[0].clockGpio", "Only a clocked chip")]
    [InlineData("{ 'device': 'pio', 'gpio': 5, 'clockGpio': 5, 'chip': 'apa102' }", "outputs[0].clockGpio", "already")]
    [InlineData("{ 'device': 'pio', 'gpio': 5, 'board': 'pi4' }", "outputs[0].board", "does not describe")]
    [InlineData("{ 'device': 'pio', 'gpio': 5, 'name': 'A' }, { 'device': 'pio', 'gpio': 5 }",
        "outputs[1].gpio", "of A")]
    [InlineData("{ 'device': 'pio', 'gpio': 10 }, { 'device': '/dev/spidev0.0' }", "outputs[0].gpio", "spidev0.0")]
    [InlineData("{ 'device': 'dpi' }, { 'device': 'pio', 'gpio': 18 }", "outputs[1].device", "DPI takes all")]
    [InlineData("{ 'device': '/dev/spidev0.0', 'gpio': 18 }", "outputs[0].gpio", "pio and dpi")]
    [InlineData("{ 'device': 'dpi' }, { 'device': 'dpi', 'gpio': 2 }", "outputs[1].gpio", "clock or sync")]
    [InlineData("{ 'device': 'dpi' }, { 'device': 'dpi', 'gpio': 4 }", "outputs[1].gpio", "already")]
    [InlineData("{ 'device': 'dpi', 'gpio': 27 }, { 'device': 'dpi' }", "outputs[0].gpio", "no GPIO28")]
    public void A_pin_that_cannot_be_is_refused(string outputs, string place, string why)
    {
        string json = $"'outputs': [{outputs.Replace("{", "{ 'pixels': 1,")}]";
        var error = Assert.Throws<LedSettingsException>(() => Plan(json).PlanPorts());
        Assert.Equal(place, error.Place);
        Assert.Contains(why, error.Message);
    }

    [Fact]
    public void The_PIO_has_four_ports_that_each_carry_1024_APA104_at_30_frames_a_second()
    {
        LedSettings settings = new() { Device = "pio", Chip = "apa104" };
        settings.Outputs = [.. Enumerable.Range(18, 4).Select(pin => new OutputSettings { Gpio = pin, Pixels = 1024 })];
        IReadOnlyList<PortPlan> ports = InstallationInfo.Of(settings).PlanPorts();
        Assert.Equal(4, ports.Count(port => port is { MaxFrameRate: >= 30, Warnings: [] }));

        settings.Outputs.Add(new() { Gpio = 5, Pixels = 1 });
        var error = Assert.Throws<LedSettingsException>(InstallationInfo.Of(settings).PlanPorts);
        Assert.StartsWith("device: The PIO drives at most 4", error.Message);
    }

    [Fact]
    public void The_tool_plans_the_PIO_with_no_hardware()
    {
        ToolRun run = ToolRun.Of("timing --device pio --gpio 18 --chip apa104 --pixels 1024 --json").Succeeds();
        JsonNode plan = JsonNode.Parse(run.Text)!;
        Assert.InRange((double)plan["maxFrameRate"]!, 30, 40);
        Assert.Equal((0, ""), (Math.Round(200e6 / (double)plan["clockHz"]!, 6) % 1, run.Error));
    }

    [Fact]
    public void Lanes_on_chosen_pins_need_no_empty_ones()
    {
        const string Keys = """
            'device': 'dpi', 'outputs': [{ 'pixels': 1, 'gpio': 18 }, { 'pixels': 1 }, { 'pixels': 1, 'gpio': 5 }]
            """;
        Assert.Equal([18, 19, 5], Assert.Single(Plan(Keys).PlanPorts()).Dpi!.Request.Gpios);
        Rgb[] pixels = [Sample.Red, Sample.Blue, new(0, 255, 0)];
        Assert.Equal(
            "ff0000 0000ff 00ff00",
            Bench.Spell(Bench.Simulate($"{{ 'chip': 'ws2812b', {Keys} }}", leds => leds.Show(pixels))));
    }

    [Fact]
    public void A_port_that_fails_to_close_hides_no_refusal_and_keeps_no_other_open()
    {
        UnclosablePort[] ports = [new(int.MaxValue), new(int.MaxValue), new(MaxTransferLength: 8)];
        LedSettings settings =
            Bench.Settings("{ 'chip': 'ws2812b', 'outputs': [{ 'pixels': 1 }, { 'pixels': 1 }, { 'pixels': 1 }] }");
        var next = new Queue<UnclosablePort>(ports);
        var error = Assert.Throws<LedSettingsException>(() => LedController.Open(settings, _ => next.Dequeue()));
        Assert.Equal("outputs[2]", error.Place);
        Assert.All(ports, port => Assert.True(port.WasDisposed));
    }

    [Fact]
    public void An_encoder_gives_the_bytes_that_a_controller_sends()
    {
        const string Keys = "'clockHz': 2400000, 'maxMilliamps': 60, 'segments': [{ 'pixels': 2 }, { 'pixels': 1 }]";
        using var bench = new Bench($"{{ 'chip': 'ws2812b', {Keys} }}");
        bench.Show(Sample.Red, Sample.Blue, new(255, 255, 255));

        FrameEncoder encoder = Plan(Keys).CreateEncoder(asPlanes: false);
        byte[] bytes = encoder.Encode([255, 0, 0, 0, 0, 255, 255, 255, 255], PixelFormat.Rgb).ToArray();
        Assert.Equal(bench.Ports[0].Transfers[^1], bytes);
        Assert.InRange(encoder.EstimatedMilliamps, 59, 60);
        Assert.ThrowsAny<ArgumentException>(() => encoder.Encode([1, 2, 3], PixelFormat.Rgb));
    }

    private static InstallationInfo Plan(string keys) =>
        InstallationInfo.Of(Bench.Settings($"{{ 'chip': 'ws2812b', {keys} }}"));

    private static LedSettings Two(string first, string second) => new()
    {
        Chip = "ws2812b",
        Outputs = [new() { Device = first, Pixels = 1 }, new() { Device = second, Pixels = 1 }],
    };

    private sealed record UnclosablePort(int MaxTransferLength) : ISpiPort
    {
        public bool WasDisposed { get; private set; }

        public int MinTransferLength => 0;

        public bool MayPauseBetweenBytes => false;

        public SpiClock GetActualClock(int requestedHz) => new(requestedHz);

        public void Write(ReadOnlySpan<byte> data, int requestedHz) => Assert.Fail("Nothing is sent before a refusal.");

        public void Dispose()
        {
            WasDisposed = true;
            throw new IOException("The port is gone.");
        }
    }
}
