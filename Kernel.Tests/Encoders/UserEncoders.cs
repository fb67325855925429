namespace Apa10x.Tests.Encoders;

[OneWireEncoder(Chip.Apa104, ClockHz = 3_333_333, Order = ColorOrder.Rbg)]
internal static partial class FourSlots;

[OneWireEncoder(Chip.Apa104, ClockHz = 4_000_000, Order = ColorOrder.Gbr, Slots = 5)]
internal static partial class FiveSlots;

[OneWireEncoder(Chip.Apa104, ClockHz = 4_800_000, Order = ColorOrder.Brg)]
internal static partial class SixSlots;

[OneWireEncoder(Chip.Apa104, ClockHz = 6_000_000, Order = ColorOrder.Bgr, Slots = 7)]
internal static partial class SevenSlots;

[OneWireEncoder(Chip.Apa104, ClockHz = 6_400_000, Order = ColorOrder.Grb, Slots = 8)]
internal static partial class EightSlots;

[OneWireEncoder(Chip.Sk6812Rgbw)]
internal static partial class FourChannels;

[OneWireEncoder(Chip.Ws2812b, Invert = true, ResetMicroseconds = 50)]
internal static partial class InvertedShortReset;

[OneWireEncoder(Chip.Ws2812b, ClockHz = 6_400_000, Zero = "10000000", One = "11110000", AcceptTimingViolations = true)]
internal static partial class HandPicked;
