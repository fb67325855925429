using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Apa10x;

/// <summary>The argument checks and reset fill that generated encoders call. Not meant for other code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class EncoderSupport
{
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
            ThrowBadCount(pixelCount, length);
        }

        return (int)length;
    }

    /// <summary>Tells whether a frame fits its destination.</summary>
    /// <param name="source">What is read.</param>
    /// <param name="destination">What is written.</param>
    /// <param name="length">The frame's length.</param>
    /// <param name="throwIfShort">Whether to throw instead of returning <see langword="false"/>.</param>
    /// <returns>Whether the destination is long enough.</returns>
    /// <exception cref="ArgumentException">The spans overlap, or the destination is too short.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasRoom(ReadOnlySpan<byte> source, ReadOnlySpan<byte> destination, int length, bool throwIfShort)
    {
        // Span.Overlaps is not inlined. The spans are apart if each starts beyond the other's end, modulo the address space.
        nuint distance = (nuint)Unsafe.ByteOffset(ref MemoryMarshal.GetReference(source), ref MemoryMarshal.GetReference(destination));
        if ((distance < (uint)source.Length || 0 - distance < (uint)destination.Length) && !source.IsEmpty && !destination.IsEmpty)
        {
            ThrowOverlap(nameof(destination));
        }

        if (destination.Length >= length)
        {
            return true;
        }

        if (throwIfShort)
        {
            ThrowTooShort(destination.Length, length, nameof(destination));
        }

        return false;
    }

    /// <summary>Fills a reset or an end frame, unchecked. At these lengths a call to the base library costs more than the stores.</summary>
    /// <param name="start">The first byte to fill.</param>
    /// <param name="length">The number of bytes.</param>
    /// <param name="value">The line's idle level.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fill(ref byte start, nuint length, byte value)
    {
        // Each case ends with one store that may overlap the one before.
        if (Vector128.IsHardwareAccelerated && length >= 32)
        {
            var vector = Vector128.Create(value);
            nuint last = length - 32;
            for (nuint offset = 0; offset < last; offset += 32)
            {
                vector.StoreUnsafe(ref start, offset);
                vector.StoreUnsafe(ref start, offset + 16);
            }

            vector.StoreUnsafe(ref start, last);
            vector.StoreUnsafe(ref start, last + 16);
        }
        else if (length is >= 4 and < 32)
        {
            uint word = value * 0x01010101u;
            nuint last = length - 4;
            for (nuint offset = 0; offset < last; offset += 4)
            {
                Unsafe.WriteUnaligned(ref Unsafe.Add(ref start, offset), word);
            }

            Unsafe.WriteUnaligned(ref Unsafe.Add(ref start, last), word);
        }
        else
        {
            Unsafe.InitBlockUnaligned(ref start, value, (uint)length);
        }
    }

    [DoesNotReturn]
    private static void ThrowBadCount(int pixelCount, ulong length) => throw new ArgumentOutOfRangeException(
        nameof(pixelCount),
        pixelCount < 0
            ? $"The pixel count is {pixelCount}; give 0 or more."
            : $"{pixelCount} pixels need {length} bytes, more than a span can hold. Encode fewer at a time.");

    [DoesNotReturn]
    private static void ThrowTooShort(int available, int needed, string name) =>
        throw new ArgumentException($"The destination holds {available} bytes, but {needed} are needed. Pass a longer one; GetEncodedLength gives a frame's length.", name);

    [DoesNotReturn]
    private static void ThrowOverlap(string name) =>
        throw new ArgumentException("The destination overlaps the source, which encoding would overwrite. Use separate buffers.", name);
}
