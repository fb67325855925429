using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Compares small numbers with no branch, which a picture's noise would mispredict.</summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Min(int left, int right) => right + NegativePart(left - right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Max(int left, int right) => left - NegativePart(left - right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NegativePart(int value) => value & (value >> 31);
}
