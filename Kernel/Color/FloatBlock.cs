using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Four vectors of floats, which narrow to one vector of bytes.</summary>
/// <remarks>
/// The Cortex-A53 runs in order and the JIT does not schedule, so a loop on one vector would wait for each result.
/// Doing each step on four hides that latency. The JIT would undo this by merging the steps into one expression. To
/// stop it, loops put another statement before the last step: the one that advances their input.
/// </remarks>
internal struct FloatBlock
{
    private Vector<float> _a, _b, _c, _d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FloatBlock(ReadOnlySpan<float> values, nuint index)
    {
        ref float start = ref Unsafe.Add(ref MemoryMarshal.GetReference(values), index);
        Bounds.Assert(values, in start, Count);
        _a = Vector.LoadUnsafe(ref start);
        _b = Vector.LoadUnsafe(ref start, Count / 4);
        _c = Vector.LoadUnsafe(ref start, Count / 2);
        _d = Vector.LoadUnsafe(ref start, Count / 4 * 3);
    }

    public static nuint Count => (uint)Vector<byte>.Count;

    /// <summary>Multiplies and then adds, as <see cref="Rounding"/> does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scale(Vector<float> gain, Vector<float> threshold)
    {
        _a *= gain;
        _b *= gain;
        _c *= gain;
        _d *= gain;
        _a += threshold;
        _b += threshold;
        _c += threshold;
        _d += threshold;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Truncate()
    {
        _a = Vector.Truncate(_a);
        _b = Vector.Truncate(_b);
        _c = Vector.Truncate(_c);
        _d = Vector.Truncate(_d);
    }

    /// <summary>Adds the products of whole numbers, which are exact with a fused multiply-add or without.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProducts(FloatBlock left, FloatBlock right)
    {
        _a = Vector.MultiplyAddEstimate(left._a, right._a, _a);
        _b = Vector.MultiplyAddEstimate(left._b, right._b, _b);
        _c = Vector.MultiplyAddEstimate(left._c, right._c, _c);
        _d = Vector.MultiplyAddEstimate(left._d, right._d, _d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly float Sum() => Vector.Sum(_a + _b + (_c + _d));

    /// <summary>Truncates each float to an integer, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ConvertToIntegers()
    {
        _a = Vector.AsVectorSingle(Rounding.Truncate(_a));
        _b = Vector.AsVectorSingle(Rounding.Truncate(_b));
        _c = Vector.AsVectorSingle(Rounding.Truncate(_c));
        _d = Vector.AsVectorSingle(Rounding.Truncate(_d));
    }

    /// <summary>Keeps the low byte of each value, after <see cref="ConvertToIntegers"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<byte> NarrowIntegers()
    {
        Vector<short> low = Vector.Narrow(Vector.AsVectorInt32(_a), Vector.AsVectorInt32(_b));
        Vector<short> high = Vector.Narrow(Vector.AsVectorInt32(_c), Vector.AsVectorInt32(_d));
        return Vector.AsVectorByte(Vector.Narrow(low, high));
    }
}
