namespace Apa10x;

/// <summary>
/// An encoder whose chip is fixed at compile time, so that a driver can be generic over it. The built-in encoders
/// implement it, and so does each generated class that is not <see langword="static"/>.
/// </summary>
/// <typeparam name="TPixel">The type of a pixel.</typeparam>
public interface IFrameEncoder<TPixel>
    where TPixel : unmanaged
{
    /// <summary>Gets the SPI clock at which to send the frames.</summary>
    static abstract int ClockHz { get; }

    /// <summary>Gets the length of a whole frame.</summary>
    /// <param name="pixelCount">The number of pixels.</param>
    /// <returns>The length in bytes.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative, or the length overflows.</exception>
    static abstract int GetEncodedLength(int pixelCount);

    /// <summary>Encodes a whole frame.</summary>
    /// <param name="pixels">The pixels, nearest LED first.</param>
    /// <param name="destination">Receives the frame.</param>
    /// <returns>The bytes written.</returns>
    /// <exception cref="ArgumentException">The destination is too short or overlaps the pixels.</exception>
    static abstract int Encode(ReadOnlySpan<TPixel> pixels, Span<byte> destination);
}
