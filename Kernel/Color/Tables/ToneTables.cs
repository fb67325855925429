using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Gamma, balance and scale as a table of 256 bytes for each byte of a source pixel.</summary>
internal sealed class ToneTables(ToneCurve curve)
{
    public ByteTables Entries { get; } = new();

    /// <summary>Gets whether a <see cref="FixedPointGain"/> gives the same bytes as each table.</summary>
    public bool AreLinear { get; private set; }

    /// <summary>Gets those gains, which are valid if <see cref="AreLinear"/>.</summary>
    public GainRows Gains { get; } = new();

    /// <summary>Makes the tables for a format and a scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(PixelFormat format, double scale)
    {
        Vector4 gains = curve.GetGains(scale);
        int channels = format.CountChannels();
        InlineArray4<FixedPointGain> fits = default;
        bool areLinear = curve.IsLinear && Vector.IsHardwareAccelerated;
        for (int offset = 0; offset < channels; offset++)
        {
            int channel = format.GetChannel(offset);
            Span<byte> table = Entries.GetEntries(offset);
            WriteEntries(curve.GetLight(channel), gains[channel], table);
            areLinear = areLinear && FixedPointGain.TryFit(table, gains[channel], out fits[offset]);
        }

        Entries.MarkChanged(channels);
        if (areLinear)
        {
            Gains.Write(fits[..format.BytesPerPixel()]);
        }

        AreLinear = areLinear;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteEntries(ReadOnlySpan<float> light, float gain, Span<byte> table)
    {
        for (int value = 0; !Vector.IsHardwareAccelerated && value < ToneCurve.Values; value++)
        {
            table[value] = (byte)Rounding.ToNearest(light[value], gain);
        }

        Vector<float> gains = Vector.Create(gain), half = Vector.Create(0.5f);
        for (nuint value = 0; Vector.IsHardwareAccelerated && value < ToneCurve.Values;)
        {
            var entries = new FloatBlock(light, value);
            ref byte output = ref Unsafe.Add(ref MemoryMarshal.GetReference(table), value);
            entries.Scale(gains, half);
            entries.ConvertToIntegers();
            value += FloatBlock.Count;
            entries.NarrowIntegers().StoreUnsafe(ref output);
        }
    }
}
