using static Apa10x.Evidence;

namespace Apa10x;

// The common chips: three or four plain bytes a pixel, or the APA102 frame.
internal static partial class ChipCatalog
{
    private static ChipInfo[] ListCommon() =>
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
            Aliases = ["pl9823"],
        },
        new(Chip.Ws2811, "ws2811", new("RGB"), Datasheet())
        {
            Year = 2018,
            DefaultClockHz = 3_125_000,
            Timing = s_ws2811,
        },
        new(Chip.Ws2811_400k, "ws2811-400k", new("RGB"), Datasheet())
        {
            Year = 2011,
            DefaultClockHz = 1_600_000,
            Timing = new(
                T0H: new(350, 650), T1H: new(1050, 1350), T0L: new(1850, 2150), T1L: new(1150, 1450),
                MinResetMicroseconds: 50),
        },
        new(Chip.Ws2812, "ws2812", new("GRB"), Datasheet())
        {
            Year = 2012,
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
            Year = 2013,
            DefaultClockHz = 2_400_000,
            Timing = s_apa104 with { T1L = new(300, 600) },
            Aliases = ["neopixel"],
        },
        new(Chip.Ws2812bV5, "ws2812b-v5", new("GRB"), Datasheet())
        {
            Year = 2019,
            Revises = Chip.Ws2812b,
            DefaultClockHz = 3_200_000,
            Timing = s_ws2812bV5,
        },
        new(Chip.Ws2813, "ws2813", new("GRB"), Datasheet())
        {
            Year = 2017,
            DefaultClockHz = 3_000_000,
            Timing = s_ws2813,
        },
        new(Chip.Ws2815, "ws2815", new("GRB"), Datasheet("The power model is WLED's."))
        {
            Year = 2017,
            DefaultClockHz = 3_000_000,
            Timing = s_ws2813,
            Power = s_ws2815Power,
        },
        new(Chip.Sk6812, "sk6812", new("GRB"), Datasheet())
        {
            Year = 2022,
            DefaultClockHz = 3_200_000,
            Timing = s_sk6812,
        },
        new(Chip.Sk6812Rgbw, "sk6812-rgbw", new("GRBW"), Datasheet("It says RGBW; later sheets and drivers, GRBW."))
        {
            Year = 2015,
            DefaultClockHz = 3_200_000,
            Timing = s_sk6812Rgbw,
            Aliases = ["neopixel-rgbw"],
        },
        new(Chip.Apa102, "apa102", s_apa102, Datasheet())
        {
            DefaultClockHz = 4_000_000,
            Aliases = ["dotstar", "apa102c"],
        },
        new(Chip.Sk9822, "sk9822", s_apa102, SecondHand("The APA102's frame, with the latch that users report."))
        {
            Year = 2016,
            DefaultClockHz = 4_000_000,
            LatchesOnZeros = true,
        },
        new(Chip.Hd107s, "hd107s", s_apa102, SecondHand("The APA102's frame."))
        {
            DefaultClockHz = 4_000_000,
            MaxClockHz = 30_000_000,
            Aliases = ["ns107s"],
        },
        new(Chip.Ws2801, "ws2801", new("RGB"), Datasheet())
        {
            DefaultClockHz = 1_000_000,
            MaxClockHz = 25_000_000,
            LatchMicroseconds = 500,
        },
    ];
}
