using System.CommandLine;
using Apa10x.Cli.Input;
using Apa10x.Cli.Lanes;
using Apa10x.Cli.Options;
using Apa10x.Dpi;

namespace Apa10x.Cli.Displays;

/// <summary>The options that say where <c>show</c> sends its frames.</summary>
internal sealed class DisplayOptions(FrameOptions frames)
{
    private static readonly TimeSpan s_replugPatience = TimeSpan.FromSeconds(30);

    private readonly Option<string[]> _device = new("--device")
    {
        HelpName = "DEVICE",
        Description = $"{DeviceOption.Terminal} (the default), {DpiDevice.SyntaxWithPorts.Replace("|", ", ")}. "
            + "Repeat it to give each lane an SPI port of its own.",
    };

    public Option[] All => [_device];

    private BoardOptions Board => frames.Chip.Board;

    public bool IsSimulated(ParseResult parsed) => ReadDevices(parsed).Length == 0;

    public IDisplay Open(ParseResult parsed, LedOptions options, FrameSize size, Host host, TextWriter output)
    {
        string[] devices = ReadDevices(parsed);
        int leds = options.Layout?.Count ?? size.Pixels;
        if (devices.Length == 0 && leds > FrameLimit.Simulated.Pixels)
        {
            throw new UsageException($"The layout's {leds} LEDs are over {FrameLimit.Simulated}. Use fewer.");
        }

        int[] lanes = frames.Lanes.ReadLengths(parsed, leds, host)
            ?? (devices.Length > 1 ? LaneOptions.Cut(leds, devices.Length, host) : [leds]);
        var request = new DisplayRequest(frames.Chip.ReadChip(parsed), options, size, lanes, host, output);
        return devices switch
        {
            [] when Board.ReadName(parsed) == BoardOptions.Dpi => Simulations.OfDpi(request),
            [] => Simulations.Of(request, Board.ReadProfile(parsed)),
            [string device] when DpiDevice.IsNamed(device) => OpenDpi(parsed, device, request),
            _ when devices.Length != lanes.Length => throw new UsageException(
                $"--lanes gives {lanes.Length}, but --device names {devices.Length}. An SPI port carries one lane, "
                + "so repeat --device for each, or use --device dpi."),
            [string device] => OpenStrip(parsed, device, request),
            _ => OpenBuses(parsed, devices, request),
        };
    }

    private static bool IsTerminal(string device) => Names.Normalize(device) == DeviceOption.Terminal;

    private static TimeSpan GetPatience(ISpiPort port) => port is Ft232HPort ? s_replugPatience : TimeSpan.Zero;

    private string[] ReadDevices(ParseResult parsed)
    {
        string[] devices = parsed.GetValue(_device) ?? [];
        if (devices.Length <= 1)
        {
            return [.. devices.Where(device => !IsTerminal(device))];
        }

        if (devices.FirstOrDefault(device => IsTerminal(device) || DpiDevice.IsNamed(device)) is { } whole)
        {
            throw new UsageException($"--device {whole} takes all the lanes. Leave the other devices out.");
        }

        return devices.CountBy(device => device.Trim()).FirstOrDefault(each => each.Value > 1).Key is { } repeated
            ? throw new UsageException($"--device {repeated} is named twice. Give each lane a port of its own.")
            : devices;
    }

    private DpiDisplay OpenDpi(ParseResult parsed, string device, DisplayRequest request)
    {
        (DrmOutputs outputs, string? connector) = DpiDevice.Read(device, Board, parsed, request.Host.Machine);
        var wanted = new DpiRequest(request.Chip.Chip, request.Lanes, request.Options);
        var strip = DpiStrip.Open(wanted, outputs, connector, allowConsole: true);
        request.Host.Warn(strip.Warnings);
        return new DpiDisplay(strip, request.Output);
    }

    private StripDisplay OpenStrip(ParseResult parsed, string device, DisplayRequest request)
    {
        ISpiPort port = DeviceOption.Open(device, Board, parsed, request.Host.Machine);
        var strip = new LedStrip(port, request.Chip.Chip, request.Size.Pixels, request.Options);
        request.Host.Warn(BoardOptions.FindWarnings(strip.Encoder, request.Size.Pixels, profile: null));
        return new StripDisplay(strip, port, request.Output) { Patience = GetPatience(port) };
    }

    private BusDisplay OpenBuses(ParseResult parsed, string[] devices, DisplayRequest request)
    {
        TimeSpan patience = TimeSpan.Zero;
        (string Name, ISpiPort Port) OpenLane(int lane)
        {
            ISpiPort port = DeviceOption.Open(devices[lane], Board, parsed, request.Host.Machine);
            patience = GetPatience(port) > patience ? GetPatience(port) : patience;
            return (devices[lane], port);
        }

        var display = new BusDisplay(request, OpenLane);
        display.Patience = patience;
        request.Host.Warn(display.FindWarnings(profile: null));
        return display;
    }
}
