using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Encodes RGB pixels for APA102, SK9822 and HD107S LEDs.</summary>
/// <remarks>
/// A frame is four zero bytes, then 111, a 5-bit level and three colours for each pixel, then the end frame. No member
/// allocates, and all are thread-safe.
/// </remarks>
public sealed class Apa102Encoder : IFrameEncoder<Rgb>
{
    private Apa102Encoder()
    {
    }

    /// <summary>What a call wants. It is a constant at each call, so the JIT drops the branches on it.</summary>
    private enum Output
    {
        Frame,
        FrameIfItFits,
        PixelsOnly,
    }

    static int IFrameEncoder<Rgb>.ClockHz => KernelCatalog.Apa102ClockHz;

    /// <summary>Gets the length of a whole frame with the default end frame.</summary>
    /// <param name="pixelCount">The number of pixels.</param>
    /// <returns>The length in bytes.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative, or the length overflows.</exception>
    public static int GetEncodedLength(int pixelCount) => KernelCatalog.Apa102EndingInZeros.GetLength(pixelCount);

    /// <summary>Gets the length of a whole frame.</summary>
    /// <param name="pixelCount">The number of pixels.</param>
    /// <param name="endFrame">What follows the pixels.</param>
    /// <returns>The length in bytes.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative, or the length overflows.</exception>
    public static int GetEncodedLength(int pixelCount, EndFrame endFrame) =>
        GetLength(pixelCount, endFrame, Output.Frame);

    /// <summary>Encodes a whole frame at level 31, in BGR order, with the default end frame.</summary>
    /// <param name="pixels">The pixels, nearest LED first.</param>
    /// <param name="destination">Receives the frame.</param>
    /// <returns>The bytes written.</returns>
    /// <exception cref="ArgumentException">
    /// The destination is too short or overlaps a source, or a value is out of range. Nothing is written.
    /// </exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Encode(ReadOnlySpan<Rgb> pixels, Span<byte> destination) =>
        Write(pixels, destination, Apa102Format.MaxLevel, ColorOrder.Bgr, EndFrame.Zeros, Output.Frame);

    /// <summary>Encodes a whole frame with one level.</summary>
    /// <param name="pixels">The pixels, nearest LED first.</param>
    /// <param name="destination">Receives the frame.</param>
    /// <param name="level">The level of every pixel, from 0 to 31.</param>
    /// <param name="order">The colour order on the wire.</param>
    /// <param name="endFrame">What follows the pixels.</param>
    /// <returns>The bytes written.</returns>
    /// <exception cref="ArgumentException">
    /// The destination is too short or overlaps a source, or a value is out of range. Nothing is written.
    /// </exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Encode(
        ReadOnlySpan<Rgb> pixels,
        Span<byte> destination,
        int level,
        ColorOrder order = ColorOrder.Bgr,
        EndFrame endFrame = EndFrame.Zeros) => Write(pixels, destination, level, order, endFrame, Output.Frame);

    /// <summary>Encodes a whole frame with a level for each pixel.</summary>
    /// <param name="pixels">The pixels, nearest LED first.</param>
    /// <param name="destination">Receives the frame.</param>
    /// <param name="levels">A level from 0 to 31 for each pixel.</param>
    /// <param name="order">The colour order on the wire.</param>
    /// <param name="endFrame">What follows the pixels.</param>
    /// <returns>The bytes written.</returns>
    /// <exception cref="ArgumentException">
    /// The destination is too short or overlaps a source, or a value is out of range. Nothing is written.
    /// </exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Encode(
        ReadOnlySpan<Rgb> pixels,
        Span<byte> destination,
        ReadOnlySpan<byte> levels,
        ColorOrder order = ColorOrder.Bgr,
        EndFrame endFrame = EndFrame.Zeros) => Write(pixels, destination, levels, order, endFrame, Output.Frame);

    /// <summary>Encodes a whole frame at level 31, in BGR order, with the default end frame, if it fits.</summary>
    /// <param name="pixels">The pixels, nearest LED first.</param>
    /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
    /// <param name="bytesWritten">The frame's length, or 0.</param>
    /// <returns>Whether the frame fitted.</returns>
    /// <exception cref="ArgumentException">
    /// The destination overlaps a source, or a value is out of range. Nothing is written.
    /// </exception>
    public static bool TryEncode(ReadOnlySpan<Rgb> pixels, Span<byte> destination, out int bytesWritten) =>
        TryEncode(pixels, destination, out bytesWritten, Apa102Format.MaxLevel);

    /// <summary>Encodes a whole frame with one level, if it fits.</summary>
    /// <param name="pixels">The pixels, nearest LED first.</param>
    /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
    /// <param name="bytesWritten">The frame's length, or 0.</param>
    /// <param name="level">The level of every pixel, from 0 to 31.</param>
    /// <param name="order">The colour order on the wire.</param>
    /// <param name="endFrame">What follows the pixels.</param>
    /// <returns>Whether the frame fitted.</returns>
    /// <exception cref="ArgumentException">
    /// The destination overlaps a source, or a value is out of range. Nothing is written.
    /// </exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryEncode(
        ReadOnlySpan<Rgb> pixels,
        Span<byte> destination,
        out int bytesWritten,
        int level,
        ColorOrder order = ColorOrder.Bgr,
        EndFrame endFrame = EndFrame.Zeros)
    {
        bytesWritten = Write(pixels, destination, level, order, endFrame, Output.FrameIfItFits);
        return bytesWritten != 0;
    }

    /// <summary>Encodes a whole frame with a level for each pixel, if it fits.</summary>
    /// <param name="pixels">The pixels, nearest LED first.</param>
    /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
    /// <param name="bytesWritten">The frame's length, or 0.</param>
    /// <param name="levels">A level from 0 to 31 for each pixel.</param>
    /// <param name="order">The colour order on the wire.</param>
    /// <param name="endFrame">What follows the pixels.</param>
    /// <returns>Whether the frame fitted.</returns>
    /// <exception cref="ArgumentException">
    /// The destination overlaps a source, or a value is out of range. Nothing is written.
    /// </exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryEncode(
        ReadOnlySpan<Rgb> pixels,
        Span<byte> destination,
        out int bytesWritten,
        ReadOnlySpan<byte> levels,
        ColorOrder order = ColorOrder.Bgr,
        EndFrame endFrame = EndFrame.Zeros)
    {
        bytesWritten = Write(pixels, destination, levels, order, endFrame, Output.FrameIfItFits);
        return bytesWritten != 0;
    }

    /// <summary>Packs pixels with one level, for drivers that write the start and end frames.</summary>
    /// <param name="pixels">The pixels, nearest LED first.</param>
    /// <param name="destination">Receives four bytes for each pixel.</param>
    /// <param name="level">The level of every pixel, from 0 to 31.</param>
    /// <param name="order">The colour order on the wire.</param>
    /// <returns>The bytes written.</returns>
    /// <exception cref="ArgumentException">
    /// The destination is too short or overlaps a source, or a value is out of range. Nothing is written.
    /// </exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Pack(
        ReadOnlySpan<Rgb> pixels,
        Span<byte> destination,
        int level,
        ColorOrder order = ColorOrder.Bgr) =>
        Write(pixels, destination, level, order, EndFrame.Zeros, Output.PixelsOnly);

    /// <summary>Packs pixels with a level for each pixel, for drivers that write the start and end frames.</summary>
    /// <param name="pixels">The pixels, nearest LED first.</param>
    /// <param name="destination">Receives four bytes for each pixel.</param>
    /// <param name="levels">A level from 0 to 31 for each pixel.</param>
    /// <param name="order">The colour order on the wire.</param>
    /// <returns>The bytes written.</returns>
    /// <exception cref="ArgumentException">
    /// The destination is too short or overlaps a source, or a value is out of range. Nothing is written.
    /// </exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Pack(
        ReadOnlySpan<Rgb> pixels,
        Span<byte> destination,
        ReadOnlySpan<byte> levels,
        ColorOrder order = ColorOrder.Bgr) =>
        Write(pixels, destination, levels, order, EndFrame.Zeros, Output.PixelsOnly);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Write(
        ReadOnlySpan<Rgb> pixels, Span<byte> destination, int level, ColorOrder order, EndFrame endFrame, Output output)
    {
        if ((uint)level > Apa102Format.MaxLevel)
        {
            ThrowBadLevel(nameof(level), level, nameof(level));
        }

        EncoderSupport.CheckOrder(order);
        int length = GetLength(pixels.Length, endFrame, output);
        if (!EncoderSupport.HasRoom(pixels, destination, length, throwIfShort: output != Output.FrameIfItFits))
        {
            return 0;
        }

        ref byte payload = ref WriteFraming(destination, pixels.Length, endFrame, output);
        KernelCatalog.WriteApa102(ref FirstByte(pixels), ref payload, (uint)pixels.Length, order, (byte)level);
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Write(
        ReadOnlySpan<Rgb> pixels,
        Span<byte> destination,
        ReadOnlySpan<byte> levels,
        ColorOrder order,
        EndFrame endFrame,
        Output output)
    {
        CheckLevels(levels, pixels.Length, destination);
        EncoderSupport.CheckOrder(order);
        int length = GetLength(pixels.Length, endFrame, output);
        if (!EncoderSupport.HasRoom(pixels, destination, length, throwIfShort: output != Output.FrameIfItFits))
        {
            return 0;
        }

        ref byte payload = ref WriteFraming(destination, pixels.Length, endFrame, output);
        ref byte firstLevel = ref MemoryMarshal.GetReference(levels);
        KernelCatalog.WriteApa102WithLevels(
            ref FirstByte(pixels), ref payload, (uint)pixels.Length, order, ref firstLevel);
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int GetLength(int pixelCount, EndFrame endFrame, Output output)
    {
        if ((uint)endFrame > (uint)EndFrame.Ones)
        {
            ThrowBadEndFrame(endFrame);
        }

        return output == Output.PixelsOnly ? EncoderSupport.GetLength(pixelCount, Apa102Format.BytesPerPixel, 0)
            : endFrame == EndFrame.Zeros ? KernelCatalog.Apa102EndingInZeros.GetLength(pixelCount)
            : KernelCatalog.Apa102EndingInOnes.GetLength(pixelCount);
    }

    /// <summary>Writes the start and end frames if they are wanted, and gives the place of the first pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte WriteFraming(Span<byte> destination, int pixelCount, EndFrame endFrame, Output output)
    {
        ref byte start = ref MemoryMarshal.GetReference(destination);
        return ref output == Output.PixelsOnly ? ref start
            : ref endFrame == EndFrame.Zeros ? ref KernelCatalog.Apa102EndingInZeros.WriteFraming(ref start, pixelCount)
            : ref KernelCatalog.Apa102EndingInOnes.WriteFraming(ref start, pixelCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte FirstByte(ReadOnlySpan<Rgb> pixels) =>
        ref Unsafe.As<Rgb, byte>(ref MemoryMarshal.GetReference(pixels));

    // Optimised at once: unoptimised, the generic range search boxes its bounds.
    // Inlined, it would use up the caller's budget for inlining, and the kernel would be left as a call.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void CheckLevels(ReadOnlySpan<byte> levels, int pixelCount, ReadOnlySpan<byte> destination)
    {
        EncoderSupport.HasRoom(levels, destination, length: 0, throwIfShort: true);
        if (levels.Length != pixelCount)
        {
            throw new ArgumentException(
                $"There are {levels.Length} levels for {pixelCount} pixels; give one level for each pixel.",
                nameof(levels));
        }

        int index = levels.IndexOfAnyExceptInRange((byte)0, Apa102Format.MaxLevel);
        if (index >= 0)
        {
            ThrowBadLevel($"levels[{index}]", levels[index], nameof(levels));
        }
    }

    [DoesNotReturn]
    private static void ThrowBadLevel(string subject, int level, string name) => throw new ArgumentOutOfRangeException(
        name, $"{subject} is {level}; give a value from 0 to {Apa102Format.MaxLevel}.");

    [DoesNotReturn]
    private static void ThrowBadEndFrame(EndFrame endFrame) => throw new ArgumentOutOfRangeException(
        nameof(endFrame), $"endFrame is {endFrame}; use a named EndFrame value.");
}
