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

        var reader = new BitReader(data);
        (int codeBits, int codeCount, int lastLength) = (indexBits + 1, endCode + 1, 0);
        long pixels = 0;
        while (reader.TryRead(codeBits, out int code) && code != endCode)
        {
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

    /// <summary>Reads codes, lowest bit first.</summary>
    private ref struct BitReader(ReadOnlySpan<byte> data)
    {
        private ReadOnlySpan<byte> _rest = data;
        private int _bits;
        private int _count;

        public bool TryRead(int width, out int code)
        {
            for (; _count < width && !_rest.IsEmpty; _count += 8)
            {
                _bits |= _rest[0] << _count;
                _rest = _rest[1..];
            }

            code = _bits & ((1 << width) - 1);
            _bits >>= width;
            _count -= width;
            return _count >= 0;
        }
    }
}
