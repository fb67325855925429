using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>
/// One-wire encoding with the tone tables composed into the scalar kernel's symbol tables, so that one look-up does
/// both. That is the fastest form where vectors have no fast look-up, as on NEON.
/// </summary>
internal sealed class FoldedKernel
{
    private static readonly byte[] s_black = new byte[ToneCurve.Values];

    private readonly int _entrySize;
    private readonly byte[] _symbols;
    private readonly byte[] _tables;
    private KernelBody? _run;

    /// <param name="channels">The channels of an LED: three or four plain bytes.</param>
    /// <param name="symbols">The line code.</param>
    public FoldedKernel(int channels, SymbolTables symbols)
    {
        _entrySize = new KernelShape(symbols.Symbols.Slots, Stride: 1, ChannelCount: 1).EntrySize;
        _symbols = symbols.Tabulate(value => value, _entrySize);
        _tables = new byte[KernelTables.HeaderLength + (channels * _symbols.Length)];
    }

    /// <summary>Composes the tables for a source pixel, whose scalar kernel <see cref="Write"/> then runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(FusedPixel pixel, KernelBody run, ToneTables tone)
    {
        Fold(pixel.ChannelMap, tone.Entries);
        _run = run;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ref byte source, ref byte destination, int count) =>
        _run!(ref source, ref destination, (uint)count, ref MemoryMarshal.GetArrayDataReference(_tables));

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
    private void Fold(int[] sourceOffsets, ByteTables tone)
    {
        for (int channel = 0; channel < sourceOffsets.Length; channel++)
        {
            int offset = sourceOffsets[channel];
            int table = KernelTables.HeaderLength + (channel * _symbols.Length);
            KernelTables.WriteChannel(_tables, channel, Math.Max(offset, 0), table);
            ref byte tones = ref offset == ChannelMap.Absent ? ref s_black[0] : ref tone.GetTable(offset);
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
