using Apa10x.Sending;
using Apa10x.Simulation;

namespace Apa10x;

/// <summary>One chain of a <see cref="LedController"/>, as it is now.</summary>
public sealed class LedOutput
{
    private readonly Sender _sender;
    private readonly Port _port;
    private readonly int _lane;

    internal LedOutput(Sender sender, OutputPlan output)
    {
        (_sender, _port) = (sender, sender.Coordinator.Ports.First(port => port.Link.Lanes.Contains(output)));
        _lane = _port.Link.Lanes.ToList().IndexOf(output);
    }

    /// <summary>Gets its name in the settings, or else its device or its place in them.</summary>
    public string Name => _port.Link.Lanes[_lane].Name;

    /// <summary>
    /// Gets the current of its newest frame by the power model, idle current included. While its port fails or
    /// lags, that of the frame which may still be lit if that is more.
    /// </summary>
    public double EstimatedMilliamps => Read(static output => Math.Max(
        output._sender.Coordinator.Frames.Newest.Milliamps[output._port.Lanes][output._lane],
        output._port.Health.IsInStep ? 0 : output._port.Held[output._lane]));

    /// <summary>
    /// Gets why its frames are not going out, or <see langword="null"/> while it works. A write that hangs gives a
    /// <see cref="TimeoutException"/>.
    /// </summary>
    public Exception? Error => Read(static output => output._port.Health.Error);

    /// <summary>Gets how many frames its port has taken, the controller's own repeats included.</summary>
    public long FramesSent => Read(static output => output._port.Counts.Sent);

    /// <summary>Gets how many frames it has skipped because its port lagged behind.</summary>
    public long FramesDropped => Read(static output => output._port.Counts.Dropped);

    /// <summary>Gets how many frames have ended in an error of its port.</summary>
    public long FramesFailed => Read(static output => output._port.Counts.Failed);

    /// <summary>
    /// Gets its LEDs if the controller simulates them. Any thread may read them, and finds a whole frame. After
    /// <see cref="LedController.Flush"/>, that is the newest.
    /// </summary>
    public SimulatedStrip? Simulation => _port.Link.Simulation?[_lane];

    private T Read<T>(Func<LedOutput, T> read)
    {
        lock (_sender.Gate)
        {
            return read(this);
        }
    }
}
