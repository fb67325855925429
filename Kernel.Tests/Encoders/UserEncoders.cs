namespace Apa10x.Tests.Encoders;

/// <summary>The <c>Encode</c> or <c>Expand</c> of any class below.</summary>
internal delegate int GeneratedEncode<TPixel>(ReadOnlySpan<TPixel> pixels, Span<byte> destination);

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
internal sealed partial class FourChannels;

[OneWireEncoder(Chip.Ws2812b, Invert = true, ResetMicroseconds = 50)]
internal static partial class InvertedShortReset;

[OneWireEncoder(Chip.Ws2812b, ClockHz = 6_400_000, Zero = "10000000", One = "11110000", AcceptTimingViolations = true)]
internal static partial class HandPicked;

// One class for each kind of frame format.
[OneWireEncoder(Chip.Tm1814, Gain = 32)]
internal static partial class WithHeader;

[OneWireEncoder(Chip.Sm16825, Gain = 1)]
internal static partial class WithTrailer;

[OneWireEncoder(Chip.Fw1906)]
internal static partial class SixChannels;

[OneWireEncoder(Chip.Ws2816)]
internal static partial class SixteenBits;

// The level shifter's inversion cancels the chip's.
[OneWireEncoder(Chip.Tm1829, Invert = true)]
internal static partial class Capped;

[ClockedEncoder(Chip.Hd108, Gain = 31)]
internal sealed partial class WithGains;

[ClockedEncoder(Chip.Lpd8806)]
internal static partial class SevenBits;

[ClockedEncoder(Chip.Lpd6803)]
internal static partial class FiveBits;

[ClockedEncoder(Chip.P9813)]
internal static partial class WithCheckBits;

[ClockedEncoder(Chip.Apa102, Level = 9)]
internal static partial class WithLevel;

[ClockedEncoder(Chip.Ws2801, Channels = "brg")]
internal static partial class Unframed;
