using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>How pixels lie in a source buffer, byte by byte.</summary>
public enum PixelFormat
{
    /// <summary>Red, green, blue.</summary>
    Rgb,

    /// <summary>Blue, green, red.</summary>
    Bgr,

    /// <summary>Red, green, blue and a byte that is ignored.</summary>
    Rgba,

    /// <summary>Blue, green, red and a byte that is ignored.</summary>
    Bgra,

    /// <summary>Red, green, blue, white. Only for chips with a white.</summary>
    Rgbw,

    /// <summary>One level. Only for white chips.</summary>
    White,

    /// <summary>Linear red, green and blue of 16 bits each, in the machine's byte order.</summary>
    Rgb48,

    /// <summary>Red, green, blue, warm white, cold white. Only for chips with two whites.</summary>
    Rgbwc,
}

internal static class PixelFormatExtensions
{
    /// <summary>A hex digit for each format, from the right. A switch would cost a jump in every encode call.</summary>
    private const uint Strides = 0x5614_4433;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BytesPerPixel(this PixelFormat format) => (int)(Strides >> (4 * (int)format)) & 0xF;

    /// <summary>Tells whether the channels are just a byte each of red, green and blue, in any order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsEightBitRgb(this PixelFormat format) =>
        format is PixelFormat.Rgb or PixelFormat.Bgr or PixelFormat.Rgba or PixelFormat.Bgra;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBlueFirst(this PixelFormat format) => format is PixelFormat.Bgr or PixelFormat.Bgra;

    /// <summary>Gives the channels of an 8-bit pixel, which are all its bytes but alpha.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountChannels(this PixelFormat format) => format.IsEightBitRgb() ? 3 : format.BytesPerPixel();

    /// <summary>Gives the channel in a byte of an 8-bit pixel: 0 red, 1 green, 2 blue, 3 white, 4 cold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int GetChannel(this PixelFormat format, int offset) => format.IsBlueFirst() ? 2 - offset : offset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasWhite(this PixelFormat format) => format is PixelFormat.Rgbw or PixelFormat.Rgbwc;

    /// <summary>Gives the pixels in a buffer.</summary>
    /// <exception cref="ArgumentException">The format has no name, or the buffer ends inside a pixel.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountPixels(this PixelFormat format, int length)
    {
        int count = (int)((uint)length / (uint)format.BytesPerPixel());
        if ((uint)format > (uint)PixelFormat.Rgbwc || count * format.BytesPerPixel() != length)
        {
            throw Refuse(format, length, "pixels");
        }

        return count;
    }

    private static ArgumentException Refuse(PixelFormat format, int length, string buffer) => new(
        $"{length} bytes are not whole {Require.Defined(format, nameof(format))} pixels: "
        + $"{length % format.BytesPerPixel()} are left over. Check the format, and leave out row padding.",
        buffer);
}
