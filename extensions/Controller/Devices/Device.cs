using Apa10x.Dpi;
using Apa10x.Spidev;

namespace Apa10x.Devices;

internal enum DeviceKind
{
    /// <summary>No device, or the terminal.</summary>
    Simulated,

    Spidev,

    Ftdi,

    Dpi,

    /// <summary>A name that only the caller's own ports may have.</summary>
    Unknown,
}

/// <summary>The port that an output names.</summary>
internal sealed class Device
{
    public const string Terminal = "terminal";

    private const string FtdiSyntax = "ft232h[:SERIAL[:B]]";

    private readonly OutputPlan _output;
    private readonly string[] _parts;

    public Device(OutputPlan output)
    {
        _output = output;
        _parts = (output.Device ?? Terminal).Split(':', StringSplitOptions.TrimEntries);
        Kind = Names.Normalize(_parts[0]) switch
        {
            Terminal when _parts.Length == 1 => DeviceKind.Simulated,
            "ft232h" or "ft2232h" or "ft4232h" => _parts.Length <= 3 ? DeviceKind.Ftdi : DeviceKind.Unknown,
            Boards.Dpi => DeviceKind.Dpi,
            _ => output.Device!.Contains('/') ? DeviceKind.Spidev : DeviceKind.Unknown,
        };
    }

    /// <summary>Gets the forms that this system has.</summary>
    public static string[] Syntax =>
        OperatingSystem.IsLinux() ? ["/dev/spidevB.C", FtdiSyntax, "dpi[:CONNECTOR]"] : [FtdiSyntax];

    public DeviceKind Kind { get; }

    /// <summary>Gets the name in a form that is the same for every spelling of one port.</summary>
    public string Key => Kind switch
    {
        DeviceKind.Ftdi => $"ft232h:{SerialNumber}:{ReadChannel()}",
        DeviceKind.Dpi => $"dpi:{Connector?.ToUpperInvariant()}",
        _ => _output.Device?.Trim() ?? Terminal,
    };

    /// <summary>Gets the name of a display connector, or null for the DPI one.</summary>
    public string? Connector => string.Join(':', _parts[1..]) is { Length: > 0 } name ? name : null;

    private string? SerialNumber => _parts is [_, { Length: > 0 } serial, ..] ? serial : null;

    /// <summary>Refuses a name that is no device, and a board that does not describe the device.</summary>
    public void Check()
    {
        if (Kind == DeviceKind.Unknown)
        {
            throw RefuseName();
        }

        string? board = Boards.ReadName(_output);
        DeviceKind described = board switch
        {
            null => Kind,
            Boards.Dpi => DeviceKind.Dpi,
            Boards.Ft232H => DeviceKind.Ftdi,
            _ when Kind == DeviceKind.Dpi && Boards.ReadDpiBoard(_output) is not null => DeviceKind.Dpi,
            _ => DeviceKind.Spidev,
        };
        string mismatch = $"does not describe \"device\" {_output.Device}.";
        if (Kind != DeviceKind.Simulated && Kind != described)
        {
            throw _output.Refuse(nameof(OutputSettings.Board), $"\"board\" {board} {mismatch} Leave \"board\" out.");
        }

        if (Kind is DeviceKind.Ftdi or DeviceKind.Dpi)
        {
            Boards.RefuseBusSettings(_output, $"{mismatch} Leave it out.");
        }
    }

    /// <summary>Gives the clocks and limits of an SPI device, as far as they are known without opening it.</summary>
    public ISpiProfile? ReadProfile() =>
        Kind == DeviceKind.Ftdi ? Ft232HPort.DefaultProfile
        : Kind == DeviceKind.Spidev && _output.Board is null ? null
        : Boards.ReadProfile(_output);

    /// <summary>Checks an SPI device against a machine, and gives a way to open it later.</summary>
    public Func<ISpiPort> PreparePort(Machine machine)
    {
        Check();
        if (Kind == DeviceKind.Ftdi)
        {
            FtdiChannel channel = ReadChannel();
            return () => new Ft232HPort(machine.CreateFtdiContext, TimeProvider.System, SerialNumber, channel);
        }

        if (Kind != DeviceKind.Spidev || machine.Linux is not { } linux)
        {
            throw RefuseName();
        }

        (string path, BusSettings given) = (_output.Device!, Boards.ReadBus(_output));
        if (given.Bus is int named && BoardDetector.FindBus(linux, path) is int real && real != named)
        {
            throw _output.Refuse(
                nameof(OutputSettings.Bus), $"\"bus\" is {named}, but {path} is on bus {real}. Leave \"bus\" out.");
        }

        return () => new SpidevPort(linux, path, given);
    }

    /// <summary>Checks a DPI device against a machine, and gives that machine's display outputs.</summary>
    public DrmOutputs RequireDisplays(Machine machine)
    {
        Check();
        return machine.Displays ?? throw _output.Refuse(
            nameof(OutputSettings.Device), $"\"device\" {_output.Device} exists only on Linux. Use ft232h here.");
    }

    private FtdiChannel ReadChannel()
    {
        try
        {
            return _parts is [_, _, string letter] ? ValueParser.Choice<FtdiChannel>(letter) : FtdiChannel.A;
        }
        catch (FormatException error)
        {
            throw _output.Refuse(nameof(OutputSettings.Device), error.Message);
        }
    }

    private LedSettingsException RefuseName() => _output.Refuse(
        nameof(OutputSettings.Device),
        $"'{_output.Device}' is not a device. Write {string.Join(" or ", Syntax)}; 'apa10x doctor' lists them.");
}
