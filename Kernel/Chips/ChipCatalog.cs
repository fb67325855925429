namespace Apa10x;

/// <summary>One entry for each <see cref="Chip"/>. docs/chips.md gives the evidence for each.</summary>
internal static class ChipCatalog
{
    private static readonly OneWireTiming s_apa104 = new(new(250, 550), new(650, 950), new(700, 1000), new(250, 550), 50) { Period = new(650, 1850) };
    private static readonly OneWireTiming s_ws2812bV5 = new(new(220, 380), new(580, 1000), new(580, 1000), new(580, 1000), 280);
    private static readonly OneWireTiming s_ws2813 = new(new(220, 380), new(580, 1600), new(580, 1600), new(220, 420), 280);

    public static IReadOnlyList<ChipInfo> All { get; } = Array.AsReadOnly<ChipInfo>(
    [
        new(Chip.Apa104, "apa104", ColorOrder.Rgb, 2_400_000, s_apa104),
        new(Chip.Apa104White, "apa104-white", ColorOrder.Rgb, 2_400_000, s_apa104, PixelFormat.White),
        new(Chip.Apa106, "apa106", ColorOrder.Rgb, 2_400_000, new OneWireTiming(new(200, 500), new(1210, 1510), new(1210, 1510), new(200, 500), 50)) { Alias = "pl9823" },
        new(Chip.Ws2811, "ws2811", ColorOrder.Rgb, 3_125_000, s_ws2812bV5 with { Period = new(1250, int.MaxValue) }),
        new(Chip.Ws2811_400k, "ws2811-400k", ColorOrder.Rgb, 1_600_000, new OneWireTiming(new(350, 650), new(1050, 1350), new(1850, 2150), new(1150, 1450), 50)),
        new(Chip.Ws2812, "ws2812", ColorOrder.Grb, 3_400_000, new OneWireTiming(new(200, 500), new(550, 850), new(650, 950), new(450, 750), 50) { Period = new(650, 1850) }),
        new(Chip.Ws2812b, "ws2812b", ColorOrder.Grb, 2_400_000, s_apa104 with { T1L = new(300, 600) }),
        new(Chip.Ws2812bV5, "ws2812b-v5", ColorOrder.Grb, 3_200_000, s_ws2812bV5),
        new(Chip.Ws2813, "ws2813", ColorOrder.Grb, 3_000_000, s_ws2813),
        new(Chip.Ws2815, "ws2815", ColorOrder.Grb, 3_000_000, s_ws2813),
        new(Chip.Sk6812, "sk6812", ColorOrder.Grb, 3_200_000, new OneWireTiming(new(200, 400), new(600, 1000), new(800, 20_000), new(200, 20_000), 80) { Period = new(1200, int.MaxValue) }),
        new(Chip.Sk6812Rgbw, "sk6812-rgbw", ColorOrder.Grb, 3_200_000, new OneWireTiming(new(150, 450), new(450, 750), new(750, 1050), new(450, 750), 80) { Period = new(650, 1850) }, PixelFormat.Rgbw),
        new(Chip.Apa102, "apa102", ColorOrder.Bgr, 4_000_000, ChipProtocol.Apa102),
        new(Chip.Sk9822, "sk9822", ColorOrder.Bgr, 4_000_000, ChipProtocol.Apa102) { LatchesOnZeros = true },
        new(Chip.Hd107s, "hd107s", ColorOrder.Bgr, 4_000_000, ChipProtocol.Apa102, maxClockHz: 30_000_000),
        new(Chip.Ws2801, "ws2801", ColorOrder.Rgb, 1_000_000, ChipProtocol.Ws2801, maxClockHz: 25_000_000) { LatchMicroseconds = 500 },
    ]);
}
