using System.Linq;
using Apa10x;
using Apa10x.Simulation;

/// <summary>Uses the kernel and its generator.</summary>
internal static partial class KernelChecks
{
    private const int Count = 300;

    private static readonly Rgb s_color = new(0x12, 0x34, 0x56);

    public static bool OneWireEncoderWorks()
    {
        using var leds = new SimulatedStrip(Chip.Apa104, Count, new() { Order = ColorOrder.Grb });
        byte[] frame = new byte[PorchLights.GetEncodedLength(Count)];
        PorchLights.Encode([.. Enumerable.Repeat(s_color, Count)], frame);
        leds.Write(frame, PorchLights.ClockHz);
        return ShowColor(leds);
    }

    public static bool ClockedEncoderWorks()
    {
        byte[] frame = new byte[Garden.GetEncodedLength(Count)];
        Garden.Encode([.. Enumerable.Repeat(s_color, Count)], frame);

        // A P9813 pixel is 11, the inverted top two bits of blue, green and red, and then those colours.
        byte[] pixel = [0b11_10_11_11, 0x56, 0x34, 0x12];
        byte[] expected = [0, 0, 0, 0, .. Enumerable.Repeat(pixel, Count).SelectMany(bytes => bytes), 0, 0, 0, 0];
        return frame.SequenceEqual(expected);
    }

    public static bool StripWorks()
    {
        using var leds = new SimulatedStrip(Chip.Apa104, Count);
        using var strip = new LedStrip(leds, Chip.Apa104, Count);
        strip.Pixels.Fill(s_color);
        strip.Show();
        return ShowColor(leds);
    }

    private static bool ShowColor(SimulatedStrip leds) =>
        leds.Violations.Count == 0 && leds.Pixels.All(pixel => pixel.Color == s_color);

    [OneWireEncoder(Chip.Apa104, ClockHz = 6_400_000, Order = ColorOrder.Grb, Slots = 8)]
    private static partial class PorchLights;

    [ClockedEncoder(Chip.P9813)]
    private static partial class Garden;
}
