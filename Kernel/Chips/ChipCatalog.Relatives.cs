using static Apa10x.BitField;
using static Apa10x.Evidence;

namespace Apa10x;

// Chips that differ from one of the others in a few figures.
internal static partial class ChipCatalog
{
    private static ChipInfo[] ListRelatives() =>
    [
        new(Chip.Apa107, "apa107", s_apa102, SecondHand($"{Transcribed} It gives no highest clock and no latch rule."))
        {
            DefaultClockHz = 4_000_000,
        },
        new(Chip.Apa109, "apa109", new("GRBW"), SecondHand($"{Transcribed} For the RGBW part."))
        {
            Year = 2018,
            DefaultClockHz = 3_200_000,
            Timing = s_sk6812Rgbw with { T1H = new(750, 1050), T1L = new(150, 450) },
        },
        Genesis(Chip.Gs8206, "gs8206", year: 2016),
        Genesis(Chip.Gs8208, "gs8208", year: 2017, "cs8812", "lc8808b"),
        new(Chip.Sk6805, "sk6805", new("GRB"), SecondHand(Transcribed))
        {
            Year = 2016,
            DefaultClockHz = 3_200_000,
            Timing = s_sk6812Rgbw,
        },
        new(Chip.Sk6813, "sk6813", new("GRB"), SecondHand($"{Transcribed} For the 5 V part."))
        {
            Year = 2018,
            DefaultClockHz = 3_200_000,
            Timing = s_sk6812 with { T1H = new(620, 1000) },
        },
        new(Chip.Sm16704, "sm16704", new("RGBW"), SecondHand(Transcribed))
        {
            DefaultClockHz = 3_200_000,
            Timing = s_sm16703,
        },
        new(Chip.Tm1803, "tm1803", new("RGB"), Nominal(Transcribed, assumed: s_lowsAndPeriod))
        {
            DefaultClockHz = 1_600_000,
            Timing = new(
                T0H: new(500, 900), T1H: new(1600, 2000), T0L: new(1600, 2300), T1L: new(500, 1200),
                MinResetMicroseconds: 24)
            {
                Period = new(2500, 2800),
            },
        },
        new(Chip.Tm1812, "tm1812", new("RGB"), Nominal(Transcribed, assumed: s_lowsAndPeriod))
        {
            Year = 2024,
            DefaultClockHz = 2_800_000,
            Timing = s_tm1809,
        },
        new(
            Chip.Tm1815b,
            "tm1815b",
            s_tm1814Frame,
            Nominal("The datasheet, as a driver quotes it. The keep-alive is the TM1814's.", assumed: s_lows))
        {
            DefaultClockHz = 1_400_000,
            Timing = new(
                T0H: new(620, 820), T1H: new(1300, 2000), T0L: new(1680, 4380), T1L: new(500, 3700),
                MinResetMicroseconds: 200)
            {
                Period = new(2500, 5000),
            },
            RestsHigh = true,
            KeepAlive = TimeSpan.FromMilliseconds(450),
            OnSilence = StartsDemo,
            Aliases = ["tm1815"],
        },
        new(Chip.Tm1934, "tm1934", new("RGB"), Nominal($"{Transcribed} {ReportedKeepAlive}", assumed: s_lows))
        {
            Year = 2023,
            DefaultClockHz = 2_800_000,
            Timing = s_tm1814 with { T0L = new(840, 2190), T1L = new(250, 1850), Period = new(1250, 2500) },
            KeepAlive = TimeSpan.FromMilliseconds(500),
        },
        new(
            Chip.Ucs2903,
            "ucs2903",
            new("RGB"),
            Nominal("FastLED's times, since no sheet gives any. The reset is the UCS1903's.", assumed: s_pulses))
        {
            DefaultClockHz = 3_200_000,
            Timing = s_ucs1903,
        },
        new(
            Chip.Ucs7604,
            "ucs7604",
            new("RGBW")
            {
                // A check code, the mode for 8 bits at 800 kHz, the gains, and two reserved bytes.
                Header =
                [
                    .. Enumerable.Repeat(Constant("11111111"), 6), Constant("0000000000000011"),
                    Mode(value: 3, bits: 8), .. Gains(count: 4, bits: 8), Constant("0000000000000000"),
                ],
                Gain = new(Max: 15, Default: 4),
            },
            Nominal(
                "FastLED's times and gapless header, without its padding, since no sheet gives any. Unconfirmed.",
                assumed: [.. s_pulses, "Period"]))
        {
            DefaultClockHz = 2_400_000,
            Timing = new(
                T0H: new(250, 550), T1H: new(650, 950), T0L: new(700, 1000), T1L: new(300, 600),
                MinResetMicroseconds: 280)
            {
                Period = s_nominalPeriod,
            },
        },
        new(Chip.Ws2818, "ws2818", new("RGB"), SecondHand($"{Transcribed} FastLED sends GRB."))
        {
            // What the sheets of the WS2818 and the WS2818A both allow.
            Year = 2017,
            DefaultClockHz = 3_200_000,
            Timing = s_ws2813 with { T1H = new(750, 1600), T0L = new(750, 1600), MinResetMicroseconds = 300 },
            DefaultResetMicroseconds = 350,
            StaysApart = true,
            Aliases = ["ws2818a"],
        },
    ];

    /// <summary>The sheets give a duty of 1:3 and no tolerance. One of ±100 ns keeps the solver to that duty.</summary>
    private static ChipInfo Genesis(Chip chip, string name, int year, params string[] aliases) =>
        new(chip, name, new("RGB"), Nominal($"{Transcribed} It names no order. {ReportedKeepAlive}", assumed: s_pulses))
        {
            Year = year,
            DefaultClockHz = 3_200_000,
            Timing = new(
                T0H: new(212, 412), T1H: new(838, 1038), T0L: new(838, 1038), T1L: new(212, 412),
                MinResetMicroseconds: 300)
            {
                Period = new(1000, 2500),
            },
            DefaultResetMicroseconds = 350,
            KeepAlive = TimeSpan.FromMilliseconds(500),
            OnSilence = StartsDemo,
            Aliases = aliases,
        };
}
