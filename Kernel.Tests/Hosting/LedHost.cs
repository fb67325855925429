using System.Collections.Concurrent;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Apa10x.Tests.Hosting;

/// <summary>A real Generic Host with LEDs, whose settings file, ports and log a test can reach.</summary>
internal sealed class LedHost : IDisposable
{
    private readonly ConcurrentQueue<string> _log = new();
    private readonly ConfigurationManager _configuration;

    /// <param name="keys">The section's JSON, with single quotes and no braces.</param>
    /// <param name="configure">Makes further changes.</param>
    public LedHost(string keys, Action<HostApplicationBuilder>? configure = null)
    {
        Save(keys);
        HostApplicationBuilder builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(
            new() { ContentRootPath = Files.Folder });
        _configuration = builder.Configuration;
        _configuration.AddJsonFile("appsettings.json");
        builder.Logging.AddProvider(new Recorder(_log));
        builder.Services.AddLeds(_configuration.GetSection("Leds"), Ports.GetValueOrDefault);
        configure?.Invoke(builder);
        Host = builder.Build();
    }

    public Workspace Files { get; } = new();

    public Dictionary<string, WatchedPort> Ports { get; } = new() { ["a"] = new(), ["b"] = new() };

    public IHost Host { get; }

    public LedController Leds => Host.Services.GetRequiredService<LedController>();

    public string Log => string.Join('\n', _log);

    public void Change(string keys)
    {
        Save(keys);
        ((IConfigurationRoot)_configuration).Reload();
    }

    /// <summary>Shows white, and gives the current.</summary>
    public double ShowWhite()
    {
        Leds.Pixels.Fill(Sample.White);
        Leds.Show();
        Leds.Flush(Eventually.Patience);
        return Leds.Outputs.Sum(output => output.EstimatedMilliamps);
    }

    public void Dispose()
    {
        Host.Dispose();
        Files.Dispose();
    }

    private void Save(string keys) => File.WriteAllText(
        Path.Combine(Files.Folder, "appsettings.json"), $"{{ 'Leds': {{ {keys} }} }}".Replace('\'', '"'));

    private sealed class Recorder(ConcurrentQueue<string> lines) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel level, EventId id, TState state, Exception? error, Func<TState, Exception?, string> format) =>
            lines.Enqueue($"{level} {format(state, error)}");

        public void Dispose()
        {
            // The lines belong to the test.
        }
    }
}
