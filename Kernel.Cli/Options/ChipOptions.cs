using System.CommandLine;
using Apa10x.Simulation;

namespace Apa10x.Cli.Options;

/// <summary>The options that describe the LEDs and the port.</summary>
internal sealed class ChipOptions
{
    private readonly Option<string> _chip =
        Values.Text("--chip", "NAME", "The LEDs, such as apa104, apa102 or ws2812b. 'apa10x chips' lists them.");

    private readonly Option<string> _clock = Values.Text("--clock", "HZ", "The SPI clock to request, such as 2.4MHz.");

    private readonly Option<string> _order = Values.Text(
        "--order",
        "ORDER",
        "The channels on the wire, such as grb or wrgb: w is the warm or only white, c cold white, and x unused. "
        + "Three letters keep the whites where they were.");

    private readonly Option<string> _endFrame = Values.Text("--end-frame", "zeros|ones", "What follows APA102 pixels.");

    private readonly Option<bool> _invert =
        Values.Flag("--invert", "The one-wire line passes an inverting level shifter.");

    private readonly Option<string> _minReset =
        Values.Text("--min-reset", "US", "Your own figure for the low that latches.");

    private readonly Option<string> _t0H = CreateWindow("T0H");
    private readonly Option<string> _t1H = CreateWindow("T1H");
    private readonly Option<string> _t0L = CreateWindow("T0L");
    private readonly Option<string> _t1L = CreateWindow("T1L");
    private readonly Option<string> _period = CreateWindow("Period");

    private readonly ChipInfo? _dpiDefault;

    public ChipOptions() => _chip.Required = true;

    /// <param name="dpiDefault">The chip that <c>--board dpi</c> plans for if none is named.</param>
    public ChipOptions(Chip dpiDefault)
    {
        _dpiDefault = ChipInfo.Get(dpiDefault);
        _chip.Description = $"Required, but --board dpi assumes {_dpiDefault}. {_chip.Description}";
    }

    public BoardOptions Board { get; } = new();

    public Option[] All => [_chip, _clock, .. Board.All, _order, _endFrame, _invert, .. TimingOptions];

    private Option<string>[] TimingOptions => [_t0H, _t1H, _t0L, _t1L, _period, _minReset];

    public ChipInfo ReadChip(ParseResult parsed) => parsed.Read(_chip, ChipInfo.Parse)
        ?? (Board.ReadName(parsed) == BoardOptions.Dpi ? _dpiDefault : null)
        ?? throw new UsageException("Option '--chip' is required. 'apa10x chips' lists the names.");

    public ChannelOrder ReadOrder(ParseResult parsed) =>
        ChannelRules.ResolveOrder(ReadChip(parsed), order: null, parsed.GetValue(_order));

    /// <summary>Gives the format that has exactly the channels of the chip in its order.</summary>
    public PixelFormat ReadPixelFormat(ParseResult parsed) =>
        ReadChip(parsed).PixelFormat == PixelFormat.White ? PixelFormat.White : ReadOrder(parsed).PixelFormat;

    public LedOptions Read(ParseResult parsed) => new()
    {
        ClockHz = parsed.Read<int?>(_clock, text => ValueParser.Hertz(text)),
        Channels = ReadOrder(parsed).Letters,
        EndFrame = parsed.ReadChoice<EndFrame>(_endFrame) ?? EndFrame.Zeros,
        Invert = parsed.GetValue(_invert),
        Timing = ReadTiming(parsed),
    };

    public DecoderSettings ReadForDecoding(ParseResult parsed)
    {
        (ChipInfo chip, LedOptions options) = (ReadChip(parsed), Read(parsed));
        OptionRules.Check(chip, options);
        return new(chip)
        {
            Channels = options.Channels,
            Timing = options.Timing,
            Invert = options.Invert,
            EndFrame = options.EndFrame,
        };
    }

    private static Option<string> CreateWindow(string name) =>
        Values.Text($"--{name.ToLowerInvariant()}", "MIN-MAX", $"Your own {name} window in ns.");

    private static TimingWindow? ReadWindow(ParseResult parsed, Option<string> option) =>
        parsed.Read<TimingWindow?>(option, text => ValueParser.Window(text));

    private OneWireTiming? ReadTiming(ParseResult parsed)
    {
        if (TimingOptions.FirstOrDefault(option => parsed.GetValue(option) is not null) is not { } given)
        {
            return null;
        }

        OneWireTiming own = ReadChip(parsed).Timing
            ?? throw new UsageException($"{given.Name} is only for a one-wire chip. Leave it out.");
        return own with
        {
            T0H = ReadWindow(parsed, _t0H) ?? own.T0H,
            T1H = ReadWindow(parsed, _t1H) ?? own.T1H,
            T0L = ReadWindow(parsed, _t0L) ?? own.T0L,
            T1L = ReadWindow(parsed, _t1L) ?? own.T1L,
            Period = ReadWindow(parsed, _period) ?? own.Period,
            MinResetMicroseconds = parsed.ReadWhole(_minReset) ?? own.MinResetMicroseconds,
        };
    }
}
