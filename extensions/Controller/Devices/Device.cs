using Apa10x.Devices;
using Apa10x.Dpi;
using Apa10x.Links;
using Apa10x.Pio;
using Apa10x.Spidev;

namespace Apa10x;

/// <summary>A port that the settings name, with the outputs on it. It is not open.</summary>
public sealed class Device
{
    internal const string NamedTwice = "is named twice. Give each output a port of its own.";

    /// <summary>The highest SPI bus on a Raspberry Pi's header.</summary>
    private const int LastHeaderBus = 6;

    private readonly DeviceName _name;
    private readonly Machine? _machine;

    /// <summary>The kind that is planned for, which for simulated LEDs is their board's.</summary>
    private readonly DeviceKind _modelled;

    private Device(OutputPlan[] outputs, Machine? machine)
    {
        (Outputs, _machine, _name) = (outputs, machine, DeviceName.Read(outputs[0]));
        _modelled = Boards.ReadKind(outputs[0], Kind);
    }

    /// <summary>Gets its kind.</summary>
    public DeviceKind Kind => _name.Kind;

    /// <summary>Gets its name as the settings have it, if they name it.</summary>
    public string? Name => Outputs[0].Device;

    /// <summary>Gets its outputs: one, unless it is a display output.</summary>
    public IReadOnlyList<OutputPlan> Outputs { get; }

    /// <summary>Gets the connector of a display output, or <see langword="null"/> for the DPI one.</summary>
    public string? Connector => Kind == DeviceKind.Dpi ? _name.Unit : null;

    /// <summary>Gets the clocks and limits of an SPI port, or <see langword="null"/> if its board is unknown.</summary>
    /// <exception cref="LedSettingsException">The board has no such bus.</exception>
    public ISpiProfile? Profile => _modelled switch
    {
        DeviceKind.Ftdi => Ft232HPort.DefaultProfile,
        DeviceKind.Pio => new PioProfile(hasClockLine: Outputs[0].ClockGpio is not null),
        DeviceKind.Spidev when ModelBus() is { } bus => Model(bus),
        _ => null,
    };

    internal bool IsDisplay => _modelled == DeviceKind.Dpi;

    private int? Bus => Kind == DeviceKind.Spidev ? BoardDetector.FindBus(_machine?.Linux, _name.Unit!) : null;

    /// <summary>Plans its frames without opening it, for the named board or else for this machine.</summary>
    /// <returns>The plan. A frame that is too long for a limit that can be raised gets a warning.</returns>
    /// <exception cref="LedSettingsException">A setting does not suit the port.</exception>
    public PortPlan Plan()
    {
        if (IsDisplay)
        {
            DpiPlan dpi = WithDpiRequest(request =>
                DpiPlan.ForOverlay(request with { Board = (_machine?.Displays?.Localize(request) ?? request).Board }));
            return new(Outputs, dpi, dpi.WarningsWithIds);
        }

        ISpiProfile? profile = Profile;
        BusFacts? bus = (profile as SpidevProfile)?.Facts;
        return new(Outputs[0], profile, raised: bus is null ? null : Model(bus with { BufferSize = int.MaxValue }));
    }

    /// <summary>Plans its frames for an open SPI port, as a controller does.</summary>
    /// <param name="port">The port, from <see cref="OpenSpi"/>.</param>
    /// <returns>The plan.</returns>
    /// <exception cref="LedSettingsException">A setting does not suit the port.</exception>
    public PortPlan Plan(ISpiProfile port) => new(Outputs[0], port);

    /// <summary>Opens a device that is an SPI port. Nothing is sent.</summary>
    /// <returns>The port, which the caller disposes.</returns>
    /// <exception cref="LedSettingsException">This system has no such SPI port.</exception>
    /// <exception cref="IOException">The device is missing or busy.</exception>
    public ISpiPort OpenSpi() => (Kind, _machine) switch
    {
        (DeviceKind.Ftdi, { } machine) =>
            new Ft232HPort(machine.CreateFtdiContext, TimeProvider.System, _name.Unit, _name.Channel),
        (DeviceKind.Spidev, { Linux: { } linux }) =>
            new SpidevPort(linux, _name.Unit!, Boards.ReadBus(Outputs[0], Bus)),
        (DeviceKind.Pio, { OpenPio: { } open }) => new PioPort(open, Outputs[0].Gpio!.Value, Outputs[0].ClockGpio),
        _ => throw Outputs[0].Refuse(nameof(OutputSettings.Device), DeviceName.DescribeUnknown(Name)),
    };

    /// <summary>Parts outputs by their port, and refuses ports that cannot be used together.</summary>
    /// <param name="outputs">The outputs.</param>
    /// <param name="machine">The machine with the devices, or null to go by the settings alone.</param>
    internal static Device[] List(IEnumerable<OutputPlan> outputs, Machine? machine)
    {
        Device[] devices =
        [
            .. from output in outputs
               let alone = new Device([output], machine)
               group output by alone.IsDisplay ? $"{alone.Kind} {alone.Connector?.ToUpperInvariant()}" : output.Place
               into lanes
               select new Device([.. lanes], machine),
        ];
        var pins = new Pins(devices.Select(device => (device.Outputs[0], device.Bus)));
        foreach ((int index, Device device) in devices.Index())
        {
            if (devices.Take(index).Select(device.DescribeClash).FirstOrDefault(clash => clash is not null) is { } why)
            {
                throw device.Outputs[0].Refuse(nameof(OutputSettings.Device), $"`Device` {device.Name} {why}");
            }

            pins.Take(device.Outputs, device._modelled);
        }

        return devices;
    }

    /// <summary>Opens the real device, which must be that of a machine.</summary>
    internal Link Open()
    {
        if (Kind != DeviceKind.Dpi)
        {
            // An FTDI port finds its chip again by itself.
            return SpiLink.Open(Outputs[0], OpenSpi(), reopen: Kind == DeviceKind.Ftdi ? null : Open);
        }

        DrmOutputs displays = _machine!.Displays ?? throw Outputs[0].Refuse(
            nameof(OutputSettings.Device), $"`Device` {Name} exists only on Linux. Use ft232h here.");
        DpiStrip strip = WithDpiRequest(request => DpiStrip.Open(request, displays, Connector, allowConsole: false));
        return new DpiLink(new(Outputs, strip.Plan, strip.WarningsWithIds), strip) { Reopen = Open };
    }

    private SpidevProfile Model(BusFacts bus) => Outputs[0].Part.Check(() => new SpidevProfile(bus));

    /// <summary>Describes the bus as this machine has it, or else as the named board is shipped.</summary>
    private BusFacts? ModelBus()
    {
        BusSettings given = Boards.ReadBus(Outputs[0], Bus);
        BusFacts? facts = _name.Unit is { } path && _machine?.Linux?.ReadDeviceNumbers(path) is not null
            ? BoardDetector.Detect(_machine.Linux, path, given)
            : given.Board is { } board ? BusFacts.AsShipped(board, given.Bus ?? 0, BusFacts.DefaultBufferSize)
            : null;
        return facts is null ? null : Boards.CheckBus(Outputs[0], facts with { GivenParentHz = given.ParentClockHz });
    }

    /// <summary>Hands the request for all the lanes to its user. A refusal gets its place and its chips.</summary>
    private T WithDpiRequest<T>(Func<DpiRequest, T> use)
    {
        SharedLine line = SharedLine.Join(Outputs.SelectMany(lane => lane.Segments));
        int[] lengths = Planes.Measure(Outputs, line.Chip);
        return line.Check(() => use(new(line.Chip.Chip, lengths, line.Options, Pins.ReadLanes(Outputs))
        {
            Board = Outputs.Select(Boards.ReadDpiBoard).FirstOrDefault(board => board is not null),
        }));
    }

    private string? DescribeClash(Device other)
    {
        bool TakesHeader(Device device) => device.Kind == DeviceKind.Dpi
            && device.Connector?.StartsWith("DPI", StringComparison.OrdinalIgnoreCase) is not false;
        bool IsOnHeader(Device device) => device.Kind == DeviceKind.Pio || device.Bus <= LastHeaderBus;

        return !DeviceName.TakesSeveral(Name) && _name == other._name
            ? NamedTwice
            : Bus is int bus && bus == other.Bus
            ? $"shares its data pin with {other.Name}, so both strips would get every frame. Use another bus."
            : (TakesHeader(this) && IsOnHeader(other)) || (TakesHeader(other) && IsOnHeader(this))
            ? $"cannot be used beside {other.Name}, since DPI takes all of GPIO0-27. Make both outputs lanes of dpi."
            : null;
    }
}
