using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>
/// Gamma, balance and scale as 16-bit tables, in 256ths of a step. A dithered byte is <c>(entry + phase) / 256</c>.
/// </summary>
internal sealed class DitherTables(ToneCurve curve)
{
    private readonly AlignedBuffer _entries = new(ByteTables.MaxChannels * ToneCurve.Values * sizeof(ushort));
    private PixelFormat _format;
    private double _scale = double.NaN;

    /// <summary>Gets the entries' high bytes, for the vector look-ups, which take only bytes.</summary>
    public ByteTables Wholes { get; } = new();

    /// <summary>Gets their low bytes.</summary>
    public ByteTables Fractions { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref ushort GetTable(int offset) => ref Unsafe.Add(ref _entries.As<ushort>(), offset * ToneCurve.Values);

    /// <summary>Makes the tables for a format and a scale, unless it has them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(PixelFormat format, double scale)
    {
        if (format != _format || scale != _scale)
        {
            Build(format, scale);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteEntries(ref float light, float gain, ref ushort table)
    {
        for (int value = 0; !Vector.IsHardwareAccelerated && value < ToneCurve.Values; value++)
        {
            Unsafe.Add(ref table, value) = (ushort)Rounding.ToDitherEntry(Unsafe.Add(ref light, value) * gain);
        }

        nuint floats = (uint)Vector<float>.Count;
        for (nuint value = 0; Vector.IsHardwareAccelerated && value < ToneCurve.Values; value += 2 * floats)
        {
            Vector<int> low = Rounding.ToDitherEntry(Vector.LoadUnsafe(ref light, value) * gain);
            Vector<int> high = Rounding.ToDitherEntry(Vector.LoadUnsafe(ref light, value + floats) * gain);
            Vector.AsVectorUInt16(Vector.Narrow(low, high)).StoreUnsafe(ref table, value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SplitEntries(ref ushort table, ref byte wholes, ref byte fractions)
    {
        for (nuint value = 0; value < ToneCurve.Values; value += (uint)Vector<byte>.Count)
        {
            Vector<ushort> low = Vector.LoadUnsafe(ref table, value);
            Vector<ushort> high = Vector.LoadUnsafe(ref table, value + (uint)Vector<ushort>.Count);
            Vector.Narrow(low >>> 8, high >>> 8).StoreUnsafe(ref wholes, value);
            Vector.Narrow(low, high).StoreUnsafe(ref fractions, value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(PixelFormat format, double scale)
    {
        Vector4 gains = curve.GetGains(scale);
        int channels = format.CountChannels();
        for (int offset = 0; offset < channels; offset++)
        {
            int channel = format.GetChannel(offset);
            WriteEntries(ref curve.GetLight(channel), gains[channel], ref GetTable(offset));
            SplitEntries(ref GetTable(offset), ref Wholes.GetTable(offset), ref Fractions.GetTable(offset));
        }

        Wholes.Finish(channels);
        Fractions.Finish(channels);
        (_format, _scale) = (format, scale);
    }
}
