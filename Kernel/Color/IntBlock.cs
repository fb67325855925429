using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Four vectors of 32-bit integers, which narrow to one vector of bytes.</summary>
/// <remarks>
/// The Cortex-A53 runs in order and the JIT does not schedule, so a loop on one vector would wait for each result.
/// Doing each step on four hides that latency.
/// </remarks>
internal readonly struct IntBlock
{
    public readonly Vector<int> A, B, C, D;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IntBlock(Vector<int> a, Vector<int> b, Vector<int> c, Vector<int> d) => (A, B, C, D) = (a, b, c, d);

    public static nuint Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)Vector<byte>.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntBlock operator +(IntBlock left, IntBlock right) =>
        new(left.A + right.A, left.B + right.B, left.C + right.C, left.D + right.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntBlock operator *(IntBlock left, IntBlock right) =>
        new(left.A * right.A, left.B * right.B, left.C * right.C, left.D * right.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntBlock Load(ref int start) => new(
        Vector.LoadUnsafe(ref start),
        Vector.LoadUnsafe(ref start, Count / 4),
        Vector.LoadUnsafe(ref start, Count / 2),
        Vector.LoadUnsafe(ref start, Count / 4 * 3));

    /// <summary>Keeps the low byte of each integer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<byte> Narrow() => Vector.AsVectorByte(Vector.Narrow(Vector.Narrow(A, B), Vector.Narrow(C, D)));
}
