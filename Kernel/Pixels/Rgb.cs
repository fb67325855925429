using System.Drawing;

namespace Apa10x;

/// <summary>A pixel of three bytes, so that packed RGB data can be cast to it.</summary>
/// <param name="R">Red.</param>
/// <param name="G">Green.</param>
/// <param name="B">Blue.</param>
public readonly record struct Rgb(byte R, byte G, byte B)
{
    /// <summary>Converts a <see cref="Color"/>, ignoring its alpha.</summary>
    /// <param name="color">The colour.</param>
    /// <returns>Its red, green and blue.</returns>
    public static Rgb FromColor(Color color) => new(color.R, color.G, color.B);

    /// <summary>Converts a span of <see cref="Color"/> values, ignoring their alpha.</summary>
    /// <param name="colors">The colours.</param>
    /// <param name="destination">Receives one pixel for each colour.</param>
    /// <exception cref="ArgumentException"><paramref name="destination"/> is too short.</exception>
    public static void FromColors(ReadOnlySpan<Color> colors, Span<Rgb> destination)
    {
        if (destination.Length < colors.Length)
        {
            throw new ArgumentException(
                $"The destination holds {destination.Length} pixels; pass one of at least {colors.Length}.",
                nameof(destination));
        }

        for (int i = 0; i < colors.Length; i++)
        {
            destination[i] = FromColor(colors[i]);
        }
    }

    /// <summary>Converts hue, saturation and value.</summary>
    /// <param name="hue">Degrees: 0 is red, 120 green and 240 blue. Other turns of the circle wrap.</param>
    /// <param name="saturation">From 0 (grey) to 1.</param>
    /// <param name="value">From 0 (black) to 1.</param>
    /// <returns>The nearest pixel.</returns>
    /// <exception cref="ArgumentOutOfRangeException">An argument is not a number or is out of range.</exception>
    public static Rgb FromHsv(double hue, double saturation = 1, double value = 1)
    {
        if (!double.IsFinite(hue))
        {
            throw new ArgumentOutOfRangeException(nameof(hue), hue, "hue must be a finite number of degrees.");
        }

        Require.InRange(saturation, 0, 1, nameof(saturation));
        Require.InRange(value, 0, 1, nameof(value));
        double sector = ((hue % 360) + 360) / 60;
        return new Rgb(Channel(5), Channel(3), Channel(1));

        // Each channel is the same trapezoid around the hue circle, a third of a turn from the next.
        byte Channel(int offset)
        {
            double position = (offset + sector) % 6;
            double drop = Math.Clamp(Math.Min(position, 4 - position), 0, 1);
            return (byte)((255 * value * (1 - (saturation * drop))) + 0.5);
        }
    }
}
