namespace Apa10x;

/// <summary>Encodes leading pixels with no checks, and gives their number. Without SIMD that is 0.</summary>
internal delegate nuint VectorBody(ref byte source, ref byte destination, nuint count, ref byte tables);

/// <summary>Encodes one pixel or more, with no checks.</summary>
internal delegate void ScalarBody(ref byte source, ref byte destination, nuint count, ref byte tables);

/// <summary>
/// The generated kernels of <see cref="WireEncoder"/>, and as nested classes, those of the built-in clocked encoders.
/// </summary>
[KernelCatalog]
internal static partial class KernelCatalog
{
    public static partial VectorBody Find(KernelShape shape);

    /// <summary>Finds a scalar kernel. Only a chip's own order has one with a <see cref="WordFormula"/>.</summary>
    public static ScalarBody Find(ScalarShape shape) => FindByWord(shape.Key) ?? FindByForm(shape);

    private static partial ScalarBody FindByForm(ScalarShape shape);

    private static partial ScalarBody? FindByWord(string key);
}

/// <summary>Makes the generator fill <see cref="KernelCatalog"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class KernelCatalogAttribute : Attribute;
