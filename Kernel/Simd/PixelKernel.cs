using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>A generated kernel with tables that were made at run time.</summary>
internal sealed class PixelKernel
{
    private readonly KernelBody _run;
    private readonly AlignedBuffer _tables;

    public PixelKernel(KernelShape shape, int[] channelMap, SymbolTables? symbols, int level = 0)
    {
        Shape = shape;
        _run = KernelCatalog.Find(shape).Run;
        byte[] tables = new KernelTables(shape, channelMap, symbols).ToArray();
        tables[KernelTables.LevelOffset] = (byte)level;
        _tables = new AlignedBuffer(tables);
    }

    public KernelShape Shape { get; }

    /// <summary>Encodes pixels whose room in both buffers the caller has checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SimdPath Run(ref byte source, ref byte destination, int count) =>
        _run(ref source, ref destination, (uint)count, ref _tables.Start);
}
