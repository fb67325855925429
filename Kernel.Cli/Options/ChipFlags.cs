using Apa10x.Devices;
using static Apa10x.Cli.Options.SettingFlag;

namespace Apa10x.Cli.Options;

/// <summary>The flags that describe the LEDs, their signal and the port.</summary>
internal static class ChipFlags
{
    /// <summary>Gets the forms of this system's devices, parted by bars.</summary>
    public static string DeviceSyntax => string.Join('|', Device.Syntax);

    /// <summary>Gets those that it takes to read a wire.</summary>
    /// <param name="whenMissing">What holds if no chip is named.</param>
    public static SettingFlag[] Wire(string whenMissing = "Required, unless --config names it.") =>
    [
        Chip($"{whenMissing} The LEDs, such as apa104, apa102 or ws2812b. 'apa10x chips' lists them."),
        .. Port(),
        Text(
            "--order",
            "ORDER",
            "The channels on the wire, such as grb or wrgb: w is the warm or only white, c cold white, and x unused. "
                + "Three letters keep the whites where they were.",
            (leds, order) => leds.Order = order),
        Text("--end-frame", "zeros|ones", "What follows APA102 pixels.", (leds, end) => leds.EndFrame = end),
        Switch("--invert", "The one-wire line passes an inverting level shifter.", (leds, on) => leds.Invert = on),
        Window("T0H", (leds, window) => leds.T0H = window),
        Window("T1H", (leds, window) => leds.T1H = window),
        Window("T0L", (leds, window) => leds.T0L = window),
        Window("T1L", (leds, window) => leds.T1L = window),
        Window("Period", (leds, window) => leds.Period = window),
        Whole(
            "--min-reset",
            "US",
            "Your own figure for the low that latches.",
            (leds, us) => leds.MinResetMicroseconds = us),
    ];

    public static SettingFlag Chip(string help) => Text("--chip", "NAME", help, (leds, chip) => leds.Chip = chip);

    public static SettingFlag[] Port() =>
    [
        Text(
            "--clock",
            "HZ",
            "The SPI clock to request, such as 2.4MHz.",
            (leds, clock) => leds.ClockHz = ValueParser.Hertz(clock)),
        Text(
            "--board",
            "NAME",
            $"Whose clock divider and limits to model: {string.Join(", ", Boards.All)}.",
            (leds, board) => leds.Board = ValueParser.Choice(board, Boards.All)),
        Whole(
            "--bus",
            "N",
            "Which of the board's SPI buses to model: the B of /dev/spidevB.C. Default: 0.",
            (leds, bus) => leds.Bus = bus),
        Text(
            "--parent-clock",
            "HZ",
            "The clock that the board's SPI controller divides, such as 150MHz.",
            (leds, clock) => leds.ParentClockHz = ValueParser.Hertz(clock)),
    ];

    /// <summary>Gets those that steer the solver.</summary>
    public static SettingFlag[] Symbols() =>
    [
        Whole("--slots", "3-8", "The SPI bits in each one-wire symbol.", (leds, slots) => leds.Slots = slots),
        Text("--symbols", "ZERO/ONE", "Hand-picked symbols, such as 1000/1110.", (leds, pair) => leds.Symbols = pair),
        Switch(
            "--accept-violations",
            "Send hand-picked symbols even if they break a window.",
            (leds, on) => leds.AcceptTimingViolations = on),
        Whole(
            "--reset",
            "US",
            "The low before and after one-wire pixels. Default: 300, or as the chip needs.",
            (leds, us) => leds.ResetMicroseconds = us),
    ];

    public static SettingFlag KeepAlive() => Whole(
        "--keep-alive",
        "MS",
        "How long the chip keeps its pixels without a frame, or 0 for ever. Default: the chip's own.",
        (leds, milliseconds) => leds.KeepAliveMilliseconds = milliseconds);

    private static SettingFlag Window(string name, Action<LedSettings, string> set) =>
        Text($"--{name.ToLowerInvariant()}", "MIN-MAX", $"Your own {name} window in ns.", set);
}
