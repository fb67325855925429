using Apa10x.Frames;
using Apa10x.Links;
using Apa10x.Sending;

namespace Apa10x;

/// <summary>Lights a whole installation, and keeps it lit and within its limits.</summary>
/// <remarks>
/// Each port has a thread of its own. One that fails or hangs is left behind, and is tried again until it works. Any
/// thread may call the controller; the calls take turns.
/// </remarks>
public sealed partial class LedController : IDisposable
{
    private readonly Dispatcher _dispatcher;
    private readonly InstallationPlan _opened;
    private readonly LedWarning[] _portWarnings;
    private readonly Rgb[] _pixels;
    private readonly Lock _reportGate = new();
    private Task _reports = Task.CompletedTask;

    internal LedController(LedSettings settings, Func<InstallationPlan, List<Link>> open, bool warnsOfNoDevice = true)
    {
        InstallationPlan plan = _opened = InstallationPlan.Create(settings);
        var encoder = new InstallationEncoder(plan);
        Info = new InstallationInfo(plan);
        _pixels = new Rgb[plan.PixelCount];

        List<Link> links = open(plan);
        _dispatcher = new Dispatcher(encoder, links, Report);
        Outputs = [.. _dispatcher.Places.Select(place => new LedOutput(place.Sender, place.Lane))];
        Summary = LinkText.Describe(plan, links);
        _portWarnings = [.. ListPortWarnings(links, warnsOfNoDevice)];
        Warnings = ListWarnings(plan);
    }

    /// <summary>Occurs when an output fails, hangs or works again. It is raised in order, on the thread pool.</summary>
    public event EventHandler<LedWarning>? Warned;

    /// <summary>Gets the pixels that <see cref="Show()"/> sends, over all outputs. They start black.</summary>
    public Span<Rgb> Pixels => _pixels;

    /// <summary>Gets the size of the picture, and what the LEDs can show.</summary>
    public InstallationInfo Info { get; private set; }

    /// <summary>Gets the outputs, in the order of the settings.</summary>
    public IReadOnlyList<LedOutput> Outputs { get; }

    /// <summary>Gets what could go wrong with these settings on these ports, each with its cure.</summary>
    public IReadOnlyList<LedWarning> Warnings { get; private set; }

    /// <summary>Gets two lines for a log: the waveforms, and the frame.</summary>
    public IReadOnlyList<string> Summary { get; }

    /// <summary>Gets the most frames a second that the slowest port can carry.</summary>
    public double MaxFrameRate => _dispatcher.MaxFrameRate;

    /// <summary>Opens the devices that the settings name. An output that names none is simulated.</summary>
    /// <param name="settings">The installation. Later changes to it have no effect until <see cref="Apply"/>.</param>
    /// <returns>The controller.</returns>
    /// <exception cref="LedSettingsException">A setting is invalid, or does not suit its port.</exception>
    /// <exception cref="IOException">A device is missing or busy.</exception>
    /// <exception cref="UnauthorizedAccessException">There is no permission to open a device.</exception>
    /// <exception cref="DllNotFoundException">An FTDI device is named, and its library is not installed.</exception>
    public static LedController Open(LedSettings settings) => Open(settings, _ => null);

    /// <summary>Opens an installation of which some or all ports are your own.</summary>
    /// <param name="settings">The installation. Later changes to it have no effect until <see cref="Apply"/>.</param>
    /// <param name="openPort">
    /// Called once for each output with its device, which is empty if unset. It gives a port, which the controller then
    /// owns, or <see langword="null"/> to have the device opened as usual.
    /// </param>
    /// <inheritdoc cref="Open(LedSettings)" path="/returns|/exception"/>
    public static LedController Open(LedSettings settings, Func<string, ISpiPort?> openPort)
    {
        ArgumentNullException.ThrowIfNull(openPort);
        return new(settings, new LinkOpener(Machine.Current, openPort).Open);
    }

    /// <summary>Puts simulated LEDs in place of every device. Each is in <see cref="LedOutput.Simulation"/>.</summary>
    /// <param name="settings">The installation.</param>
    /// <returns>The controller.</returns>
    /// <exception cref="LedSettingsException">A setting is invalid, or does not suit its kind of port.</exception>
    public static LedController Simulate(LedSettings settings) =>
        new(settings, new LinkOpener(machine: null).Open, warnsOfNoDevice: false);

    /// <summary>
    /// Changes colours, limits and wiring from the next frame on. If none is shown within 100 ms, the last is sent
    /// again.
    /// </summary>
    /// <param name="settings">The whole installation, with the same ports, chips, lengths and waveforms.</param>
    /// <exception cref="LedSettingsException">A setting is invalid, or cannot change. Nothing changes.</exception>
    /// <exception cref="ObjectDisposedException">The controller is disposed.</exception>
    public void Apply(LedSettings settings)
    {
        var plan = InstallationPlan.Create(settings);
        FixedSettings.Check(_opened, plan);
        var encoder = new InstallationEncoder(plan);
        (InstallationInfo info, LedWarning[] warnings) = (new(plan), ListWarnings(plan));
        lock (_dispatcher.Gate)
        {
            ObjectDisposedException.ThrowIf(_dispatcher.IsClosed, this);
            _dispatcher.Apply(encoder);
            (Info, Warnings) = (info, warnings);
        }
    }

    /// <summary>Waits until every port has taken the newest frame, or has failed to.</summary>
    /// <param name="timeout">How long to wait for a slow port, or <see cref="Timeout.InfiniteTimeSpan"/>.</param>
    /// <returns>Whether it reached them all. If not, <see cref="LedOutput.Error"/> tells why.</returns>
    /// <exception cref="ObjectDisposedException">The controller is disposed.</exception>
    public bool Flush(TimeSpan timeout)
    {
        lock (_dispatcher.Gate)
        {
            ObjectDisposedException.ThrowIf(_dispatcher.IsClosed, this);
            _dispatcher.CatchUp();
        }

        return _dispatcher.Wait(timeout == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : timeout);
    }

    /// <summary>Waits for the last frame, and closes the ports. The LEDs stay lit.</summary>
    /// <remarks>A port that hangs is given about two seconds, and is closed if its write ever returns.</remarks>
    public void Dispose()
    {
        lock (_dispatcher.Gate)
        {
            if (_dispatcher.IsClosed)
            {
                return;
            }

            _dispatcher.Close();
        }

        // With a limit, since a handler may be the caller.
        Task.WaitAny([_reports], TimeSpan.FromSeconds(1));
    }

    private static IEnumerable<LedWarning> ListPortWarnings(List<Link> links, bool warnsOfNoDevice)
    {
        foreach (Link link in links)
        {
            string name = links.Count > 1 && link.Lanes[0].Device is { } device ? $"{device}: " : "";
            foreach (Warning warning in link.Warnings)
            {
                yield return new(warning.Id, name + SettingsWording.WithKeys(warning.Message));
            }

            if (warnsOfNoDevice && link is { Simulation: not null, Lanes: [{ Device: null } output, ..] })
            {
                string key = SettingKey.Place(output.Place, nameof(LedSettings.Device));
                yield return new(LedWarning.NoDevice, $"{key} is not set, so these LEDs are only simulated.");
            }
        }
    }

    private LedWarning[] ListWarnings(InstallationPlan plan) =>
        [.. _portWarnings.Concat(plan.Warnings.Select(each => new LedWarning(each.Id, each.Message))).Distinct()];

    /// <summary>Raises the event on another thread, so that a handler can hold up no port.</summary>
    private void Report(Link link, Exception? error)
    {
        LedWarning warning = error switch
        {
            null => new(LedWarning.OutputRecovered, $"{link.Name} works again."),
            TimeoutException => new(LedWarning.OutputHangs, $"{link.Name}: {error.Message}"),
            _ => new(LedWarning.OutputFailed, $"{link.Name}: {error.Message}"),
        };
        lock (_reportGate)
        {
            _reports = _reports.ContinueWith(_ => Warned?.Invoke(this, warning), TaskScheduler.Default);
        }
    }
}
