namespace Apa10x.Generators.Writing;

/// <summary>What differs between the SIMD paths.</summary>
/// <param name="Name">Its <c>SimdPath</c>.</param>
/// <param name="Class">The class of its intrinsics.</param>
/// <param name="ShuffleName">The byte shuffle in that class.</param>
/// <param name="Size">The bytes in a vector.</param>
internal sealed record InstructionSet(string Name, string Class, string ShuffleName, int Size)
{
    public static readonly InstructionSet Avx512 = new("Avx512", "Avx512Vbmi", "PermuteVar64x8", VectorSize.Bits512)
    {
        // The same as SimdSupport.UsesAvx512, which users' code cannot reach.
        Condition = "Vector512.IsHardwareAccelerated && Avx512Vbmi.IsSupported",
        ConstantRegisters = 28,
    };

    public static readonly InstructionSet Avx2 = new("Avx2", "Avx2", "Shuffle", VectorSize.Bits256);

    public static readonly InstructionSet Ssse3 = new("Ssse3", "Ssse3", "Shuffle", VectorSize.Bits128);

    public static readonly InstructionSet Neon = new("Neon", "AdvSimd.Arm64", "VectorTableLookup", VectorSize.Bits128)
    {
        ConstantRegisters = 24,
        Interleave = 6,
    };

    /// <summary>Gets them in the order in which they are tried.</summary>
    public static IReadOnlyList<InstructionSet> All { get; } = [Avx512, Avx2, Ssse3, Neon];

    /// <summary>Gets the expression that guards it.</summary>
    public string Condition { get; private init; } = $"{Class}.IsSupported";

    /// <summary>Gets how many constants a loop can keep in registers.</summary>
    public int ConstantRegisters { get; private init; } = 13;

    /// <summary>Gets how many vectors go side by side. The JIT does not schedule, and an A53 runs in order.</summary>
    public int Interleave { get; private init; } = 1;

    public bool IsX86 => this != Neon;

    public string Shuffle => $"{Class}.{ShuffleName}";

    public string Vector => $"Vector{Size * 8}";
}
