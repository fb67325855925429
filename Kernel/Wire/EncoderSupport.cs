using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>What generated encoders call. Not meant for other code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage(
    "Usage",
    "CA2208",
    Justification = "The throw helpers name their callers' parameter, which would cost those callers a register.")]
public static partial class EncoderSupport
{
    private const string Destination = "destination";

    /// <summary>Computes a frame's length.</summary>
    /// <param name="pixelCount">The number of pixels.</param>
    /// <param name="bytesPerPixel">The output for each.</param>
    /// <param name="framingLength">The bytes around them.</param>
    /// <returns>The length in bytes.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative, or the length overflows.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int GetLength(int pixelCount, int bytesPerPixel, int framingLength)
    {
        // As unsigned, a negative count overflows too, so one comparison refuses both.
        ulong length = ((ulong)(uint)pixelCount * (uint)bytesPerPixel) + (uint)framingLength;
        if (length > int.MaxValue)
        {
            ThrowBadCount(pixelCount);
        }

        return (int)length;
    }

    /// <summary>Tells whether a frame fits its destination.</summary>
    /// <typeparam name="TPixel">The type of a pixel.</typeparam>
    /// <param name="source">The pixels that the encoder reads.</param>
    /// <param name="destination">The bytes that the encoder writes.</param>
    /// <param name="length">The frame's length.</param>
    /// <param name="throwIfShort">Whether to throw instead of returning <see langword="false"/>.</param>
    /// <returns>Whether the destination is long enough.</returns>
    /// <exception cref="ArgumentException">The spans overlap, or the destination is too short.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasRoom<TPixel>(
        ReadOnlySpan<TPixel> source, ReadOnlySpan<byte> destination, int length, bool throwIfShort)
        where TPixel : unmanaged
    {
        // Span.Overlaps is not inlined, and its call would slow a plain APA102 frame on ARM64 and every short strip.
        // Spans are apart if each starts past the other's end, modulo the address space.
        ref byte sourceStart = ref Unsafe.As<TPixel, byte>(ref MemoryMarshal.GetReference(source));
        nuint distance = (nuint)Unsafe.ByteOffset(ref sourceStart, ref MemoryMarshal.GetReference(destination));
        nuint sourceLength = (uint)source.Length * (nuint)Unsafe.SizeOf<TPixel>();
        if ((distance < sourceLength || 0 - distance < (uint)destination.Length)
            && !source.IsEmpty
            && !destination.IsEmpty)
        {
            ThrowOverlap();
        }

        if (destination.Length >= length)
        {
            return true;
        }

        if (throwIfShort)
        {
            ThrowTooShort(destination.Length, length);
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void CheckOrder(ColorOrder order)
    {
        if ((uint)order > (uint)ColorOrder.Bgr)
        {
            ThrowBadOrder(order);
        }
    }

    [DoesNotReturn]
    private static void ThrowBadOrder(ColorOrder order) =>
        throw new ArgumentOutOfRangeException(nameof(order), $"order is {order}; use a named ColorOrder value.");

    [DoesNotReturn]
    private static void ThrowBadCount(int pixelCount) => throw new ArgumentOutOfRangeException(
        nameof(pixelCount),
        pixelCount < 0
            ? $"The pixel count is {pixelCount}; give 0 or more."
            : $"{pixelCount} pixels need more bytes than a span can hold. Encode fewer at a time.");

    [DoesNotReturn]
    private static void ThrowTooShort(int available, int needed) => throw new ArgumentException(
        $"The destination holds {available} bytes, but {needed} are needed. "
            + "Pass a longer one; GetEncodedLength gives a frame's length.",
        Destination);

    [DoesNotReturn]
    private static void ThrowOverlap() => throw new ArgumentException(
        "The destination overlaps the source, which encoding would overwrite. Use separate buffers.",
        Destination);
}
