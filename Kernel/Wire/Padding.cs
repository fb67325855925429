using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Apa10x;

/// <summary>Fills a reset or an end frame, unchecked. At these lengths a library call costs more than this.</summary>
internal static class Padding
{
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
        else if (length >= 4)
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
            for (nuint offset = 0; offset < length; offset++)
            {
                Unsafe.Add(ref start, offset) = value;
            }
        }
    }
}
