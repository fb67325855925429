using static Apa10x.Evidence;

namespace Apa10x;

// Later sheets that contradict an earlier one of the same name. The earlier one's name is planned to suit both.
internal static partial class ChipCatalog
{
    private static ChipInfo[] ListRevisions() =>
    [
        new(Chip.Ws2813b, "ws2813b", new("GRB"), SecondHand(Transcribed))
        {
            Year = 2025,
            Revises = Chip.Ws2813,
            DefaultClockHz = 3_125_000,
            Timing = s_ws2811,
            Aliases = ["ws2813a-v7"],
        },
        new(Chip.Ws2815bV1, "ws2815b-v1", new("GRB"), SecondHand($"{Transcribed} The power model is WLED's."))
        {
            Year = 2023,
            Revises = Chip.Ws2815,
            DefaultClockHz = 3_000_000,
            Timing = new(
                T0H: new(220, 380), T1H: new(580, 840), T0L: new(900, 5000), T1L: new(600, 5000),
                MinResetMicroseconds: 280)
            {
                Period = new(1250, NoLimit),
            },
            Power = s_ws2815Power,
        },
        new(Chip.Ws2818b, "ws2818b", new("RGB"), SecondHand($"{Transcribed} FastLED sends GRB."))
        {
            Year = 2018,
            Revises = Chip.Ws2818,
            DefaultClockHz = 3_200_000,
            Timing = s_ws2812bV5,
        },
        new(
            Chip.Sk6812Rgbw2025,
            "sk6812-rgbw-2025",
            new("GRBW"),
            SecondHand($"{Transcribed} These windows suit the sheets of 2015 and 2019 too."))
        {
            Year = 2025,
            Revises = Chip.Sk6812Rgbw,
            DefaultClockHz = 2_940_000,
            Timing = new(
                T0H: new(250, 400), T1H: new(650, 750), T0L: new(800, 1050), T1L: new(450, 750),
                MinResetMicroseconds: 200)
            {
                Period = new(1200, 1850),
            },
        },
        new(Chip.Sk6805_2025, "sk6805-2025", new("GRB"), SecondHand($"{Transcribed} For the EC15 and MICRO parts."))
        {
            Year = 2025,
            Revises = Chip.Sk6805,
            DefaultClockHz = 3_200_000,
            Timing = s_sk6812 with { T0H = new(250, 400), T1H = new(700, 1000), MinResetMicroseconds = 200 },
        },
    ];
}
