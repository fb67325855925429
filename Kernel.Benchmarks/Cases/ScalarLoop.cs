using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x.Benchmarks;

/// <summary>The baseline to beat: one table load and one wide store for each byte, with no checks at all.</summary>
internal static class ScalarLoop
{
    /// <summary>Spells bytes in symbols, from the top bit on.</summary>
    public static byte[] Expand(byte[] wire, string zero, string one)
    {
        IEnumerable<char> slots = wire.SelectMany(value => $"{value:B8}").SelectMany(bit => bit == '1' ? one : zero);
        return [.. slots.Chunk(8).Select(bits => Convert.ToByte(new string(bits), fromBase: 2))];
    }

    public static byte[] Tabulate(string zero, string one) => Tabulate(value => Expand([value], zero, one));

    /// <summary>Builds a table for each byte value, with entries of 4 bytes if they fit, and otherwise of 8.</summary>
    public static byte[] Tabulate(Func<byte, byte[]> getEntry)
    {
        int entrySize = getEntry(0).Length <= sizeof(uint) ? sizeof(uint) : sizeof(ulong);
        byte[] table = new byte[256 * entrySize];
        for (int value = 0; value < 256; value++)
        {
            getEntry((byte)value).CopyTo(table, value * entrySize);
        }

        return table;
    }

    /// <summary>Writes a GRB or GRBW frame. Callers pass constants, so each shape gets its own loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OneWire(
        ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table, int slots, int channels, int resetLength)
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

    /// <summary>A byte-swapped word for each pixel. It reads one byte past the last, which is spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Apa102(ReadOnlySpan<byte> pixels, Span<byte> frame, int count)
    {
        ref byte source = ref MemoryMarshal.GetReference(pixels);
        ref byte end = ref Unsafe.Add(ref source, pixels.Length);
        Unsafe.WriteUnaligned(ref MemoryMarshal.GetReference(frame), 0u);
        ref byte output = ref Unsafe.Add(ref MemoryMarshal.GetReference(frame), 4);
        while (Unsafe.IsAddressLessThan(ref source, ref end))
        {
            uint rgb = Unsafe.ReadUnaligned<uint>(ref source);
            Unsafe.WriteUnaligned(ref output, BinaryPrimitives.ReverseEndianness(rgb) | 0xFF);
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
