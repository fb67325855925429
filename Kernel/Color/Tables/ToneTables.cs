using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Apa10x;

/// <summary>Gamma, balance and scale as a table of 256 bytes for each byte of a source pixel.</summary>
internal sealed class ToneTables(ToneCurve curve)
{
    public ByteTables Entries { get; } = new();

    /// <summary>Gets whether a <see cref="FixedPointGain"/> gives the same bytes as each table.</summary>
    public bool AreLinear { get; private set; }

    /// <summary>Gets those gains, which are valid if <see cref="AreLinear"/>.</summary>
    public GainPatterns Gains { get; } = new();

    /// <summary>Rounds a table with AVX-512, where a limit makes tables for each scale that it tries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteEntries512(ref float light, float gain, ref byte table)
    {
        Vector512<float> gains = Vector512.Create(gain), half = Vector512.Create(0.5f);
        for (nuint value = 0; value < ToneCurve.Values; value += (uint)Vector512<float>.Count)
        {
            Vector512<float> entries = (Vector512.LoadUnsafe(ref light, value) * gains) + half;
            Avx512Ops.NarrowToBytes(Vector512.ConvertToInt32Native(entries)).StoreUnsafe(ref table, value);
        }
    }

    /// <summary>Makes the tables for a format and a scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(PixelFormat format, double scale)
    {
        Vector4 gains = curve.GetGains(scale);
        int channels = format.CountChannels();
        InlineArray4<FixedPointGain> fits = default;
        bool areLinear = curve.IsLinear && Vector128.IsHardwareAccelerated;
        for (int offset = 0; offset < channels; offset++)
        {
            int channel = format.GetChannel(offset);
            ref byte table = ref Entries.GetTable(offset);
            if (SimdSupport.UsesAvx512)
            {
                WriteEntries512(ref curve.GetLight(channel), gains[channel], ref table);
            }
            else
            {
                WriteEntries(ref curve.GetLight(channel), gains[channel], ref table);
            }

            areLinear = areLinear && FixedPointGain.TryFit(ref table, gains[channel], out fits[offset]);
        }

        Entries.MarkChanged(channels);
        if (areLinear)
        {
            Gains.Write(fits[..format.BytesPerPixel()]);
        }

        AreLinear = areLinear;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteEntries(ref float light, float gain, ref byte table)
    {
        for (int value = 0; !Vector.IsHardwareAccelerated && value < ToneCurve.Values; value++)
        {
            Unsafe.Add(ref table, value) = (byte)Rounding.ToNearest(Unsafe.Add(ref light, value), gain);
        }

        Vector<float> gains = Vector.Create(gain), half = Vector.Create(0.5f);
        for (nuint value = 0; Vector.IsHardwareAccelerated && value < ToneCurve.Values; value += FloatBlock.Count)
        {
            var entries = new FloatBlock(ref light);
            entries.Scale(gains, half);
            entries.ConvertToIntegers();
            light = ref Unsafe.Add(ref light, FloatBlock.Count);
            entries.NarrowIntegers().StoreUnsafe(ref table, value);
        }
    }
}
