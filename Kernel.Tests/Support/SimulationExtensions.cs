using Apa10x.Simulation;

namespace Apa10x.Tests.Support;

/// <summary>Short ways to light simulated LEDs and to read them.</summary>
internal static class SimulationExtensions
{
    /// <summary>Sends frames to simulated LEDs through a strip, as a program would.</summary>
    public static void Show(this SimulatedStrip leds, Chip chip, LedOptions? options, params Rgb[][] frames)
    {
        using var strip = new LedStrip(leds, chip, frames[0].Length, options, leaveOpen: true);
        Array.ForEach(frames, frame => strip.Show(frame));
    }

    public static Rgb[] Colors(this SimulatedStrip leds) => [.. leds.Pixels.Select(pixel => pixel.Color)];

    public static (ViolationKind Kind, int Pixel, int Bit) KindAndPlace(this TimingViolation violation) =>
        (violation.Kind, violation.Pixel, violation.Bit);
}
