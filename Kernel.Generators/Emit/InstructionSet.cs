namespace Apa10x.Generators.Emit;

/// <summary>What differs between the SIMD paths.</summary>
/// <param name="Name">Its <c>SimdPath</c>.</param>
/// <param name="Class">The intrinsics class that guards it.</param>
/// <param name="Shuffle">Its byte shuffle.</param>
/// <param name="VectorSize">The bytes in a vector.</param>
/// <param name="ConstantRegisters">How many constants a loop can keep in registers.</param>
/// <param name="Interleave">How many vectors are worked on side by side. The JIT does not schedule, and a Cortex-A53 runs in order.</param>
internal sealed record InstructionSet(string Name, string Class, string Shuffle, int VectorSize, int ConstantRegisters, int Interleave)
{
    public static readonly InstructionSet Neon = new("Neon", "AdvSimd.Arm64", "AdvSimd.Arm64.VectorTableLookup", KernelTables.NarrowVector, 24, 4);

    /// <summary>Gets them in the order in which they are tried.</summary>
    public static IReadOnlyList<InstructionSet> All { get; } =
    [
        new("Avx2", "Avx2", "Avx2.Shuffle", KernelTables.WideVector, 13, 1),
        new("Ssse3", "Ssse3", "Ssse3.Shuffle", KernelTables.NarrowVector, 13, 1),
        Neon,
    ];

    public bool IsX86 => this != Neon;

    public string Vector => $"Vector{VectorSize * 8}";
}
