using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Apa10x;

/// <summary>Is degraded while any output fails, hangs or lags, and unhealthy while no output gets its frames.</summary>
/// <remarks>Add it with <c>services.AddHealthChecks().AddCheck&lt;LedHealthCheck&gt;("leds")</c>.</remarks>
/// <param name="leds">The controller.</param>
public sealed class LedHealthCheck(LedController leds) : IHealthCheck
{
    /// <inheritdoc/>
    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        LedWarning[] troubles = [.. leds.Warnings.Where(warning => warning.Severity == LedSeverity.Error)];
        HealthStatus status = troubles.Length == 0 ? HealthStatus.Healthy
            : leds.Outputs.Any(output => output.Error is null) ? HealthStatus.Degraded
            : context?.Registration?.FailureStatus ?? HealthStatus.Unhealthy;
        return Task.FromResult(new HealthCheckResult(status, string.Join(' ', troubles.Select(each => each.Message))));
    }
}
