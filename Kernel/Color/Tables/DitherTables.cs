using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>
/// Gamma, balance and scale as 16-bit tables, in 256ths of a step. A dithered byte is <c>(entry + phase) / 256</c>.
/// </summary>
internal sealed class DitherTables(ToneCurve curve)
{
    /// <summary>Each takes 32 bits, since the Cortex-A72 is slower to index 16-bit words.</summary>
    private readonly AlignedBuffer _entries = new(ByteTables.MaxChannels * ToneCurve.Values * sizeof(uint));

    private int _unsplitChannels;

    /// <summary>Gets the entries' high bytes, after <see cref="Split"/>.</summary>
    public ByteTables Wholes { get; } = new();

    /// <summary>Gets their low bytes.</summary>
    public ByteTables Fractions { get; } = new();

    /// <summary>Gets room for the entries of a batch of pixels.</summary>
    public AlignedBuffer Scratch { get; } = new(Batch.Size * ByteTables.MaxChannels * sizeof(ushort));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<uint> GetEntries(int offset) =>
        _entries.AsSpan<uint>().Slice(offset * ToneCurve.Values, ToneCurve.Values);

    /// <summary>Makes the tables for a format and a scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(PixelFormat format, double scale)
    {
        Vector4 gains = curve.GetGains(scale);
        _unsplitChannels = format.CountChannels();
        for (int offset = 0; offset < _unsplitChannels; offset++)
        {
            int channel = format.GetChannel(offset);
            WriteEntries(curve.GetLight(channel), gains[channel], MemoryMarshal.Cast<uint, int>(GetEntries(offset)));
        }
    }

    /// <summary>Splits new entries into bytes for the vector look-ups. No other path pays for that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Split()
    {
        for (int offset = 0; offset < _unsplitChannels; offset++)
        {
            Span<Vector<uint>> entries = MemoryMarshal.Cast<uint, Vector<uint>>(GetEntries(offset));
            Span<Vector<byte>> wholes = MemoryMarshal.Cast<byte, Vector<byte>>(Wholes.GetEntries(offset));
            Span<Vector<byte>> fractions = MemoryMarshal.Cast<byte, Vector<byte>>(Fractions.GetEntries(offset));
            for (int i = 0; i < wholes.Length; i++, entries = entries[4..])
            {
                Vector<ushort> low = Vector.Narrow(entries[0], entries[1]);
                Vector<ushort> high = Vector.Narrow(entries[2], entries[3]);
                (wholes[i], fractions[i]) = (Vector.Narrow(low >>> 8, high >>> 8), Vector.Narrow(low, high));
            }

            Wholes.MarkChanged(_unsplitChannels);
            Fractions.MarkChanged(_unsplitChannels);
        }

        _unsplitChannels = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteEntries(ReadOnlySpan<float> light, float gain, Span<int> table)
    {
        for (int value = 0; !Vector.IsHardwareAccelerated && value < ToneCurve.Values; value++)
        {
            table[value] = Rounding.ToDitherEntry(light[value] * gain);
        }

        for (int value = 0; Vector.IsHardwareAccelerated && value < ToneCurve.Values; value += Vector<int>.Count)
        {
            Rounding.ToDitherEntry(Vector.Create(light[value..]) * gain).CopyTo(table[value..]);
        }
    }
}
