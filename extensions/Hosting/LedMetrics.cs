using System.Diagnostics.Metrics;

namespace Apa10x.Hosting;

/// <summary>Publishes each output's counters. Only a listener reads them, so a frame pays nothing.</summary>
internal static class LedMetrics
{
    public static void Publish(Meter meter, LedController leds)
    {
        // The lanes of one display may share a name, so the number tells them apart.
        Func<IEnumerable<Measurement<T>>> Observe<T>(Func<LedOutput, T> read)
            where T : struct => () => leds.Outputs.Select((output, index) =>
                new Measurement<T>(read(output), new("output.index", index), new("output.name", output.Name)));

        meter.CreateObservableCounter(
            "apa10x.frames.sent", Observe(output => output.FramesSent), "{frame}", "Frames that the port took.");
        meter.CreateObservableCounter(
            "apa10x.frames.dropped", Observe(output => output.FramesDropped), "{frame}", "Frames skipped for lag.");
        meter.CreateObservableCounter(
            "apa10x.frames.failed", Observe(output => output.FramesFailed), "{frame}", "Frames that met an error.");
        meter.CreateObservableGauge(
            "apa10x.current", Observe(output => output.EstimatedMilliamps), "mA", "The estimated current.");
    }
}
