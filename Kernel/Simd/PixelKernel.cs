using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>A generated kernel with tables that were made at run time.</summary>
internal sealed class PixelKernel
{
    private readonly KernelBody _run;
    private readonly byte[] _tables;
    private readonly int _start;

    public PixelKernel(KernelShape shape, int[] channelMap, SymbolTables? symbols, int level = 0)
    {
        Shape = shape;
        _run = KernelCatalog.Find(shape).Run;
        byte[] tables = new KernelTables(shape, channelMap, symbols).ToArray();
        tables[KernelTables.LevelOffset] = (byte)level;

        // Pinned, so that the tables stay aligned and no constant straddles a cache line.
        _tables = GC.AllocateArray<byte>(tables.Length + KernelTables.WideVector, pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_tables, 0) & (KernelTables.WideVector - 1));
        tables.CopyTo(_tables, _start);
    }

    public KernelShape Shape { get; }

    /// <summary>Encodes pixels whose room in both buffers the caller has checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SimdPath Run(ref byte source, ref byte destination, int count) =>
        _run(ref source, ref destination, (uint)count, ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_tables), _start));
}
