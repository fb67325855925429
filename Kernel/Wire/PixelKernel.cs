using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>A generated kernel with tables that were made at run time.</summary>
internal sealed class PixelKernel
{
    /// <summary>Tables are never written, so encoders share them. A program uses few, of a few KB each.</summary>
    private static readonly ConcurrentDictionary<(KernelShape, string, SymbolTables?, int), AlignedBuffer> s_tables =
        [];

    private readonly KernelBody _run;
    private readonly AlignedBuffer _tables;

    public PixelKernel(KernelShape shape, int[] channelMap, SymbolTables? symbols, int level = 0)
    {
        Shape = shape;
        _run = KernelCatalog.Find(shape).Run;
        _tables = s_tables.GetOrAdd((shape, string.Join(' ', channelMap), symbols, level), _ =>
        {
            IReadOnlyList<TableSection> sections = new KernelTables(shape, channelMap, symbols).Sections;
            int length = sections[^1].Offset + sections[^1].Bytes.Length;
            var buffer = new AlignedBuffer(length);
            Span<byte> tables = MemoryMarshal.CreateSpan(ref buffer.Start, length);
            foreach (TableSection section in sections)
            {
                section.Bytes.CopyTo(tables[section.Offset..]);
            }

            tables[KernelTables.LevelOffset] = (byte)level;
            return buffer;
        });
    }

    public KernelShape Shape { get; }

    /// <summary>Encodes pixels whose room in both buffers the caller has checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SimdPath Run(ref byte source, ref byte destination, int count) =>
        _run(ref source, ref destination, (uint)count, ref _tables.Start);
}
