namespace Apa10x;

/// <summary>The vector code for a shape, and its data.</summary>
internal sealed record VectorKernel(KernelShape Shape, IReadOnlyList<TableSection> Tables)
{
    public VectorKernel(FusedPixel pixel, SymbolTables? symbols)
        : this(pixel.Shape, KernelTables.Plan(pixel, symbols))
    {
    }
}

/// <summary>
/// Chooses the kernels that take source pixels to a chip's wire bytes, for generated classes and at run time. Vector
/// kernels do the leading pixels, and the scalar one does the rest.
/// </summary>
internal sealed class WirePlan
{
    /// <param name="stride">The bytes in a source pixel.</param>
    /// <param name="pixel">The bytes of a pixel on the wire.</param>
    /// <param name="symbols">The line code, or null to stop at the packed bytes.</param>
    public WirePlan(int stride, IReadOnlyList<PackedByte> pixel, SymbolTables? symbols)
    {
        int slots = symbols?.Symbols.Slots ?? 1;
        (Stride, BytesPerPixel) = (stride, pixel.Count * slots);
        Scalar = ScalarKernel.Plan(stride, pixel, symbols);
        FusedPixel? fused = FusedPixel.Find(slots, stride, pixel);
        if (fused is not null || symbols is null)
        {
            Last = fused is null ? PackTables.Plan(stride, pixel) : new(fused, symbols);
            return;
        }

        // A byte that is sent twice is packed once, and the line code repeats it.
        int repeats = PixelPacking.CountRepeats(pixel);
        PackedByte[] packed = [.. pixel.Where((_, place) => place % repeats == 0)];
        bool isSourceItself = FusedPixel.FindChannels(packed)?.SequenceEqual(Enumerable.Range(0, stride)) == true;
        First = isSourceItself ? null : PackTables.Plan(stride, packed);
        Last = new(new FusedPixel(new(slots, Stride: 1, repeats), new int[repeats], Level: 0), symbols);
        Units = packed.Length;
    }

    public int Stride { get; }

    public int BytesPerPixel { get; }

    /// <summary>Gets the kernel that packs a batch of pixels for <see cref="Last"/>, if that needs one.</summary>
    public VectorKernel? First { get; }

    /// <summary>Gets the kernel that writes the output.</summary>
    public VectorKernel Last { get; }

    /// <summary>Gets what a pixel counts for in <see cref="Last"/>, which may take it a byte at a time.</summary>
    public int Units { get; } = 1;

    public ScalarKernel Scalar { get; }
}
