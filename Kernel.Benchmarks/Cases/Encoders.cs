namespace Apa10x.Benchmarks;

// Made by the generator in this project, just as a user's are.
[OneWireEncoder(Chip.Apa104, ClockHz = 2_400_000, Order = ColorOrder.Grb)]
internal static partial class Slots3Encoder;

[OneWireEncoder(Chip.Sk6812, ClockHz = 3_200_000, Order = ColorOrder.Grb)]
internal static partial class Slots4Encoder;

[OneWireEncoder(Chip.Sk6812Rgbw, ClockHz = 3_200_000)]
internal static partial class Slots4RgbwEncoder;

[OneWireEncoder(Chip.Apa104, ClockHz = 4_000_000, Order = ColorOrder.Grb)]
internal static partial class Slots5Encoder;

[OneWireEncoder(Chip.Apa104, ClockHz = 4_800_000, Order = ColorOrder.Grb)]
internal static partial class Slots6Encoder;

[OneWireEncoder(Chip.Apa104, ClockHz = 6_000_000, Order = ColorOrder.Grb)]
internal static partial class Slots7Encoder;

[OneWireEncoder(Chip.Apa104, ClockHz = 6_400_000, Order = ColorOrder.Grb, Slots = 8)]
internal static partial class Slots8Encoder;
