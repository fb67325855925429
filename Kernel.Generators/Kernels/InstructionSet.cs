namespace Apa10x.Generators.Kernels;

/// <summary>What differs between the SIMD paths.</summary>
/// <param name="Name">Its <c>SimdPath</c>.</param>
/// <param name="Class">The class of its intrinsics.</param>
/// <param name="ShuffleName">The byte shuffle in that class.</param>
/// <param name="Size">The bytes in a vector.</param>
internal sealed record InstructionSet(string Name, string Class, string ShuffleName, int Size)
{
    /// <summary>Gets them in the order in which they are tried.</summary>
    public static IReadOnlyList<InstructionSet> All { get; } =
    [
        new("Avx512", "Avx512Vbmi", "PermuteVar64x8", VectorSize.Bits512)
        {
            // The same as SimdSupport.UsesAvx512, which users' code cannot reach.
            Condition = "Vector512.IsHardwareAccelerated && Avx512Vbmi.IsSupported",
        },
        new("Avx2", "Avx2", "Shuffle", VectorSize.Bits256),
        new("Ssse3", "Ssse3", "Shuffle", VectorSize.Bits128),
        new("Neon", "AdvSimd.Arm64", "VectorTableLookup", VectorSize.Bits128),
    ];

    /// <summary>Gets the expression that guards it.</summary>
    public string Condition { get; private init; } = $"{Class}.IsSupported";

    public bool IsNeon => Name == "Neon";

    public bool IsAvx2 => Size == VectorSize.Bits256;

    public bool IsAvx512 => Size == VectorSize.Bits512;

    public string Shuffle => $"{Class}.{ShuffleName}";

    public string Vector => $"Vector{Size * 8}";
}
