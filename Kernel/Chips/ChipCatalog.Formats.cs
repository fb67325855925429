using static Apa10x.BitField;
using static Apa10x.Evidence;

namespace Apa10x;

// Chips of other makers, and those with more channels, wider ones, or a frame of their own.
internal static partial class ChipCatalog
{
    private static ChipInfo[] ListOtherFormats() =>
    [
        new(Chip.Ws2814, "ws2814", new("WRGB"), SecondHand($"{Transcribed} The SOP12 part is RGBW."))
        {
            DefaultClockHz = 3_125_000,
            Timing = s_ws2811 with { MinResetMicroseconds = 350 },
            DefaultResetMicroseconds = 400,
        },
        new(Chip.Ws2816, "ws2816", new("GRB", channelBits: 16), SecondHand($"{Transcribed} For the B and C parts."))
        {
            DefaultClockHz = 3_600_000,
            Timing = new(
                T0H: new(200, 320), T1H: new(520, 800), T0L: new(800, 1200), T1L: new(480, 1000),
                MinResetMicroseconds: 280)
            {
                Period = new(1250, NoLimit),
            },
            HasOwnGamma = true,
        },
        new(
            Chip.Ws2805,
            "ws2805",
            new("RGBWC"),
            SecondHand($"{Transcribed} The times, and which white is warm, are unconfirmed. WLED sends GRBWC."))
        {
            DefaultClockHz = 3_125_000,
            Timing = s_ws2811,
        },
        new(
            Chip.Fw1906,
            "fw1906",
            new("GRBCWX"),
            Nominal($"{Transcribed} NeoPixelBus's users confirm the order.", assumed: s_lowsAndPeriod))
        {
            DefaultClockHz = 2_800_000,
            Timing = new(
                T0H: new(320, 400), T1H: new(640, 800), T0L: new(850, 1230), T1L: new(450, 910),
                MinResetMicroseconds: 200)
            {
                Period = s_nominalPeriod,
            },
        },
        new(Chip.Ucs1903, "ucs1903", new("RGB"), SecondHand($"{Transcribed} UCS1903N is another part."))
        {
            DefaultClockHz = 3_200_000,
            Timing = s_ucs1903,
        },
        new(Chip.Ucs1903_400k, "ucs1903-400k", new("RGB"), SecondHand(Transcribed))
        {
            DefaultClockHz = 2_000_000,
            Timing = new(
                T0H: new(350, 650), T1H: new(1850, 2150), T0L: new(1850, 2150), T1L: new(350, 650),
                MinResetMicroseconds: 24),
        },
        new(
            Chip.Ucs2904,
            "ucs2904",
            new("RGBW"),
            Nominal($"{Transcribed} It gives highs of 400 and 850 ns, unconfirmed.", assumed: ["T0H", "T1H"]))
        {
            DefaultClockHz = 2_100_000,
            Timing = new(
                T0H: new(250, 550), T1H: new(700, 1000), T0L: new(900, 8000), T1L: new(450, 8000),
                MinResetMicroseconds: 24)
            {
                Period = new(1300, NoLimit),
            },
        },
        new(
            Chip.Ucs8903,
            "ucs8903",
            new("RGB", channelBits: 16),
            Nominal(
                $"{Transcribed} It gives only T0H's upper and T1H's lower end, and resets of 1,000 and 1,500 µs.",
                assumed: ["T0H", "T1H"]))
        {
            Year = 2012,
            DefaultClockHz = 2_250_000,
            Timing = new(
                T0H: new(250, 550), T1H: new(680, 1000), T0L: new(850, 100_000), T1L: new(400, 100_000),
                MinResetMicroseconds: 1000)
            {
                Period = new(1250, NoLimit),
            },
            DefaultResetMicroseconds = 1600,
        },
        new(
            Chip.Ucs8904,
            "ucs8904",
            new("RGBW", channelBits: 16),
            Nominal("A seller's page, which gives highs of 400 and 850 ns, unconfirmed.", assumed: ["T0H", "T1H"]))
        {
            DefaultClockHz = 2_250_000,
            Timing = new(
                T0H: new(250, 550), T1H: new(700, 1000), T0L: new(850, NoLimit), T1L: new(400, NoLimit),
                MinResetMicroseconds: 48),
        },
        new(Chip.Sm16703, "sm16703", new("RGB"), SecondHand(Transcribed))
        {
            DefaultClockHz = 3_200_000,
            Timing = s_sm16703,
        },
        new(
            Chip.Sm16825,
            "sm16825",
            new("RGBWC", channelBits: 16)
            {
                // The two zeros keep the chip out of standby.
                Trailer = [.. Gains(count: 5, bits: 5), Mode(value: 0, bits: 2), Constant("11111")],
                Gain = new(Max: 31, Default: 1, Milliamps: (Lowest: 10.2, Highest: 310)),
            },
            SecondHand("Espressif's driver and NeoPixelBus, whose users confirm the order, but not the times."))
        {
            DefaultClockHz = 3_200_000,
            Timing = s_sm16703,
        },
        new(Chip.Tm1809, "tm1809", new("RGB"), Nominal(Transcribed, assumed: s_lowsAndPeriod))
        {
            Year = 2024,
            // This clock also suits the older sheets, which ask for highs of 350-450 and 700-1000 ns.
            DefaultClockHz = 2_800_000,
            Timing = s_tm1809,
            Aliases = ["tm1804"],
        },
        new(
            Chip.Tm1814,
            "tm1814",
            s_tm1814Frame,
            Nominal($"{Transcribed} It also ends the reset at 20 ms, which is not checked.", assumed: s_lowsAndPeriod))
        {
            Year = 2014,
            DefaultClockHz = 2_800_000,
            Timing = s_tm1814,
            RestsHigh = true,
            KeepAlive = TimeSpan.FromMilliseconds(450),
            OnSilence = StartsDemo,
        },
        new(
            Chip.Tm1829,
            "tm1829",
            new("RGB")
            {
                // A first byte of FF would make the pixel a command that sets the currents.
                Pixel = [Channel(0, bits: 8) with { Max = 0xFE }, Channel(1, bits: 8), Channel(2, bits: 8)],
            },
            Nominal($"{Transcribed} WLED sends BRG.", assumed: s_lows))
        {
            DefaultClockHz = 3_200_000,
            Timing = new(
                T0H: new(150, 450), T1H: new(600, 1000), T0L: new(750, NoLimit), T1L: new(200, NoLimit),
                MinResetMicroseconds: 140)
            {
                Period = new(1200, NoLimit),
            },
            RestsHigh = true,
        },
        new(
            Chip.Tm1914,
            "tm1914",
            new("RGB")
            {
                // This mode lets the chip switch between its two inputs. Drivers disagree on the others.
                Header = [Mode(value: 0xFFFFFF, bits: 24), Mode(value: 0xFFFFFF, bits: 24).Inverted],
            },
            Nominal($"{Transcribed} WLED sends GRB.", assumed: s_lowsAndPeriod))
        {
            DefaultClockHz = 2_800_000,
            Timing = s_tm1814,
            RestsHigh = true,
            KeepAlive = TimeSpan.FromMilliseconds(300),
        },
        new(
            Chip.Hd108,
            "hd108",
            new("RGB", channelBits: 16)
            {
                Start = new(FixedBits: 128),
                Pixel = [Constant("1"), .. Gains(count: 3, bits: 5), .. Channels(count: 3, bits: 16)],
                End = new(StepBits: 1) { IsOnes = true },
                Gain = new(Max: 31, Default: 8),
            },
            SecondHand($"{Transcribed} The order and the end frame are unconfirmed."))
        {
            DefaultClockHz = 4_000_000,
            MaxClockHz = 40_000_000,
        },
        new(
            Chip.Lpd6803,
            "lpd6803",
            new("RGB", channelBits: 5)
            {
                Start = new(FixedBits: 32),
                Pixel = [Constant("1"), .. Channels(count: 3, bits: 5)],
                End = new(StepBits: 1),
            },
            SecondHand($"{Transcribed} WLED sends GRB."))
        {
            DefaultClockHz = 2_000_000,
            MaxClockHz = 15_000_000,
        },
        new(
            Chip.Lpd8806,
            "lpd8806",
            new("GRB", channelBits: 7)
            {
                Start = new(StepBits: 8, PixelsPerStep: 32),
                Pixel = [.. Channels(count: 3, bits: 7).SelectMany(channel => new[] { Constant("1"), channel })],
                End = new(StepBits: 8, PixelsPerStep: 32),
            },
            SecondHand("Open Lighting and Hyperion. The sheet gives no frame."))
        {
            DefaultClockHz = 2_000_000,
            MaxClockHz = 20_000_000,
        },
        new(
            Chip.P9813,
            "p9813",
            new("BGR")
            {
                Start = new(FixedBits: 32),
                Pixel =
                [
                    Constant("11"),
                    .. Channels(count: 3, bits: 2).Select(topBits => topBits.Inverted),
                    .. Channels(count: 3, bits: 8),
                ],
                End = new(FixedBits: 32),
            },
            SecondHand("FastLED, NeoPixelBus and Hyperion."))
        {
            DefaultClockHz = 2_000_000,
            MaxClockHz = 15_000_000,
            LatchesOnZeros = true,
        },
    ];
}
