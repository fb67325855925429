using System.Runtime.CompilerServices;

namespace Apa10x.Cli.Input.Images;

/// <summary>Measures a GIF frame's compressed data. That takes only the length of each code's string.</summary>
internal static class Lzw
{
    private const int MaxCodeBits = 12;
    private const int MaxCodes = 1 << MaxCodeBits;

    /// <summary>Counts the pixels up to the end code, an undefined code, or the end of the data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long CountPixels(ReadOnlySpan<byte> data, int indexBits)
    {
        if (indexBits is < 1 or >= MaxCodeBits)
        {
            throw new InvalidDataException("a frame has an impossible code size");
        }

        int clearCode = 1 << indexBits;
        int endCode = clearCode + 1;
        Span<ushort> lengths = stackalloc ushort[MaxCodes];
        lengths[..clearCode].Fill(1);

        (int codeBits, int codeCount, int lastLength) = (indexBits + 1, endCode + 1, 0);
        (long bit, long pixels) = (0, 0);
        while (bit + codeBits <= 8L * data.Length && ReadCode(data, bit, codeBits) is int code && code != endCode)
        {
            bit += codeBits;
            if (code == clearCode)
            {
                (codeBits, codeCount, lastLength) = (indexBits + 1, endCode + 1, 0);
                continue;
            }

            // Each code defines the last string and one pixel more. A full table stays in use until it is cleared.
            if (lastLength > 0 && codeCount < MaxCodes)
            {
                lengths[codeCount++] = (ushort)(lastLength + 1);
            }

            if (code >= codeCount)
            {
                break;
            }

            lastLength = lengths[code];
            pixels += lastLength;
            if (codeCount >= 1 << codeBits && codeBits < MaxCodeBits)
            {
                codeBits++;
            }
        }

        return pixels;
    }

    /// <summary>Reads a code, which is stored lowest bit first and lies in three bytes at most.</summary>
    private static int ReadCode(ReadOnlySpan<byte> data, long bit, int width)
    {
        ReadOnlySpan<byte> rest = data[(int)(bit / 8)..];
        int bits = rest[0] | (rest.Length > 1 ? rest[1] << 8 : 0) | (rest.Length > 2 ? rest[2] << 16 : 0);
        return (bits >> (int)(bit % 8)) & ((1 << width) - 1);
    }
}
