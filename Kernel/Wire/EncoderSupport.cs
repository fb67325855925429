using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>What generated encoders call. Not meant for other code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage(
    "Usage",
    "CA2208",
    Justification = "The throw helpers name their callers' parameter, which would cost those callers a register.")]
public static class EncoderSupport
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
    /// <param name="source">What is read.</param>
    /// <param name="destination">What is written.</param>
    /// <param name="length">The frame's length.</param>
    /// <param name="throwIfShort">Whether to throw instead of returning <see langword="false"/>.</param>
    /// <returns>Whether the destination is long enough.</returns>
    /// <exception cref="ArgumentException">The spans overlap, or the destination is too short.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasRoom<TPixel>(
        ReadOnlySpan<TPixel> source, ReadOnlySpan<byte> destination, int length, bool throwIfShort)
        where TPixel : unmanaged
    {
        // Span.Overlaps is not inlined. Spans are apart if each starts past the other's end, modulo the address space.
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

    /// <summary>Turns leading pixels into symbols of 3 or 4 slots, with NEON instructions that need pointers.</summary>
    /// <param name="pixels">The pixels.</param>
    /// <param name="destination">Receives their symbols. Bytes after those may be overwritten too.</param>
    /// <param name="stride">The bytes in a source pixel.</param>
    /// <param name="channels">The bytes in a pixel on the wire.</param>
    /// <param name="tables">
    /// Rows of 16 bytes: the shuffle into wire order, then for each slot a look-up table by nibble.
    /// </param>
    /// <returns>The pixels that were done, which is 0 without NEON. The caller does the rest.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ExpandWithNeon(
        ReadOnlySpan<byte> pixels, Span<byte> destination, int stride, int channels, ReadOnlySpan<byte> tables) =>
        AdvSimd.Arm64.IsSupported ? NeonLineCode.Expand(pixels, destination, stride, channels, tables) : 0;

    /// <summary>Turns 32 pixels or more into four bytes each, with NEON instructions that need pointers.</summary>
    /// <param name="pixels">The pixels.</param>
    /// <param name="destination">Receives four bytes for each.</param>
    /// <param name="stride">The bytes in a source pixel: 3 or 4.</param>
    /// <param name="shuffle">The source of each output byte of four pixels, or 0x80 for the fill.</param>
    /// <param name="fill">The byte that has no source, such as an APA102's level.</param>
    /// <returns>The pixels that were done: all, or 0 without NEON or for arguments that do not fit.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PackWithNeon(
        ReadOnlySpan<byte> pixels, Span<byte> destination, int stride, Vector128<byte> shuffle, byte fill) =>
        AdvSimd.Arm64.IsSupported ? NeonPacker.Pack(pixels, destination, stride, shuffle, fill) : 0;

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
