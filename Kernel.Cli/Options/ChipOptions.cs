using System.CommandLine;
using Apa10x.Simulation;

namespace Apa10x.Cli.Options;

/// <summary>The options that describe the LEDs and the port. Every command but doctor has them.</summary>
internal sealed class ChipOptions
{
    private readonly Option<string> _chip = Values.Text("--chip", "NAME", $"The LEDs: {string.Join(", ", ChipInfo.All)}.");
    private readonly Option<string> _clock = Values.Text("--clock", "HZ", "The SPI clock to request, such as 2.4MHz.");
    private readonly Option<string> _order = Values.Text("--order", "ORDER", "The colour order on the wire, such as grb.");
    private readonly Option<string> _endFrame = Values.Text("--end-frame", "zeros|ones", "What follows APA102 pixels.");
    private readonly Option<bool> _invert = Values.Flag("--invert", "The one-wire line passes an inverting level shifter.");
    private readonly Option<string> _minReset = Values.Text("--min-reset", "US", "Your own figure for the low that latches.");
    private readonly Option<string>[] _windows =
        [.. ((string[])["T0H", "T1H", "T0L", "T1L", "Period"]).Select(name => Values.Text($"--{name.ToLowerInvariant()}", "MIN-MAX", $"Your own {name} window in ns."))];

    public ChipOptions() => _chip.Required = true;

    public BoardOptions Board { get; } = new();

    public Option[] All => [_chip, _clock, .. Board.All, _order, _endFrame, _invert, .. _windows, _minReset];

    public ChipInfo ReadChip(ParseResult parsed) => parsed.Read(_chip, ChipInfo.Parse)!;

    public LedOptions Read(ParseResult parsed) => new()
    {
        ClockHz = parsed.Read<int?>(_clock, text => Values.Hertz(text)),
        Order = parsed.Read<ColorOrder?>(_order, text => Values.Choice<ColorOrder>(ReadChip(parsed).Channels == 4 && text is [_, _, _, 'w' or 'W'] ? text[..3] : text)),
        EndFrame = parsed.ReadChoice<EndFrame>(_endFrame) ?? EndFrame.Zeros,
        Invert = parsed.GetValue(_invert),
        Timing = ReadTiming(parsed),
    };

    public DecoderSettings ReadForDecoding(ParseResult parsed)
    {
        LedOptions options = Read(parsed);
        OptionRules.Check(ReadChip(parsed), options);
        return new(ReadChip(parsed)) { Order = options.Order, Timing = options.Timing, Invert = options.Invert, EndFrame = options.EndFrame };
    }

    private OneWireTiming? ReadTiming(ParseResult parsed)
    {
        if (_windows.Append(_minReset).FirstOrDefault(option => parsed.GetValue(option) is not null) is not { } given)
        {
            return null;
        }

        TimingWindow Window(int index, TimingWindow fallback) =>
            parsed.Read<(int, int)?>(_windows[index], text => Values.Pair(text, "250-550", int.MaxValue)) is (int min, int max) ? new(min, max) : fallback;

        OneWireTiming own = ReadChip(parsed).Timing ?? throw new UsageException($"{given.Name} is only for a one-wire chip. Leave it out.");
        int reset = parsed.ReadWhole(_minReset) ?? own.MinResetMicroseconds;
        return new(Window(0, own.T0H), Window(1, own.T1H), Window(2, own.T0L), Window(3, own.T1L), reset) { Period = Window(4, own.Period) };
    }
}
