using Apa10x.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Apa10x;

/// <summary>Adds LEDs to a Generic Host or an ASP.NET application.</summary>
public static class LedServiceCollectionExtensions
{
    /// <summary>Makes <see cref="LedController"/> a singleton service, which opens when the host starts.</summary>
    /// <remarks>
    /// The host then logs every warning, follows changes to the section, publishes the meter <c>Apa10x</c>, and turns
    /// the LEDs off when it stops. Settings that are refused at the start throw a <see cref="LedSettingsException"/>.
    /// </remarks>
    /// <param name="services">The host's services.</param>
    /// <param name="section">The keys of a settings file. A map's path is relative to the content root.</param>
    /// <param name="openPort">
    /// Gives your own ports, as for <see cref="LedController.Open(LedSettings, Func{string, ISpiPort})"/>.
    /// </param>
    /// <returns>The services.</returns>
    /// <exception cref="InvalidOperationException">The host has a controller already.</exception>
    public static IServiceCollection AddLeds(
        this IServiceCollection services, IConfiguration section, Func<string, ISpiPort?>? openPort = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(section);
        if (services.Any(service => service.ServiceType == typeof(LedService)))
        {
            throw new InvalidOperationException("AddLeds is called twice. List all the \"outputs\" in one section.");
        }

        return services
            .AddSingleton(provider => new LedService(section, openPort ?? (_ => null), provider))
            .AddSingleton(provider => provider.GetRequiredService<LedService>().Leds)
            .AddHostedService(provider => provider.GetRequiredService<LedService>());
    }
}
