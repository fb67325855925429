using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Turns source pixels into a chip's wire bytes: generated kernels, with tables made at run time.</summary>
internal sealed class WireEncoder
{
    /// <summary>The size of the stack buffer between packing and the line code.</summary>
    private const int PackedLength = 6 * Batch.Size;

    /// <summary>Tables are never written, so encoders share them. A program uses few, of a few KB each.</summary>
    private static readonly ConcurrentDictionary<(int Stride, string Pixel, SymbolTables?), Kernels> s_kernels = [];

    private readonly Kernels _kernels;
    private readonly VectorBody _runVectors;
    private readonly byte[] _tables;

    /// <param name="stride">The bytes in a source pixel.</param>
    /// <param name="pixel">The bytes of a pixel on the wire, from <see cref="PixelPacking"/>.</param>
    /// <param name="symbols">The line code, or null to stop at the packed bytes.</param>
    public WireEncoder(int stride, IReadOnlyList<PackedByte> pixel, SymbolTables? symbols)
    {
        _kernels = s_kernels.GetOrAdd((stride, Spell(pixel), symbols), _ => new(new(stride, pixel, symbols)));
        WirePlan plan = _kernels.Plan;
        (Stride, BytesPerLed, _tables) = (stride, plan.BytesPerPixel, _kernels.LastTables);
        _runVectors = plan.First is not null ? RunInBatches : plan.Units > 1 ? RunAsBytes : _kernels.RunLast;
    }

    public int Stride { get; }

    public int BytesPerLed { get; }

    /// <summary>Gets whether a <see cref="FoldedEncoder"/> can take its place.</summary>
    public bool CanFold => ScalarShape is { Form: ScalarForm.LookUp, Reads: <= FoldedEncoder.MaxReads, Width: > 1 };

    public ScalarShape ScalarShape => _kernels.Plan.Scalar.Shape;

    public ScalarBody RunScalar => _kernels.RunScalar;

    public ReadOnlySpan<byte> ScalarTables => _kernels.ScalarTables;

    /// <summary>Makes the line code alone, whose pixels are single bytes.</summary>
    public static WireEncoder ForBytes(SymbolTables symbols) => new(stride: 1, PixelPacking.OneByte, symbols);

    /// <summary>Encodes pixels whose room in both buffers the caller has checked. They must not overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(ref byte source, ref byte destination, int count)
    {
        nuint done = _runVectors(ref source, ref destination, (uint)count, ref Start(_tables));
        if (done < (uint)count)
        {
            _kernels.RunScalar(
                ref Unsafe.Add(ref source, done * (uint)Stride),
                ref Unsafe.Add(ref destination, done * (uint)BytesPerLed),
                (uint)count - done,
                ref Start(_kernels.ScalarTables));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte Start(byte[] tables) => ref MemoryMarshal.GetArrayDataReference(tables);

    private static string Spell(IReadOnlyList<PackedByte> pixel) => string.Join(' ', pixel.Select(each =>
        $"{each.Constant}:{each.Max}" + string.Concat(each.Parts.Select(p => $":{p.Source},{p.RightShift},{p.Mask}"))));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private nuint RunAsBytes(ref byte packed, ref byte destination, nuint count, ref byte tables)
    {
        uint units = (uint)_kernels.Plan.Units;
        return (uint)_kernels.RunLast(ref packed, ref destination, count * units, ref tables) / units;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private nuint RunInBatches(ref byte source, ref byte destination, nuint count, ref byte tables)
    {
        ref byte packed = ref MemoryMarshal.GetReference(stackalloc byte[PackedLength]);
        nuint batch = PackedLength / (uint)_kernels.Plan.Units, done = 0, length, more;
        do
        {
            length = Math.Min(count - done, batch);
            ref byte pixels = ref Unsafe.Add(ref source, done * (uint)Stride);
            more = _kernels.RunFirst!(ref pixels, ref packed, length, ref Start(_kernels.FirstTables));
            done += RunAsBytes(ref packed, ref Unsafe.Add(ref destination, done * (uint)BytesPerLed), more, ref tables);
        }
        while (length == batch && more != 0);
        return done;
    }

    /// <summary>A plan with its code and its data.</summary>
    private sealed class Kernels(WirePlan plan)
    {
        public WirePlan Plan { get; } = plan;

        public VectorBody? RunFirst { get; } = plan.First is null ? null : KernelCatalog.Find(plan.First.Shape);

        public byte[] FirstTables { get; } = TableSection.Join(plan.First?.Tables ?? []);

        public VectorBody RunLast { get; } = KernelCatalog.Find(plan.Last.Shape);

        public byte[] LastTables { get; } = TableSection.Join(plan.Last.Tables);

        public ScalarBody RunScalar { get; } = KernelCatalog.Find(plan.Scalar.Shape);

        public byte[] ScalarTables { get; } = TableSection.Join(plan.Scalar.Tables);
    }
}
