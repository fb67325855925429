using Apa10x.Sending;
using Apa10x.Simulation;

namespace Apa10x;

/// <summary>One chain of a <see cref="LedController"/>, as it is now.</summary>
public sealed class LedOutput
{
    private readonly Sender _sender;
    private readonly int _lane;

    internal LedOutput(Sender sender, int lane) => (_sender, _lane) = (sender, lane);

    /// <summary>Gets its device as the settings name it, or else its place in them.</summary>
    public string Name => _sender.Link.Name;

    /// <summary>
    /// Gets the current of its newest frame by the power model, idle current included. While it has an
    /// <see cref="Error"/>, that of the frame which may still be lit if that is more.
    /// </summary>
    public double EstimatedMilliamps => Math.Max(_sender.GetPostedMilliamps(_lane), _sender.GetStuckMilliamps(_lane));

    /// <summary>
    /// Gets why its frames are not going out, or <see langword="null"/> while it works. A write that hangs gives a
    /// <see cref="TimeoutException"/>.
    /// </summary>
    public Exception? Error => _sender.Error;

    /// <summary>
    /// Gets its LEDs if the controller simulates them. Read them after <see cref="LedController.Flush"/>, and before
    /// the next frame or change of settings.
    /// </summary>
    public SimulatedStrip? Simulation => _sender.Link.Simulation?[_lane];
}
