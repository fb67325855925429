using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>Chooses this process's SIMD path, by the conditions that the generated dispatchers test.</summary>
internal static class SimdSupport
{
    /// <summary>
    /// Gets whether to use 512-bit vectors. The runtime can have the instructions and still advise against them: on
    /// processors that they slow down, and when DOTNET_PreferredVectorBitWidth says so.
    /// </summary>
    public static bool UsesAvx512
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector512.IsHardwareAccelerated && Avx512Vbmi.IsSupported;
    }

    /// <summary>Gets the path that long frames take.</summary>
    public static SimdPath Path =>
        UsesAvx512 ? SimdPath.Avx512
        : Avx2.IsSupported ? SimdPath.Avx2
        : Ssse3.IsSupported ? SimdPath.Ssse3
        : AdvSimd.Arm64.IsSupported ? SimdPath.Neon
        : SimdPath.Scalar;

    /// <summary>Gets the path that lanes take. Their 512-bit kernel needs GFNI too.</summary>
    public static SimdPath LanePath => UsesAvx512 && !Gfni.V512.IsSupported ? SimdPath.Avx2 : Path;
}
