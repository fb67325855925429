using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>
/// Gamma, balance and scale as 16-bit tables, in 256ths of a step. A dithered byte is <c>(entry + phase) / 256</c>.
/// </summary>
internal sealed class DitherTables(ToneCurve curve)
{
    /// <summary>Each takes 32 bits, since the Cortex-A72 is slower to index 16-bit words.</summary>
    private readonly AlignedBuffer _entries = new(ByteTables.MaxChannels * ToneCurve.Values * sizeof(int));

    /// <summary>Gets the entries' high bytes, for the vector look-ups, which take only bytes.</summary>
    public ByteTables Wholes { get; } = new();

    /// <summary>Gets their low bytes.</summary>
    public ByteTables Fractions { get; } = new();

    /// <summary>Gets room for the entries of a batch of pixels.</summary>
    public AlignedBuffer Scratch { get; } = new(Batch.Size * ByteTables.MaxChannels * sizeof(ushort));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref uint GetTable(int offset) => ref Unsafe.Add(ref _entries.As<uint>(), offset * ToneCurve.Values);

    /// <summary>Makes the tables for a format and a scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(PixelFormat format, double scale)
    {
        Vector4 gains = curve.GetGains(scale);
        int channels = format.CountChannels();
        for (int offset = 0; offset < channels; offset++)
        {
            int channel = format.GetChannel(offset);
            ref uint table = ref GetTable(offset);
            WriteEntries(ref curve.GetLight(channel), gains[channel], ref Unsafe.As<uint, int>(ref table));
            SplitEntries(ref table, ref Wholes.GetTable(offset), ref Fractions.GetTable(offset));
        }

        Wholes.MarkChanged(channels);
        Fractions.MarkChanged(channels);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteEntries(ref float light, float gain, ref int table)
    {
        for (int value = 0; !Vector.IsHardwareAccelerated && value < ToneCurve.Values; value++)
        {
            Unsafe.Add(ref table, value) = Rounding.ToDitherEntry(Unsafe.Add(ref light, value) * gain);
        }

        nuint count = (uint)Vector<int>.Count;
        for (nuint value = 0; Vector.IsHardwareAccelerated && value < ToneCurve.Values; value += count)
        {
            Rounding.ToDitherEntry(Vector.LoadUnsafe(ref light, value) * gain).StoreUnsafe(ref table, value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SplitEntries(ref uint table, ref byte wholes, ref byte fractions)
    {
        for (int value = 0; !Vector.IsHardwareAccelerated && value < ToneCurve.Values; value++)
        {
            uint entry = Unsafe.Add(ref table, value);
            (Unsafe.Add(ref wholes, value), Unsafe.Add(ref fractions, value)) = ((byte)(entry >> 8), (byte)entry);
        }

        nuint count = (uint)Vector<int>.Count;
        for (nuint value = 0; Vector.IsHardwareAccelerated && value < ToneCurve.Values; value += 4 * count)
        {
            ref uint entries = ref Unsafe.Add(ref table, value);
            ref uint later = ref Unsafe.Add(ref entries, 2 * count);
            Vector<ushort> low = Vector.Narrow(Vector.LoadUnsafe(ref entries), Vector.LoadUnsafe(ref entries, count));
            Vector<ushort> high = Vector.Narrow(Vector.LoadUnsafe(ref later), Vector.LoadUnsafe(ref later, count));
            Vector.Narrow(low >>> 8, high >>> 8).StoreUnsafe(ref wholes, value);
            Vector.Narrow(low, high).StoreUnsafe(ref fractions, value);
        }
    }
}
