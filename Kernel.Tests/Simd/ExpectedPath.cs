using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Apa10x.Tests.Simd;

/// <summary>The path that this process must run on: what a rig says, or else what the processor has.</summary>
internal static class ExpectedPath
{
    public const string Variable = "APA10X_EXPECTED_PATH";

    /// <summary>The category of the tests that only check which path is taken.</summary>
    public const string Category = "PathChoice";

    public static SimdPath Value =>
        Environment.GetEnvironmentVariable(Variable) is { } name ? Enum.Parse<SimdPath>(name)
        : RuntimeInformation.ProcessArchitecture == Architecture.Arm64 && !IsOff("HWIntrinsic") ? SimdPath.Neon
        : !X86Base.IsSupported ? SimdPath.Scalar
        : ProcessorHasAvx512 && Vector512.IsHardwareAccelerated ? SimdPath.Avx512
        : ProcessorHasAvx2 ? SimdPath.Avx2
        : SimdPath.Ssse3;

    /// <summary>Gets whether CPUID shows AVX-512 VBMI, and no setting of the runtime turns it off.</summary>
    public static bool ProcessorHasAvx512 =>
        ProcessorHasAvx2 && (X86Base.CpuId(7, 0).Ecx & (1 << 1)) != 0 && !IsOff("AVX512");

    private static bool ProcessorHasAvx2 =>
        X86Base.IsSupported && (X86Base.CpuId(7, 0).Ebx & (1 << 5)) != 0 && !IsOff("AVX2");

    private static bool IsOff(string set) => Environment.GetEnvironmentVariable($"DOTNET_Enable{set}") == "0";
}
