using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>Gamma, balance and brightness as a table of 256 bytes for each byte of a source pixel.</summary>
internal sealed class ToneTables
{
    /// <summary>The entries that one PSHUFB reaches.</summary>
    public const int RowLength = 16;

    /// <summary>After a table's entries come the differences between its rows, twice for AVX2's lanes.</summary>
    public const int DifferencesOffset = ToneCurve.Values;

    public const int TableLength = DifferencesOffset + (2 * ToneCurve.Values);

    private const int MaxChannels = 4;
    private const int Words = ToneCurve.Values / sizeof(uint);

    private readonly ToneCurve _curve;
    private readonly AlignedBuffer _tables = new(new byte[MaxChannels * TableLength]);

    /// <summary>The curve's light, sorted by the byte of a 32-bit word into which each entry goes.</summary>
    private readonly float[] _lightByByte;

    private PixelFormat _format;
    private double _brightness = double.NaN;

    public ToneTables(ToneCurve curve)
    {
        _curve = curve;
        float GetLight(int place) => curve.Light[(sizeof(uint) * (place % Words)) + (place / Words)];
        _lightByByte = [.. Enumerable.Range(0, ToneCurve.Values).Select(GetLight)];
    }

    /// <summary>Gets whether every table has a line that gives the same bytes.</summary>
    public bool AreLinear { get; private set; }

    /// <summary>Gets those lines, if it has.</summary>
    public GainPatterns Lines { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte GetTable(int channel) => ref Unsafe.Add(ref _tables.Start, channel * TableLength);

    /// <summary>Makes the tables for a format and a brightness, unless it has them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(PixelFormat format, double brightness)
    {
        if (format != _format || brightness != _brightness)
        {
            Build(format, brightness);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteDifferences(ref byte table)
    {
        ref byte differences = ref Unsafe.Add(ref table, DifferencesOffset);
        Vector128<byte> lastLow = default, lastHigh = default;
        const nuint Half = ToneCurve.Values / 2;
        for (nuint row = 0; row < Half; row += RowLength)
        {
            Vector128<byte> low = Vector128.LoadUnsafe(ref table, row);
            Vector128<byte> high = Vector128.LoadUnsafe(ref table, Half + row);
            Vector256.Create(low ^ lastLow).StoreUnsafe(ref differences, 2 * row);
            Vector256.Create(high ^ lastHigh).StoreUnsafe(ref differences, 2 * (Half + row));
            (lastLow, lastHigh) = (low, high);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Round(ref float light, nuint index, Vector<float> gain) =>
        Vector.ConvertToInt32Native((Vector.LoadUnsafe(ref light, index) * gain) + Vector.Create(0.5f));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(PixelFormat format, double brightness)
    {
        Vector4 gains = _curve.GetGains(brightness);
        (float first, float third) = format.IsBlueFirst() ? (gains.Z, gains.X) : (gains.X, gains.Z);
        ReadOnlySpan<float> gainOfByte = [first, gains.Y, third, gains.W];
        int channels = format switch { PixelFormat.White => 1, PixelFormat.Rgbw => 4, _ => 3 };
        InlineArray4<FixedPointGain> lines = default;
        bool areStraight = _curve.IsLinear && Vector128.IsHardwareAccelerated;
        for (int channel = 0; channel < channels; channel++)
        {
            ref byte table = ref GetTable(channel);
            WriteEntries(ref table, gainOfByte[channel]);
            areStraight = areStraight && FixedPointGain.TryFit(ref table, gainOfByte[channel], out lines[channel]);
        }

        if (areStraight)
        {
            Lines.Write(lines[..format.BytesPerPixel()]);
        }

        for (int channel = 0; Avx2.IsSupported && !areStraight && channel < channels; channel++)
        {
            WriteDifferences(ref GetTable(channel));
        }

        (_format, _brightness, AreLinear) = (format, brightness, areStraight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteEntries(ref byte table, float gain)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            float[] all = _curve.Light;
            for (int value = 0; value < all.Length; value++)
            {
                Unsafe.Add(ref table, value) = (byte)float.ConvertToIntegerNative<int>((all[value] * gain) + 0.5f);
            }

            return;
        }

        ref float light = ref MemoryMarshal.GetArrayDataReference(_lightByByte);
        var gains = Vector.Create(gain);
        for (nuint word = 0; word < Words; word += (uint)Vector<int>.Count)
        {
            Vector<int> entries = Round(ref light, word, gains)
                | (Round(ref light, Words + word, gains) << 8)
                | (Round(ref light, (2 * Words) + word, gains) << 16)
                | (Round(ref light, (3 * Words) + word, gains) << 24);
            entries.StoreUnsafe(ref Unsafe.As<byte, int>(ref table), word);
        }
    }
}
