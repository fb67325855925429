using System.Runtime.ExceptionServices;

namespace Apa10x.Cli.Displays;

/// <summary>
/// A controller as <c>show</c> uses it: one thread brings frames, another blanks, and ports that stay down end the run.
/// </summary>
internal sealed class SharedDisplay
{
    private static readonly TimeSpan s_replugPatience = TimeSpan.FromSeconds(30);

    private readonly Lock _gate = new();
    private readonly LedController _leds;
    private readonly Host _host;
    private readonly bool _hasSeveralPorts;
    private readonly bool _awaitsEachFrame;
    private readonly TimeSpan _patience;
    private bool _hasShown;
    private bool _isClosed;
    private long? _firstFailure;

    /// <param name="leds">The controller.</param>
    /// <param name="host">Takes the warnings.</param>
    public SharedDisplay(LedController leds, Host host)
    {
        (_leds, _host) = (leds, host);
        DeviceKind[] ports = leds.Outputs.All(output => output.Simulation is not null)
            ? []
            : [.. leds.Info.Devices.Select(device => device.Kind).Where(kind => kind != DeviceKind.Simulated)];
        _hasSeveralPorts = ports.Length > 1;
        _patience = ports.Contains(DeviceKind.Ftdi) ? s_replugPatience : TimeSpan.Zero;

        // With one port nothing else is stalled by waiting, but a display would lose every second frame.
        _awaitsEachFrame = ports is [] or [not DeviceKind.Dpi];

        // The failure of a lone port is told by IsWorking.
        leds.Warned += (_, warning) =>
        {
            if (_hasSeveralPorts || warning.Id != LedWarning.OutputFailed)
            {
                bool othersGoOn = _hasSeveralPorts && warning.Id != LedWarning.OutputRecovered;
                host.Warn(warning.Message + (othersGoOn ? " The other lanes go on." : ""));
            }
        };
    }

    /// <summary>Gets the frames' format, or null if each pixel has that of its segment.</summary>
    public PixelFormat? Format { get; init; }

    /// <summary>Gets what is done after each frame.</summary>
    public Action? AfterFrame { get; init; }

    public void Show(ReadOnlySpan<byte> pixels)
    {
        lock (_gate)
        {
            if (_isClosed)
            {
                throw new OperationCanceledException();
            }

            if (Format is { } format)
            {
                _leds.Show(pixels, format);
            }
            else
            {
                _leds.ShowChannels(pixels);
            }

            EndFrame();
        }
    }

    /// <summary>Tells whether any port works. If none does and none is worth waiting for, it throws.</summary>
    public bool IsWorking()
    {
        lock (_gate)
        {
            if (_leds.Outputs.Any(output => output.Error is null or TimeoutException)
                || _leds.Outputs[0].Error is not { } error)
            {
                _firstFailure = null;
                return true;
            }

            TimeSpan waited = _firstFailure is long since ? _host.Time.GetElapsedTime(since) : TimeSpan.Zero;
            error = _hasSeveralPorts ? new IOException($"Every lane has failed. {error.Message}") : error;
            if (!_hasShown || error is not IOException || waited >= _patience)
            {
                ExceptionDispatchInfo.Throw(error);
            }

            if (_firstFailure is null)
            {
                _host.Warn($"{error.Message} Trying again for {_patience.TotalSeconds} s.");
                _firstFailure = _host.Time.GetTimestamp();
            }

            return false;
        }
    }

    /// <summary>Blanks the LEDs, and lets no frame through after that.</summary>
    /// <param name="onlyIfLit">Whether to leave alone LEDs that this run has not lit.</param>
    public void Close(bool onlyIfLit = false)
    {
        lock (_gate)
        {
            _isClosed = true;
            if (_hasShown || !onlyIfLit)
            {
                _leds.Show();
                EndFrame();
            }
        }
    }

    /// <summary>Waits for the last frame, and closes the ports. It throws if one has missed that frame.</summary>
    public void Finish()
    {
        _leds.Dispose();
        LedOutput[] failed = [.. _leds.Outputs.Where(output => output.Error is not null)];
        if (failed is [{ Error: { } error }, ..])
        {
            string names = string.Join(", ", failed.Select(output => output.Name).Distinct());
            throw new IOException($"The last frame did not reach {names}. {error.Message}");
        }
    }

    private void EndFrame()
    {
        _hasShown |= !_awaitsEachFrame || _leds.Flush(Timeout.InfiniteTimeSpan);
        AfterFrame?.Invoke();
    }
}
