using System.Buffers.Binary;
using System.Drawing;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>What the alpha of a <see cref="Color"/> means to the LEDs.</summary>
public enum ColorAlpha
{
    /// <summary>Nothing.</summary>
    Ignore,

    /// <summary>The white LED, on a chip that has one. Mind that a named colour has an alpha of 255.</summary>
    White,

    /// <summary>
    /// The pixel's APA102 level, from its top five bits. It is scaled so that 255 gives <see cref="LedOptions.Level"/>.
    /// </summary>
    Level,
}

/// <summary>Turns <see cref="Color"/> values, which are no plain bytes, into pixels of four bytes.</summary>
internal static class ColorPixels
{
    public const int BytesPerPixel = 4;

    /// <summary>Gives the format of what <see cref="Copy"/> writes.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="alpha"/> is not a named value.</exception>
    public static PixelFormat GetFormat(ColorAlpha alpha) => alpha switch
    {
        ColorAlpha.Ignore or ColorAlpha.Level => PixelFormat.Rgba,
        ColorAlpha.White => PixelFormat.Rgbw,
        _ => throw new ArgumentOutOfRangeException(nameof(alpha), $"{alpha} is not a named {nameof(ColorAlpha)}."),
    };

    /// <summary>Writes red, green, blue and alpha.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Copy(ReadOnlySpan<Color> colors, Span<byte> destination)
    {
        for (int i = 0; i < colors.Length; i++)
        {
            // 0xAARRGGBB becomes 0xRRGGBBAA.
            uint rgba = uint.RotateLeft((uint)colors[i].ToArgb(), 8);
            BinaryPrimitives.WriteUInt32BigEndian(destination[(i * BytesPerPixel)..], rgba);
        }
    }
}
