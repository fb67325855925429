using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>
/// One-wire encoding with gamma, balance and brightness folded into the scalar kernel's symbol tables, where they cost
/// nothing for each pixel. That is the fastest form where vectors cannot do the tone.
/// </summary>
internal sealed class FoldedKernel
{
    private static readonly byte[] s_black = new byte[ToneCurve.Values];

    private readonly ToneTables _tone;
    private readonly int _entrySize;
    private readonly byte[] _symbols;
    private readonly byte[] _tables;

    /// <summary>By <see cref="PixelFormat"/>; null where no kernel takes the format directly.</summary>
    private readonly (KernelBody Run, int[] SourceOffsets)?[] _formats;

    private PixelFormat _format;
    private double _brightness = double.NaN;

    /// <param name="channels">The channels on the wire: three or four plain bytes.</param>
    /// <param name="symbols">The line code.</param>
    /// <param name="tone">The tables to fold.</param>
    /// <param name="findFused">Gives the kernel and the channel map that take a format directly, if any do.</param>
    public FoldedKernel(int channels, SymbolTables symbols, ToneTables tone, Func<PixelFormat, FusedPixel?> findFused)
    {
        _tone = tone;
        _formats =
        [
            .. Enum.GetValues<PixelFormat>().Select(findFused).Select<FusedPixel?, (KernelBody, int[])?>(
                fused => fused is null ? null : (KernelCatalog.Find(fused.Shape).RunScalar, fused.ChannelMap)),
        ];
        _entrySize = new KernelShape(symbols.Symbols.Slots, Stride: 1, Channels: 1).EntrySize;
        _symbols = symbols.Tabulate(value => value, _entrySize);
        _tables = new byte[KernelTables.HeaderLength + (channels * _symbols.Length)];
    }

    public bool Takes(PixelFormat format) => _formats[(int)format].HasValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ref byte source, PixelFormat format, ref byte destination, int count, double brightness)
    {
        (KernelBody run, int[] sourceOffsets) = _formats[(int)format].GetValueOrDefault();
        if (format != _format || brightness != _brightness)
        {
            Fold(sourceOffsets, format, brightness);
            (_format, _brightness) = (format, brightness);
        }

        run(ref source, ref destination, (uint)count, ref _tables[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fold<TEntry>(ref byte tones, ref byte symbols, ref byte table)
        where TEntry : unmanaged
    {
        for (nuint value = 0; value < ToneCurve.Values; value++)
        {
            nuint toned = Unsafe.Add(ref tones, value);
            TEntry entry = Unsafe.Add(ref Unsafe.As<byte, TEntry>(ref symbols), toned);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref table, value * (uint)Unsafe.SizeOf<TEntry>()), entry);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fold(int[] sourceOffsets, PixelFormat format, double brightness)
    {
        _tone.Update(format, brightness);
        for (int channel = 0; channel < sourceOffsets.Length; channel++)
        {
            int offset = sourceOffsets[channel];
            int table = KernelTables.HeaderLength + (channel * _symbols.Length);
            KernelTables.WriteChannel(_tables, channel, Math.Max(offset, 0), table);
            ref byte tones = ref offset == ChannelMap.Absent ? ref s_black[0] : ref _tone.GetTable(offset);
            if (_entrySize == sizeof(uint))
            {
                Fold<uint>(ref tones, ref _symbols[0], ref _tables[table]);
            }
            else
            {
                Fold<ulong>(ref tones, ref _symbols[0], ref _tables[table]);
            }
        }
    }
}
