namespace Apa10x;

/// <summary>Generated kernels for RGB pixels, with tables for every colour order. They check nothing.</summary>
[OrderedKernels]
internal static partial class OrderedKernels
{
    /// <summary>Writes three colours for each pixel.</summary>
    public static partial void Reorder(ref byte source, ref byte destination, nuint count, ColorOrder order);

    /// <summary>Writes 111, the level and three colours for each pixel.</summary>
    public static partial void WithLevel(
        ref byte source, ref byte destination, nuint count, ColorOrder order, byte level);

    /// <summary>Writes 111, its own level and three colours for each pixel.</summary>
    public static partial void WithLevels(
        ref byte source, ref byte destination, nuint count, ColorOrder order, ref byte levels);
}

/// <summary>Makes the generator fill <see cref="OrderedKernels"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OrderedKernelsAttribute : Attribute;
