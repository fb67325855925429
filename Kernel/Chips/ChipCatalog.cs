using static Apa10x.BitField;
using static Apa10x.Evidence;

namespace Apa10x;

/// <summary>One entry for each <see cref="Chip"/>. docs/chips.md's tables are made from it.</summary>
internal static class ChipCatalog
{
    private const int NoLimit = int.MaxValue;
    private const string Transcribed = "The datasheet, as others transcribe it.";

    /// <summary>What a sheet with one nominal period and no low times leaves open.</summary>
    private static readonly string[] s_lowsAndPeriod = ["T0L", "T1L", "Period"];

    /// <summary>Assumed for a nominal period of 1,250 ns: never faster, and up to 300 ns slower.</summary>
    private static readonly TimingWindow s_nominalPeriod = new(1250, 1550);

    private static readonly OneWireTiming s_apa104 = new(
        T0H: new(250, 550), T1H: new(650, 950), T0L: new(700, 1000), T1L: new(250, 550), MinResetMicroseconds: 50)
    {
        Period = new(650, 1850),
    };

    private static readonly OneWireTiming s_ws2812bV5 = new(
        T0H: new(220, 380), T1H: new(580, 1000), T0L: new(580, 1000), T1L: new(580, 1000), MinResetMicroseconds: 280);

    private static readonly OneWireTiming s_ws2811 = s_ws2812bV5 with { Period = new(1250, NoLimit) };

    private static readonly OneWireTiming s_ws2813 = new(
        T0H: new(220, 380), T1H: new(580, 1600), T0L: new(580, 1600), T1L: new(220, 420), MinResetMicroseconds: 280);

    private static readonly OneWireTiming s_sm16703 = new(
        T0H: new(200, 400), T1H: new(800, 1000), T0L: new(800, NoLimit), T1L: new(200, NoLimit),
        MinResetMicroseconds: 200)
    {
        Period = new(1200, NoLimit),
    };

    private static readonly OneWireTiming s_tm1814 = new(
        T0H: new(310, 410), T1H: new(650, 1000), T0L: new(840, 1240), T1L: new(250, 900), MinResetMicroseconds: 200)
    {
        Period = s_nominalPeriod,
    };

    /// <summary>Each LED delays the data by half a clock. An SK9822 needs 32 zeros besides.</summary>
    private static readonly FrameFormat s_apa102 = new("BGR")
    {
        Start = new(FixedBits: 32),
        Pixel = [Constant("111"), Level(bits: 5), .. Channels(count: 3, bits: 8)],
        End = new(FixedBits: 32, StepBits: 1, PixelsPerStep: 2),
        EndOfOnes = new(StepBits: 1, PixelsPerStep: 2) { IsOnes = true, MinBits = 32 },
    };

    public static IReadOnlyList<ChipInfo> All { get; } = Array.AsReadOnly<ChipInfo>(
    [
        new(Chip.Apa104, "apa104", new("RGB"), Datasheet("The sheet names no order; this is the drivers' usual one."))
        {
            DefaultClockHz = 2_400_000,
            Timing = s_apa104,
        },
        new(Chip.Apa104White, "apa104-white", new("RGB"), Datasheet())
        {
            DefaultClockHz = 2_400_000,
            Timing = s_apa104,
            PixelFormat = PixelFormat.White,
        },
        new(Chip.Apa106, "apa106", new("RGB"), SecondHand("Hyperion and NeoPixelBus."))
        {
            DefaultClockHz = 2_400_000,
            Timing = new(
                T0H: new(200, 500), T1H: new(1210, 1510), T0L: new(1210, 1510), T1L: new(200, 500),
                MinResetMicroseconds: 50),
            Alias = "pl9823",
        },
        new(Chip.Ws2811, "ws2811", new("RGB"), Datasheet())
        {
            DefaultClockHz = 3_125_000,
            Timing = s_ws2811,
        },
        new(Chip.Ws2811_400k, "ws2811-400k", new("RGB"), Datasheet())
        {
            DefaultClockHz = 1_600_000,
            Timing = new(
                T0H: new(350, 650), T1H: new(1050, 1350), T0L: new(1850, 2150), T1L: new(1150, 1450),
                MinResetMicroseconds: 50),
        },
        new(Chip.Ws2812, "ws2812", new("GRB"), Datasheet())
        {
            DefaultClockHz = 3_400_000,
            Timing = new(
                T0H: new(200, 500), T1H: new(550, 850), T0L: new(650, 950), T1L: new(450, 750),
                MinResetMicroseconds: 50)
            {
                Period = new(650, 1850),
            },
        },
        new(Chip.Ws2812b, "ws2812b", new("GRB"), SecondHand("The common sheet, as others quote it."))
        {
            DefaultClockHz = 2_400_000,
            Timing = s_apa104 with { T1L = new(300, 600) },
        },
        new(Chip.Ws2812bV5, "ws2812b-v5", new("GRB"), Datasheet())
        {
            DefaultClockHz = 3_200_000,
            Timing = s_ws2812bV5,
        },
        new(Chip.Ws2813, "ws2813", new("GRB"), Datasheet())
        {
            DefaultClockHz = 3_000_000,
            Timing = s_ws2813,
        },
        new(Chip.Ws2815, "ws2815", new("GRB"), Datasheet("The power model is WLED's."))
        {
            DefaultClockHz = 3_000_000,
            Timing = s_ws2813,
            Power = new(ChannelMilliamps: 12, FollowsBrightest: true),
        },
        new(Chip.Sk6812, "sk6812", new("GRB"), Datasheet())
        {
            DefaultClockHz = 3_200_000,
            Timing = new(
                T0H: new(200, 400), T1H: new(600, 1000), T0L: new(800, 20_000), T1L: new(200, 20_000),
                MinResetMicroseconds: 80)
            {
                Period = new(1200, NoLimit),
            },
        },
        new(Chip.Sk6812Rgbw, "sk6812-rgbw", new("GRBW"), Datasheet("The sheet says RGBW, but drivers send GRBW."))
        {
            DefaultClockHz = 3_200_000,
            Timing = new(
                T0H: new(150, 450), T1H: new(450, 750), T0L: new(750, 1050), T1L: new(450, 750),
                MinResetMicroseconds: 80)
            {
                Period = new(650, 1850),
            },
        },
        new(Chip.Apa102, "apa102", s_apa102, Datasheet())
        {
            DefaultClockHz = 4_000_000,
        },
        new(Chip.Sk9822, "sk9822", s_apa102, SecondHand("The APA102's frame, with the latch that users report."))
        {
            DefaultClockHz = 4_000_000,
            LatchesOnZeros = true,
        },
        new(Chip.Hd107s, "hd107s", s_apa102, SecondHand("The APA102's frame."))
        {
            DefaultClockHz = 4_000_000,
            MaxClockHz = 30_000_000,
        },
        new(Chip.Ws2801, "ws2801", new("RGB"), Datasheet())
        {
            DefaultClockHz = 1_000_000,
            MaxClockHz = 25_000_000,
            LatchMicroseconds = 500,
        },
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
            Nominal($"{Transcribed} The order is NeoPixelBus's, and unconfirmed.", assumed: s_lowsAndPeriod))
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
            Timing = new(
                T0H: new(100, 400), T1H: new(850, 1150), T0L: new(850, 1150), T1L: new(100, 400),
                MinResetMicroseconds: 24),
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
            SecondHand("Espressif's driver and NeoPixelBus. The times are unconfirmed, and some send RGBCW."))
        {
            DefaultClockHz = 3_200_000,
            Timing = s_sm16703,
        },
        new(Chip.Tm1809, "tm1809", new("RGB"), Nominal(Transcribed, assumed: s_lowsAndPeriod))
        {
            // This clock also suits the older sheets, which ask for highs of 350-450 and 700-1000 ns.
            DefaultClockHz = 2_800_000,
            Timing = s_tm1814 with { T0H = new(300, 390), T0L = new(860, 1250) },
            Alias = "tm1804",
        },
        new(
            Chip.Tm1814,
            "tm1814",
            new("WRGB")
            {
                Header = [.. Gains(count: 4, bits: 8), .. Gains(count: 4, bits: 8).Select(gain => gain.Inverted)],
                Gain = new(Max: 63, Default: 7, Milliamps: (Lowest: 6.5, Highest: 38)),
            },
            Nominal($"{Transcribed} It also ends the reset at 20 ms, which is not checked.", assumed: s_lowsAndPeriod))
        {
            DefaultClockHz = 2_800_000,
            Timing = s_tm1814,
            RestsHigh = true,
            KeepAlive = TimeSpan.FromMilliseconds(450),
            OnSilence = "starts a demo",
        },
        new(
            Chip.Tm1829,
            "tm1829",
            new("RGB")
            {
                // A first byte of FF would make the pixel a command that sets the currents.
                Pixel = [Channel(0, bits: 8) with { Max = 0xFE }, Channel(1, bits: 8), Channel(2, bits: 8)],
            },
            Nominal($"{Transcribed} WLED sends BRG.", assumed: ["T0L", "T1L"]))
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
    ]);
}
