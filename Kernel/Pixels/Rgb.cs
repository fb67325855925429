using System.Drawing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    /// <summary>Reads a colour as settings files and the tool spell it.</summary>
    /// <param name="text">
    /// Hex, such as <c>#F80</c>, <c>#FF8800</c>, <c>FF8800</c> or <c>0xFF8800</c>; a web colour's name; or <c>off</c>.
    /// Unlike the web's, <c>green</c> is at full output.
    /// </param>
    /// <returns>The pixel.</returns>
    /// <exception cref="FormatException">The text is not a colour.</exception>
    public static Rgb Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return MemoryMarshal.Read<Rgb>(ColorParser.Parse(text, PixelFormat.Rgb));
    }

    /// <summary>Blends two pixels, channel by channel.</summary>
    /// <param name="from">The pixel at an amount of 0 or less.</param>
    /// <param name="to">The pixel at an amount of 1 or more, so that a fade may run past its end.</param>
    /// <param name="amount">The share of <paramref name="to"/>.</param>
    /// <returns>The nearest pixel.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The amount is not a number.</exception>
    public static Rgb Lerp(Rgb from, Rgb to, double amount)
    {
        amount = Require.InRange(Math.Clamp(amount, 0, 1), 0, 1, nameof(amount));
        return new Rgb(Blend(from.R, to.R), Blend(from.G, to.G), Blend(from.B, to.B));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        byte Blend(byte first, byte last) => Round(first + ((last - first) * amount));
    }

    /// <summary>Converts hue, saturation and value.</summary>
    /// <param name="hue">Degrees: 0 is red, 120 green and 240 blue. Other turns of the circle wrap.</param>
    /// <param name="saturation">From 0 (grey) to 1.</param>
    /// <param name="value">From 0 (black) to 1.</param>
    /// <returns>The nearest pixel.</returns>
    /// <exception cref="ArgumentOutOfRangeException">An argument is not a number or is out of range.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rgb FromHsv(double hue, double saturation = 1, double value = 1)
    {
        if (!(double.IsFinite(hue) && saturation is >= 0 and <= 1 && value is >= 0 and <= 1))
        {
            RefuseHsv(hue, saturation, value);
        }

        // The % operator is a slow library call. Below this bound, the subtraction gives exactly the same result.
        double degrees = Math.Abs(hue) < 1e15 ? hue - (360 * Math.Truncate(hue / 360)) : hue % 360;
        double sector = (degrees + 360) / 60;
        int whole = double.ConvertToIntegerNative<int>(sector);
        (byte high, byte low) = (Dim(0), Dim(1));

        // Each channel is the same trapezoid around the hue circle, 5, 3 and 1 sixths of a turn ahead of the hue.
        // In any sixth, only one of them is on a slope.
        return ((uint)whole % 6) switch
        {
            0 => new Rgb(high, Dim(1 - Slope(3)), low),
            1 => new Rgb(Dim(Slope(5)), high, low),
            2 => new Rgb(low, high, Dim(1 - Slope(1))),
            3 => new Rgb(low, Dim(Slope(3)), high),
            4 => new Rgb(Dim(1 - Slope(5)), low, high),
            _ => new Rgb(high, low, Dim(Slope(1))),
        };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        double Slope(int ahead) => sector + ahead - (whole + ahead);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        byte Dim(double drop) => Round(255 * value * (1 - (saturation * drop)));
    }

    private static void RefuseHsv(double hue, double saturation, double value)
    {
        Require.InRange(saturation, 0, 1, nameof(saturation));
        Require.InRange(value, 0, 1, nameof(value));
        throw new ArgumentOutOfRangeException(nameof(hue), hue, "hue must be a finite number of degrees.");
    }

    private static byte Round(double channel) => (byte)double.ConvertToIntegerNative<int>(channel + 0.5);
}
