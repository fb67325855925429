namespace Apa10x;

/// <summary>Encodes <paramref name="count"/> pixels with no checks, and tells which path did it.</summary>
internal delegate SimdPath KernelBody(ref byte source, ref byte destination, nuint count, ref byte tables);

/// <summary>The entries of one generated kernel.</summary>
internal sealed record KernelBodies(KernelBody Run, KernelBody RunScalar);

/// <summary>The generated kernels of the run-time encoder.</summary>
[KernelCatalog]
internal static partial class KernelCatalog
{
    public static partial KernelBodies Find(KernelShape shape);

    public static partial KernelBody FindPack(PackForm form);
}

/// <summary>Makes the generator fill <see cref="KernelCatalog"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class KernelCatalogAttribute : Attribute;
