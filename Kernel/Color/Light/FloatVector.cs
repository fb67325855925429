using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>The processor's preferred vector of floats.</summary>
internal readonly struct FloatVector : IFloats<FloatVector>
{
    private readonly Vector<float> _values;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private FloatVector(Vector<float> values) => _values = values;

    public static nuint Count => (uint)Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator FloatVector(float value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatVector operator +(FloatVector left, FloatVector right) => new(left._values + right._values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatVector operator -(FloatVector left, FloatVector right) => new(left._values - right._values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatVector operator *(FloatVector left, FloatVector right) => new(left._values * right._values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatVector operator /(FloatVector left, FloatVector right) => new(left._values / right._values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatVector Load(ref float start, nuint offset) => new(Vector.LoadUnsafe(ref start, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(FloatVector values, ref float start, nuint offset) =>
        values._values.StoreUnsafe(ref start, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatVector Min(FloatVector left, FloatVector right) =>
        new(Vector.MinNative(left._values, right._values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatVector Max(FloatVector left, FloatVector right) =>
        new(Vector.MaxNative(left._values, right._values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatVector Truncate(FloatVector values) => new(Vector.Truncate(values._values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(FloatVector values) => Vector.Sum(values._values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StorePixels(
        FloatVector first,
        FloatVector second,
        FloatVector third,
        FloatVector fourth,
        FloatVector fifth,
        int words,
        ref int output)
    {
        if (words == 1)
        {
            Join(first, second).StoreUnsafe(ref output);
        }
        else if (words == 2)
        {
            Interleave(Join(first, second), Join(third, fourth), ref output);
        }
        else
        {
            Interleave(Join(first, second), Join(third, fourth), Rounding.Truncate(fifth._values), ref output);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Join(FloatVector low, FloatVector high) =>
        Rounding.Truncate(low._values) | (Rounding.Truncate(high._values) << 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Interleave(Vector<int> first, Vector<int> second, ref int output)
    {
        Vector<uint> low = Vector.AsVectorUInt32(first), high = Vector.AsVectorUInt32(second);
        ref ulong pixels = ref Unsafe.As<int, ulong>(ref output);
        (Vector.WidenLower(low) | (Vector.WidenLower(high) << 32)).StoreUnsafe(ref pixels);
        (Vector.WidenUpper(low) | (Vector.WidenUpper(high) << 32)).StoreUnsafe(ref pixels, (uint)Vector<ulong>.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Interleave(Vector<int> first, Vector<int> second, Vector<int> third, ref int output)
    {
        for (int pixel = 0; pixel < Vector<int>.Count; pixel++)
        {
            Unsafe.Add(ref output, 3 * pixel) = first[pixel];
            Unsafe.Add(ref output, (3 * pixel) + 1) = second[pixel];
            Unsafe.Add(ref output, (3 * pixel) + 2) = third[pixel];
        }
    }
}
