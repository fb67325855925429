using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x.Benchmarks;

/// <summary>The baseline to beat: one table load and one wide store for each byte, with no check of bounds or arguments.</summary>
internal static class ScalarLoop
{
    /// <summary>Builds the table of a pair of symbols, with entries of 4 bytes up to 4 slots and of 8 beyond.</summary>
    public static byte[] Tabulate(string zero, string one) =>
    [
        .. from value in Enumerable.Range(0, 256)
           from bits in string.Concat($"{value:B8}".Select(bit => bit == '1' ? one : zero)).PadRight(zero.Length <= 4 ? 32 : 64, '0').Chunk(8)
           select Convert.ToByte(new string(bits), 2),
    ];

    /// <summary>Writes a GRB or GRBW frame. Inlined into a caller that passes constants, so that each shape gets a loop of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OneWire(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table, int slots, int channels, int resetLength)
    {
        ref byte symbols = ref MemoryMarshal.GetArrayDataReference(table);
        ref byte source = ref MemoryMarshal.GetReference(pixels);
        ref byte end = ref Unsafe.Add(ref source, pixels.Length);
        MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(frame), resetLength).Clear();
        ref byte output = ref Unsafe.Add(ref MemoryMarshal.GetReference(frame), resetLength);
        while (Unsafe.IsAddressLessThan(ref source, ref end))
        {
            Put(ref output, ref symbols, Unsafe.Add(ref source, 1), slots);
            Put(ref Unsafe.Add(ref output, slots), ref symbols, source, slots);
            Put(ref Unsafe.Add(ref output, 2 * slots), ref symbols, Unsafe.Add(ref source, 2), slots);
            if (channels == 4)
            {
                Put(ref Unsafe.Add(ref output, 3 * slots), ref symbols, Unsafe.Add(ref source, 3), slots);
            }

            source = ref Unsafe.Add(ref source, channels);
            output = ref Unsafe.Add(ref output, channels * slots);
        }

        MemoryMarshal.CreateSpan(ref output, resetLength).Clear();
        return (pixels.Length * slots) + (2 * resetLength);
    }

    /// <summary>A byte-swapped word for each pixel. It reads one byte past the last, which the benchmark's buffer has to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Apa102(ReadOnlySpan<byte> pixels, Span<byte> frame, int count)
    {
        ref byte source = ref MemoryMarshal.GetReference(pixels);
        ref byte end = ref Unsafe.Add(ref source, pixels.Length);
        Unsafe.WriteUnaligned(ref MemoryMarshal.GetReference(frame), 0u);
        ref byte output = ref Unsafe.Add(ref MemoryMarshal.GetReference(frame), 4);
        while (Unsafe.IsAddressLessThan(ref source, ref end))
        {
            Unsafe.WriteUnaligned(ref output, BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<uint>(ref source)) | 0xFF);
            source = ref Unsafe.Add(ref source, 3);
            output = ref Unsafe.Add(ref output, 4);
        }

        int endLength = 4 + ((count + 15) >> 4);
        MemoryMarshal.CreateSpan(ref output, endLength).Clear();
        return 4 + (4 * count) + endLength;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(ref byte output, ref byte symbols, nuint value, int slots)
    {
        if (slots <= 4)
        {
            Unsafe.WriteUnaligned(ref output, Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref symbols, value * 4)));
        }
        else
        {
            Unsafe.WriteUnaligned(ref output, Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref symbols, value * 8)));
        }
    }
}
