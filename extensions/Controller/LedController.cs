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
    private readonly Sender _sender;
    private readonly InstallationPlan _opened;
    private readonly InstallationInfo _openedInfo;
    private readonly LedWarning[] _portWarnings;
    private readonly Rgb[] _pixels;
    private readonly TroubleReports _troubles;
    private LedWarning[] _warnings;

    internal LedController(LedSettings settings, Func<InstallationPlan, List<Link>> open, TimeProvider? time = null)
    {
        InstallationPlan plan = _opened = InstallationPlan.Create(settings);
        var encoder = new InstallationEncoder(plan);
        Info = _openedInfo = new InstallationInfo(plan);
        (_pixels, _troubles) = (new Rgb[plan.PixelCount], new(this));

        List<Link> links = open(plan);
        MaxFrameRate = links.Min(link => link.MaxFrameRate);
        Summary = Info.Summarize([.. links.Select(link => link.Plan)]);
        _portWarnings = [.. links.SelectMany(link => link.Plan.Warnings)];
        _warnings = ListWarnings(plan);
        _sender = new Sender(encoder, links, time ?? TimeProvider.System, _troubles.Report);
        Outputs = [.. plan.Outputs.Select(output => new LedOutput(_sender, output))];
        AppDomain.CurrentDomain.ProcessExit += FlushOnExit;
    }

    /// <summary>Occurs when an output fails, hangs or works again. It is raised in order, on the thread pool.</summary>
    /// <remarks>The first handler also gets what happened before it was added.</remarks>
    public event EventHandler<LedWarning>? Warned
    {
        add => _troubles.Add(value);
        remove => _troubles.Remove(value);
    }

    /// <summary>Gets the pixels that <see cref="Show()"/> sends, over all outputs. They start black.</summary>
    public Span<Rgb> Pixels => _pixels.AsSpan(0, Info.PixelCount);

    /// <summary>Gets or sets the master dimmer, from 0 to 1, which is multiplied with each part's brightness.</summary>
    /// <remarks>
    /// Any thread may set it, and that allocates nothing. It holds from the next frame on. If none is shown within
    /// 100 ms, the last picture is sent again.
    /// </remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 0 to 1.</exception>
    public double Brightness
    {
        get
        {
            lock (_sender.Gate)
            {
                return Frames.Brightness;
            }
        }

        set
        {
            lock (_sender.Gate)
            {
                Frames.Brightness = Require.InRange(value, 0, 1, nameof(Brightness));
                Frames.NoteChange(Coordinator.Now);
            }
        }
    }

    /// <summary>Gets whether a power limit has dimmed the newest frame.</summary>
    public bool IsLimited
    {
        get
        {
            lock (_sender.Gate)
            {
                return Frames.Encoder.IsLimited;
            }
        }
    }

    /// <summary>Gets the size of the picture, and what the LEDs can show.</summary>
    public InstallationInfo Info { get; private set; }

    /// <summary>Gets the outputs, in the order of the settings.</summary>
    public IReadOnlyList<LedOutput> Outputs { get; }

    /// <summary>Gets what could go wrong with these settings on these ports, and which are in trouble now.</summary>
    public IReadOnlyList<LedWarning> Warnings => [.. _warnings, .. _troubles.ListOpen()];

    /// <summary>Gets two lines for a log: the waveforms, and the frame.</summary>
    public IReadOnlyList<string> Summary { get; }

    /// <summary>Gets the most frames a second that the slowest port can carry.</summary>
    public double MaxFrameRate { get; }

    private Coordinator Coordinator => _sender.Coordinator;

    private FrameMaker Frames => Coordinator.Frames;

    /// <summary>Opens the devices that the settings name. Each output must name one, or <c>simulated</c>.</summary>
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
    public static LedController Simulate(LedSettings settings) => new(settings, new LinkOpener(machine: null).Open);

    /// <summary>
    /// Changes colours, limits and wiring from the next frame on. If none is shown within 100 ms, the last is sent
    /// again. LEDs that the new settings leave out go dark.
    /// </summary>
    /// <param name="settings">The installation, with the same ports, chips and waveforms, and no more LEDs.</param>
    /// <exception cref="LedSettingsException">A setting is invalid, or cannot change. Nothing changes.</exception>
    /// <exception cref="ObjectDisposedException">The controller is disposed.</exception>
    public void Apply(LedSettings settings)
    {
        var plan = InstallationPlan.Create(settings, earlier: Frames.Encoder.Plan);
        FixedSettings.Check(_opened, plan);
        var encoder = new InstallationEncoder(plan, _opened);
        (InstallationInfo info, LedWarning[] warnings) = (new(plan), ListWarnings(plan));
        lock (_sender.Gate)
        {
            ObjectDisposedException.ThrowIf(Coordinator.IsClosed, this);
            Coordinator.Apply(encoder, plan.MaxMilliamps);
            (Info, _warnings) = (info, warnings);
        }
    }

    /// <summary>Waits until the newest frame has left every port, or has failed to.</summary>
    /// <param name="timeout">
    /// How long to wait for a slow port. With <see cref="Timeout.InfiniteTimeSpan"/>, one that hangs is given about two
    /// seconds.
    /// </param>
    /// <returns>Whether it reached them all. If not, <see cref="LedOutput.Error"/> tells why.</returns>
    /// <exception cref="ObjectDisposedException">The controller is disposed.</exception>
    public bool Flush(TimeSpan timeout)
    {
        lock (_sender.Gate)
        {
            ObjectDisposedException.ThrowIf(Coordinator.IsClosed, this);
            Coordinator.Flush();
            return _sender.AwaitPorts(timeout);
        }
    }

    /// <summary>Waits for the last frame, and closes the ports. The LEDs stay lit.</summary>
    /// <remarks>A port that hangs is given about two seconds, and is closed if its write ever returns.</remarks>
    public void Dispose()
    {
        lock (_sender.Gate)
        {
            _sender.AwaitShow();
            if (Coordinator.IsClosed)
            {
                return;
            }

            Coordinator.Close();
            _sender.AwaitPorts(Timeout.InfiniteTimeSpan);
        }

        AppDomain.CurrentDomain.ProcessExit -= FlushOnExit;
        _troubles.AwaitHandlers();
    }

    private LedWarning[] ListWarnings(InstallationPlan plan) => [.. _portWarnings.Union(plan.Warnings)];

    /// <summary>The ports' threads end with the process, so a program that never disposes would lose a frame.</summary>
    private void FlushOnExit(object? sender, EventArgs arguments)
    {
        lock (_sender.Gate)
        {
            Coordinator.Flush();
            _sender.AwaitPorts(Timeout.InfiniteTimeSpan);
        }
    }
}
