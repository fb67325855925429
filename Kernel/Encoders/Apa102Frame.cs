using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using static Apa10x.Apa102Format;

namespace Apa10x;

/// <summary>Checks the arguments of <see cref="Apa102Encoder"/>, and writes its start and end frames.</summary>
internal static class Apa102Frame
{
    public static byte GetEndByte(EndFrame endFrame) => endFrame == EndFrame.Zeros ? byte.MinValue : byte.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int GetLength(int pixelCount, EndFrame endFrame)
    {
        if ((uint)endFrame > (uint)EndFrame.Ones)
        {
            ThrowBadEndFrame(endFrame);
        }

        return EncoderSupport.GetLength(pixelCount, BytesPerPixel, StartLength + GetEndLength(pixelCount, endFrame));
    }

    /// <summary>Writes the start and end frames, and gives the place of the first pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref byte WriteFraming(ref byte frame, int pixelCount, EndFrame endFrame)
    {
        Unsafe.WriteUnaligned(ref frame, 0u);
        ref byte payload = ref Unsafe.Add(ref frame, StartLength);
        ref byte end = ref Unsafe.Add(ref payload, (uint)pixelCount * BytesPerPixel);
        uint length = (uint)GetEndLength(pixelCount, endFrame);
        uint word = GetEndByte(endFrame) * 0x01010101u;

        // An end frame has at least four bytes, and up to 64 pixels at most eight.
        Unsafe.WriteUnaligned(ref end, word);
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref end, length - 4), word);
        if (length > 8)
        {
            Padding.Fill(ref end, length, (byte)word);
        }

        return ref payload;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckLevel(int level)
    {
        if ((uint)level > MaxLevel)
        {
            ThrowBadLevel(level);
        }
    }

    // Optimised at once: unoptimised, the generic range search boxes its bounds.
    // Inlined, it would use up the caller's budget for inlining, and the kernel would be left as a call.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void CheckLevels(ReadOnlySpan<byte> levels, int pixelCount, ReadOnlySpan<byte> destination)
    {
        EncoderSupport.HasRoom(levels, destination, length: 0, throwIfShort: true);
        if (levels.Length != pixelCount)
        {
            throw new ArgumentException(
                $"There are {levels.Length} levels for {pixelCount} pixels; give one level for each pixel.",
                nameof(levels));
        }

        int index = levels.IndexOfAnyExceptInRange((byte)0, MaxLevel);
        if (index >= 0)
        {
            throw new ArgumentOutOfRangeException(
                nameof(levels), $"levels[{index}] is {levels[index]}; give a value from 0 to {MaxLevel}.");
        }
    }

    [DoesNotReturn]
    private static void ThrowBadLevel(int level) =>
        throw new ArgumentOutOfRangeException(nameof(level), $"level is {level}; give a value from 0 to {MaxLevel}.");

    [DoesNotReturn]
    private static void ThrowBadEndFrame(EndFrame endFrame) => throw new ArgumentOutOfRangeException(
        nameof(endFrame), $"endFrame is {endFrame}; use a named EndFrame value.");
}
