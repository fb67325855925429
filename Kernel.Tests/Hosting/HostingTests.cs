using System.Diagnostics.Metrics;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;

namespace Apa10x.Tests.Hosting;

public class HostingTests
{
    private const string Strip = "'device': 'a', 'chip': 'apa102', 'pixels': 100";
    private const string Two =
        "'chip': 'apa102', 'outputs': [{ 'device': 'a', 'pixels': 1 }, { 'device': 'b', 'pixels': 2 }]";

    [Theory]
    [InlineData(Strip + ", 'maxMilliamps': [500, 300]", "maxMilliamps")]
    [InlineData(Strip + ", 'maxMilliamps': []", "maxMilliamps")]
    [InlineData(Strip + ", 'maxMilliamps': ''", "maxMilliamps")]
    [InlineData(Strip + ", 'maxMilliamps': '2 A'", "maxMilliamps")]
    [InlineData(Strip + ", 'maxMiliamps': 500", "maxMiliamps")]
    [InlineData(Strip + ", 'outputs': { 'pixels': 100, 'maxMilliamps': 500 }", "outputs")]
    [InlineData(Strip + ", 'outputs': { '1': { 'maxMilliamps': 500 } }", "outputs")]
    [InlineData(Strip + ", 'outputs': [{ 'pixels': 100, 'maxMiliamps': 500 }]", "outputs[0].maxMiliamps")]
    public void What_a_file_may_not_have_stops_the_start_by_name(string keys, string place)
    {
        using var host = new LedHost(keys);
        Assert.Equal(place, Assert.Throws<LedSettingsException>(host.Host.Start).Place);
        Assert.Empty(host.Ports["a"].Transfers);
    }

    [Fact]
    public void A_missing_section_is_named()
    {
        using var host = new LedHost("");
        Assert.Contains("no section \"Leds\"", Assert.Throws<InvalidOperationException>(host.Host.Start).Message);
    }

    [Fact]
    public void What_a_file_may_have_is_taken_and_a_map_lies_in_the_content_root()
    {
        using var host = new LedHost("""
            '$schema': 'leds.schema.json', 'Device': 'a', 'chip': 'apa102', 'map': 'map.txt', 'gamma': null,
            'dither': false, 'brightness': 0.5, 'indices': [], 'outputs': [{ 'segments': [{}, { 'pixels': 1 }] }]
            """);
        host.Files.Write("map.txt", "2 0 1"u8.ToArray());
        host.Host.Start();
        host.Leds.Show([new(2, 0, 0), new(4, 0, 0), new Rgb(6, 0, 0)]);
        host.Ports["a"].Await(Reference.Apa102Frame([3, 0, 0, 1, 0, 0, 2, 0, 0]));
    }

    [Theory]
    [InlineData("OUTPUTS__1__MAXMILLIAMPS", "62", null)]
    [InlineData("Outputs__1__MaxMilliamps", "", "outputs[1].maxMilliamps")]
    [InlineData("Outputs__1__MaxMiliamps", "62", "outputs[1].MaxMiliamps")]
    [InlineData("Outputs", "62", "outputs")]
    public void Environment_variables_are_read_as_strictly(string key, string value, string? refusedPlace)
    {
        string prefix = $"{Guid.NewGuid():N}_";
        Environment.SetEnvironmentVariable($"{prefix}Leds__{key}", value);
        using var host = new LedHost(Two, builder => builder.Configuration.AddEnvironmentVariables(prefix));
        Environment.SetEnvironmentVariable($"{prefix}Leds__{key}", null);
        if (refusedPlace is null)
        {
            Assert.InRange(host.ShowWhite(), 61 + 61, 61 + 62);
        }
        else
        {
            Assert.Equal(refusedPlace, Assert.Throws<LedSettingsException>(host.Host.Start).Place);
        }
    }

    [Fact]
    public void It_follows_its_settings_and_keeps_the_old_when_the_new_are_refused()
    {
        using var host = new LedHost($"{Strip}, 'maxMilliamps': 3000");
        host.Host.Start();
        host.Change($"{Strip}, 'maxMilliamps': 1000");
        Assert.InRange(host.ShowWhite(), 970, 1000);

        host.Change($"{Strip}, 'maxMiliamps': 2000");
        host.Change($"{Strip}, 'map': 'missing.txt'");
        host.Change("");
        Assert.InRange(host.ShowWhite(), 970, 1000);
        Assert.Matches("Error .* old ones stay. maxMiliamps.*\nError .*missing.txt.*\nError .*chip", host.Log);
    }

    [Fact]
    public void Every_warning_is_logged_once_with_its_id_and_severity()
    {
        const string Fast = $"{Strip}, 'clockHz': 20000000";
        using var host = new LedHost(Fast);
        host.Host.Start();
        host.Change($"{Fast}, 'order': 'rgx'");
        host.Ports["a"].Unplug();
        host.ShowWhite();
        host.Ports["a"].OnWrite = null;
        host.ShowWhite();
        host.Leds.Dispose();
        Eventually.Holds(() => host.Log.Contains("works again"));
        Assert.Equal(
            ["Warning fast-clock", "Warning missing-colors", "Error output-failed", "Information output-recovered"],
            host.Log.Split('\n').Select(line => line.Split(':')[0]).Where(start => start.Split(' ').Length == 2));
    }

    [Fact]
    public async Task A_clean_stop_turns_the_LEDs_off_after_the_last_service_has_drawn()
    {
        using var host = new LedHost(
            "'device': 'a', 'chip': 'apa102', 'pixels': 1",
            builder => builder.Services.Insert(0, ServiceDescriptor.Singleton<IHostedService, DrawsWhenStopped>()));
        await host.Host.StartAsync();
        await host.Host.StopAsync();
        Assert.Equal(
            [Reference.Apa102Frame([255, 0, 0]), Reference.Apa102Frame([0, 0, 0])], host.Ports["a"].Transfers[^2..]);
    }

    [Fact]
    public async Task The_health_check_tells_one_failed_output_from_all()
    {
        using var host = new LedHost(Two);
        async Task<HealthCheckResult> Check()
        {
            host.ShowWhite();
            return await new LedHealthCheck(host.Leds).CheckHealthAsync(new());
        }

        Assert.Equal(HealthStatus.Healthy, (await Check()).Status);
        host.Ports["b"].Unplug();
        Assert.True(await Check() is { Status: HealthStatus.Degraded, Description: "b: It is unplugged." });
        host.Ports["a"].Unplug();
        Assert.Equal(HealthStatus.Unhealthy, (await Check()).Status);
    }

    [Fact]
    public void Each_output_has_its_metrics()
    {
        using var host = new LedHost(Two);
        host.Ports["b"].Unplug();
        host.ShowWhite();

        Dictionary<string, double> values = [];
        IMeterFactory meters = host.Host.Services.GetRequiredService<IMeterFactory>();
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == meters && instrument.Meter.Name == "Apa10x")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((of, value, tags, _) => values[of.Name + tags[1].Value] = value);
        listener.SetMeasurementEventCallback<double>((of, value, tags, _) => values[of.Name + tags[1].Value] = value);
        listener.Start();
        listener.RecordObservableInstruments();

        double[] Read(string name) => [values[$"apa10x.{name}a"], values[$"apa10x.{name}b"]];
        Assert.Equal([61, 122], Read("current"));
        Assert.Equal([1, 0], Read("frames.sent").Select(Math.Sign));
        Assert.Equal([0, 1], Read("frames.failed").Select(Math.Sign));
        Assert.Equal([0, 0], Read("frames.dropped"));
    }

    private sealed class DrawsWhenStopped(LedController leds) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken)
        {
            leds.Show([Sample.Red]);
            return Task.CompletedTask;
        }
    }
}
