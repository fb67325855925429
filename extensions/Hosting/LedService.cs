using System.Diagnostics.Metrics;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Primitives;

namespace Apa10x.Hosting;

/// <summary>Owns a host's controller: opens it, logs its warnings, follows its settings and turns it off.</summary>
internal sealed partial class LedService : IHostedLifecycleService, IDisposable
{
    private readonly Lock _gate = new();
    private readonly IConfiguration _section;
    private readonly ILogger _log;
    private readonly string _folder;
    private readonly IDisposable _following;

    /// <summary>The section as it was last read. Any change to the host's configuration raises a reload.</summary>
    private string _text;

    public LedService(IConfiguration section, Func<string, ISpiPort?> openPort, IServiceProvider services)
    {
        _log = services.GetRequiredService<ILogger<LedController>>();
        _folder = services.GetRequiredService<IHostEnvironment>().ContentRootPath;
        (_section, _text) = (section, SectionText.Write(section));
        if (section is IConfigurationSection named && !named.Exists())
        {
            throw new InvalidOperationException($"The configuration has no section \"{named.Path}\" for the LEDs.");
        }

        Leds = LedController.Open(LedSettings.Parse(_text, _folder), openPort);
        LogOpened(Leds.Summary[0], Leds.Summary[1]);
        LogNewWarnings(known: []);
        Leds.Warned += (_, warning) => Log(warning);
        LedMetrics.Publish(services.GetRequiredService<IMeterFactory>().Create("Apa10x"), Leds);
        _following = ChangeToken.OnChange(section.GetReloadToken, Reload);

        // The section may have changed while the ports were opened.
        Reload();
    }

    public LedController Leds { get; }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>This comes after every service has stopped. The dimmer keeps any late frame black too.</summary>
    public Task StoppedAsync(CancellationToken cancellationToken)
    {
        try
        {
            Leds.Brightness = 0;
            Leds.Show();
            Leds.Flush(Timeout.InfiniteTimeSpan);
        }
        catch (ObjectDisposedException)
        {
            // A program that disposes the controller itself has chosen to leave the LEDs lit.
        }

        return Task.CompletedTask;
    }

    public void Dispose()
    {
        _following.Dispose();
        Leds.Dispose();
    }

    private void Reload()
    {
        lock (_gate)
        {
            string text = SectionText.Write(_section);
            if (text == _text)
            {
                return;
            }

            try
            {
                _text = text;
                IReadOnlyList<LedWarning> known = Leds.Warnings;
                Leds.Apply(LedSettings.Parse(text, _folder));
                LogApplied();
                LogNewWarnings(known);
            }
            catch (Exception error) when (
                error is LedSettingsException or IOException or UnauthorizedAccessException or ObjectDisposedException)
            {
                LogRefused(error.Message);
            }
        }
    }

    /// <summary>The troubles of ports are left out, since they come as events.</summary>
    private void LogNewWarnings(IEnumerable<LedWarning> known)
    {
        foreach (LedWarning warning in Leds.Warnings.Except(known).Where(each => each.Severity == LedSeverity.Warning))
        {
            Log(warning);
        }
    }

    private void Log(LedWarning warning)
    {
        LogLevel level = warning.Severity switch
        {
            LedSeverity.Information => LogLevel.Information,
            LedSeverity.Error => LogLevel.Error,
            _ => LogLevel.Warning,
        };
        LogWarning(level, warning.Id, warning.Message);
    }

    [LoggerMessage(1, LogLevel.Information, "The LEDs are open. {Waveform}. {Frame}.")]
    private partial void LogOpened(string waveform, string frame);

    [LoggerMessage(EventId = 2, Message = "{WarningId}: {Warning}")]
    private partial void LogWarning(LogLevel level, string warningId, string warning);

    [LoggerMessage(3, LogLevel.Information, "The LEDs have their new settings.")]
    private partial void LogApplied();

    [LoggerMessage(4, LogLevel.Error, "The new LED settings are refused, so the old ones stay. {Reason}")]
    private partial void LogRefused(string reason);
}
