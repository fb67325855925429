using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Turns source pixels into the packed bytes of any chip. A format is table data, and adds no code.</summary>
internal sealed class PackKernel
{
    private readonly KernelBody _run;
    private readonly AlignedBuffer _tables;

    /// <param name="stride">The bytes in a source pixel.</param>
    /// <param name="bytes">The bytes of a pixel on the wire.</param>
    public PackKernel(int stride, IReadOnlyList<PackedByte> bytes)
    {
        var tables = new PackTables(stride, bytes);
        _run = KernelCatalog.FindPack(tables.Form);
        _tables = new AlignedBuffer(tables.ToArray());
    }

    /// <summary>Packs pixels whose room in both buffers the caller has checked. The buffers must not overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SimdPath Run(ref byte source, ref byte destination, int count) =>
        _run(ref source, ref destination, (uint)count, ref _tables.Start);
}
