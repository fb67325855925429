using System.CommandLine;
using Apa10x.Cli.Input;
using Apa10x.Cli.Options;
using Apa10x.Simulation;

namespace Apa10x.Cli.Displays;

/// <summary>The options that say where <c>show</c> sends its frames.</summary>
internal sealed class DisplayOptions(ChipOptions chipOptions)
{
    private static readonly TimeSpan s_replugPatience = TimeSpan.FromSeconds(30);

    private readonly Option<string> _device = Values.Text(
        "--device",
        "DEVICE",
        $"{DeviceOption.Terminal} (the default), {DeviceOption.Syntax.Replace("|", " or ")}.");

    public Option[] All => [_device];

    public bool IsSimulated(ParseResult parsed) => ReadDevice(parsed) is null;

    public IDisplay Open(ParseResult parsed, LedOptions options, FrameSize size, Host host, TextWriter output)
    {
        ChipInfo chip = chipOptions.ReadChip(parsed);
        if (ReadDevice(parsed) is { } device)
        {
            ISpiPort port = DeviceOption.Open(device, chipOptions.Board, parsed);
            var strip = new LedStrip(port, chip.Chip, size.Pixels, options);
            host.Warn(BoardOptions.FindWarnings(strip.Encoder, size.Pixels, profile: null));
            return new StripDisplay(strip, port, output) { Patience = port is Ft232HPort ? s_replugPatience : default };
        }

        // With no board to model, the simulation runs at the clock that encode uses.
        ISpiProfile? profile = chipOptions.Board.ReadProfile(parsed);
        options = profile is null ? options with { ClockHz = options.ClockHz ?? chip.DefaultClockHz } : options;
        var leds = new SimulatedStrip(chip.Chip, size.Pixels, SimulationOptions.For(options) with { Port = profile });
        var simulated = new LedStrip(leds, chip.Chip, size.Pixels, options);
        host.Warn(BoardOptions.FindWarnings(simulated.Encoder, size.Pixels, profile));
        return new SimulatedDisplay(simulated, new(host, output, leds, simulated.Encoder, size, options.Layout));
    }

    private string? ReadDevice(ParseResult parsed) =>
        parsed.GetValue(_device) is { } name && Names.Normalize(name) != DeviceOption.Terminal ? name : null;
}
