using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>
/// One-wire encoding with gamma, balance and brightness folded into the scalar tables, where they cost nothing for each
/// pixel. A separate pass in front of the SIMD kernel would cost as much as this whole loop.
/// </summary>
internal sealed class FoldedKernel
{
    private readonly ToneCurve _curve;
    private readonly (KernelBody Run, int[] SourceOffsets)[] _formats;
    private readonly int[] _colors;
    private readonly int _entrySize;
    private readonly byte[] _symbols;
    private readonly byte[] _tables;
    private (PixelFormat Format, double Brightness)? _foldedFor;

    public FoldedKernel(ChipInfo chip, ColorOrder order, SymbolTables symbols, ToneCurve curve)
    {
        var shape = new KernelShape(symbols.Symbols.Slots, 3, chip.Channels);
        _curve = curve;
        _formats =
        [
            .. from format in Enum.GetValues<PixelFormat>()
               let stride = format is PixelFormat.White or PixelFormat.Rgb48 ? chip.PixelFormat.BytesPerPixel() : format.BytesPerPixel()
               select (KernelCatalog.Find(shape with { Stride = stride }).RunScalar, ChannelMap.Create(format, order, chip.Channels)),
        ];
        _colors = ChannelMap.Create(PixelFormat.Rgbw, order, chip.Channels);
        _entrySize = shape.EntrySize;
        _symbols = symbols.Tabulate(value => value, _entrySize);
        _tables = new byte[KernelTables.HeaderLength + (chip.Channels * _symbols.Length)];
    }

    /// <summary>Encodes 8-bit pixels that need no conversion of format.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ref byte source, PixelFormat format, ref byte destination, int count, double brightness)
    {
        if (_foldedFor != (format, brightness))
        {
            Fold(_formats[(int)format].SourceOffsets, _curve.GetGains(brightness));
            _foldedFor = (format, brightness);
        }

        _formats[(int)format].Run(ref source, ref destination, (uint)count, ref _tables[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fold(int[] sourceOffsets, Vector4 gains)
    {
        float[] light = _curve.Light;
        for (int channel = 0; channel < _colors.Length; channel++)
        {
            int table = KernelTables.HeaderLength + (channel * _symbols.Length);
            float gain = sourceOffsets[channel] == ChannelMap.Absent ? 0 : gains[_colors[channel]];
            KernelTables.WriteChannel(_tables, channel, Math.Max(sourceOffsets[channel], 0), table);
            for (int value = 0; value < light.Length; value++)
            {
                ref byte from = ref _symbols[float.ConvertToIntegerNative<int>((light[value] * gain) + 0.5f) * _entrySize];
                ref byte to = ref _tables[table + (value * _entrySize)];
                if (_entrySize == sizeof(uint))
                {
                    Unsafe.CopyBlockUnaligned(ref to, ref from, sizeof(uint));
                }
                else
                {
                    Unsafe.CopyBlockUnaligned(ref to, ref from, sizeof(ulong));
                }
            }
        }
    }
}
