using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>
/// One-wire encoding with gamma, balance and brightness folded into the scalar kernel's symbol tables, where they cost
/// nothing for each pixel. That is the fastest form where vectors cannot do the tone.
/// </summary>
internal sealed class FoldedKernel
{
    private readonly ToneCurve _curve;
    private readonly int[] _gainOfChannel;
    private readonly int _entrySize;
    private readonly byte[] _symbols;
    private readonly byte[] _tables;

    /// <summary>By <see cref="PixelFormat"/>; null where no kernel takes the format directly.</summary>
    private readonly (KernelBody Run, int[] SourceOffsets)?[] _formats;

    private PixelFormat _format;
    private double _brightness = double.NaN;

    /// <param name="order">The channels on the wire: three or four plain bytes.</param>
    /// <param name="symbols">The line code.</param>
    /// <param name="curve">The tone.</param>
    /// <param name="findFused">Gives the kernel and the channel map that take a format directly, if there are any.</param>
    public FoldedKernel(
        ChannelOrder order, SymbolTables symbols, ToneCurve curve, Func<PixelFormat, FusedPixel?> findFused)
    {
        const int WhiteGain = 3;
        _curve = curve;
        _formats =
        [
            .. Enum.GetValues<PixelFormat>().Select(findFused).Select<FusedPixel?, (KernelBody, int[])?>(
                fused => fused is null ? null : (KernelCatalog.Find(fused.Shape).RunScalar, fused.ChannelMap)),
        ];
        _gainOfChannel =
            [.. order.Letters.Select(role => ChannelOrder.IsColor(role) ? ChannelOrder.Colors.IndexOf(role) : WhiteGain)];
        _entrySize = new KernelShape(symbols.Symbols.Slots, Stride: 1, Channels: 1).EntrySize;
        _symbols = symbols.Tabulate(value => value, _entrySize);
        _tables = new byte[KernelTables.HeaderLength + (order.Count * _symbols.Length)];
    }

    public bool Takes(PixelFormat format) => _formats[(int)format].HasValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ref byte source, PixelFormat format, ref byte destination, int count, double brightness)
    {
        (KernelBody run, int[] sourceOffsets) = _formats[(int)format].GetValueOrDefault();
        if (format != _format || brightness != _brightness)
        {
            Fold(sourceOffsets, _curve.GetGains(brightness));
            (_format, _brightness) = (format, brightness);
        }

        run(ref source, ref destination, (uint)count, ref _tables[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fold(int[] sourceOffsets, Vector4 gains)
    {
        float[] light = _curve.Light;
        for (int channel = 0; channel < sourceOffsets.Length; channel++)
        {
            int table = KernelTables.HeaderLength + (channel * _symbols.Length);
            float gain = sourceOffsets[channel] == ChannelMap.Absent ? 0 : gains[_gainOfChannel[channel]];
            KernelTables.WriteChannel(_tables, channel, Math.Max(sourceOffsets[channel], 0), table);
            for (int value = 0; value < light.Length; value++)
            {
                int toned = float.ConvertToIntegerNative<int>((light[value] * gain) + 0.5f);
                ref byte from = ref _symbols[toned * _entrySize];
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
