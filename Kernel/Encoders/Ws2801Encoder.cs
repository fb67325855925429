using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Encodes RGB pixels for WS2801 LEDs.</summary>
/// <remarks>
/// A frame is three colours for each pixel. A clock that rests for 500 µs latches it, so send it as one transfer and
/// wait that long before the next. No member allocates, and all are thread-safe.
/// </remarks>
public sealed class Ws2801Encoder : IFrameEncoder<Rgb>
{
    private const int BytesPerPixel = 3;

    private Ws2801Encoder()
    {
    }

    static int IFrameEncoder<Rgb>.ClockHz => KernelCatalog.Ws2801ClockHz;

    /// <summary>Gets the length of a whole frame.</summary>
    /// <param name="pixelCount">The number of pixels.</param>
    /// <returns>3 bytes for each pixel.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative, or the length overflows.</exception>
    public static int GetEncodedLength(int pixelCount) =>
        EncoderSupport.GetLength(pixelCount, BytesPerPixel, framingLength: 0);

    /// <summary>Encodes a whole frame.</summary>
    /// <param name="pixels">The pixels, nearest LED first.</param>
    /// <param name="destination">Receives the frame.</param>
    /// <param name="order">The colour order on the wire.</param>
    /// <returns>The bytes written.</returns>
    /// <exception cref="ArgumentException">
    /// The destination is too short or overlaps the pixels, or the order has no name. Nothing is written.
    /// </exception>
    public static int Encode(ReadOnlySpan<Rgb> pixels, Span<byte> destination, ColorOrder order = ColorOrder.Rgb) =>
        Write(pixels, destination, order, throwIfShort: true);

    /// <summary>Encodes a whole frame if it fits.</summary>
    /// <param name="pixels">The pixels, nearest LED first.</param>
    /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
    /// <param name="bytesWritten">The frame's length, or 0.</param>
    /// <param name="order">The colour order on the wire.</param>
    /// <returns>Whether the frame fitted.</returns>
    /// <exception cref="ArgumentException">
    /// The destination overlaps the pixels, or the order has no name. Nothing is written.
    /// </exception>
    public static bool TryEncode(
        ReadOnlySpan<Rgb> pixels, Span<byte> destination, out int bytesWritten, ColorOrder order = ColorOrder.Rgb)
    {
        bytesWritten = Write(pixels, destination, order, throwIfShort: false);
        return bytesWritten != 0 || pixels.IsEmpty;
    }

    static int IFrameEncoder<Rgb>.Encode(ReadOnlySpan<Rgb> pixels, Span<byte> destination) =>
        Encode(pixels, destination);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Write(ReadOnlySpan<Rgb> pixels, Span<byte> destination, ColorOrder order, bool throwIfShort)
    {
        EncoderSupport.CheckOrder(order);
        int length = GetEncodedLength(pixels.Length);
        if (!EncoderSupport.HasRoom(pixels, destination, length, throwIfShort))
        {
            return 0;
        }

        ref byte source = ref Unsafe.As<Rgb, byte>(ref MemoryMarshal.GetReference(pixels));
        KernelCatalog.WriteWs2801(ref source, ref MemoryMarshal.GetReference(destination), (uint)pixels.Length, order);
        return length;
    }
}
