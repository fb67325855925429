/// <summary>Code that the release's generator wrote into this program, and that calls into the kernel.</summary>
internal static partial class GeneratedEncoders
{
    public static void Run()
    {
        Print("clocks", Plain.ClockHz, EightSlots.ClockHz, FourChannels.ClockHz, White.ClockHz, OwnTiming.ClockHz);
        foreach (int count in (int[])[0, 1, 17, Count])
        {
            Print("lengths", count, Plain.GetEncodedLength(count), FourChannels.GetEncodedLength(count));
            PrintFrame(frame => Plain.Encode(Pixels<Rgb>(count), frame));
            PrintFrame(frame => EightSlots.TryEncode(Pixels<Rgb>(count), frame, out int length) ? length : 0);
            PrintFrame(frame => FourChannels.Encode(Pixels<Rgbw>(count), frame));
            PrintFrame(frame => White.Encode(Bytes(count), frame));
            PrintFrame(frame => OwnTiming.Encode(Pixels<Rgb>(count), frame));
            PrintFrame(frame => EightSlots.Expand(Bytes(count), frame));
        }

        // These compile only while each name has one overload that fits.
        var encode = Plain.Encode;
        PrintFrame(frame => encode([new(1, 2, 3)], frame));
        PrintFrame(frame => FourChannels.Encode([], frame));

        byte[] shared = new byte[1000];
        Print("too short", Plain.TryEncode(Pixels<Rgb>(), shared, out int written), written);
        PrintRefusal(() => Plain.Encode(Pixels<Rgb>(), shared));
        PrintRefusal(() => Plain.Expand(shared.AsSpan(0, 3), shared));
        PrintRefusal(() => Plain.GetEncodedLength(-1));
    }

    [OneWireEncoder(Chip.Ws2812b)]
    private static partial class Plain;

    [OneWireEncoder(Chip.Apa104, ClockHz = 6_400_000, Order = ColorOrder.Grb, Slots = 8, Invert = true)]
    private static partial class EightSlots;

    [OneWireEncoder(Chip.Sk6812Rgbw, Order = ColorOrder.Brg, ResetMicroseconds = 100)]
    private static partial class FourChannels;

    [OneWireEncoder(Chip.Apa104White, ClockHz = 3_200_000, Zero = "1000", One = "1100", AcceptTimingViolations = true)]
    private static partial class White;

    [OneWireEncoder(Chip.Apa104, ClockHz = 3_000_000, T0LMinNs = 600, T1HMinNs = 600, MinResetMicroseconds = 400)]
    private static partial class OwnTiming;
}
