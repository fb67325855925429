namespace Apa10x;

/// <summary>A family of instructions that the encoders run on.</summary>
public enum SimdPath
{
    /// <summary>One table look-up for each byte, as on 32-bit ARM.</summary>
    Scalar,

    /// <summary>128-bit x86 vectors.</summary>
    Ssse3,

    /// <summary>256-bit x86 vectors.</summary>
    Avx2,

    /// <summary>128-bit ARM64 vectors.</summary>
    Neon,

    /// <summary>512-bit x86 vectors, with the byte permutes of AVX-512 VBMI.</summary>
    Avx512,
}
