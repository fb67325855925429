using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>For processors without SIMD.</summary>
internal readonly struct OneFloat : IFloats<OneFloat>
{
    private readonly float _value;

    private OneFloat(float value) => _value = value;

    public static nuint Count => 1;

    public static implicit operator OneFloat(float value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneFloat operator +(OneFloat left, OneFloat right) => new(left._value + right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneFloat operator -(OneFloat left, OneFloat right) => new(left._value - right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneFloat operator *(OneFloat left, OneFloat right) => new(left._value * right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneFloat operator /(OneFloat left, OneFloat right) => new(left._value / right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneFloat Load(ref float start, nuint offset) => new(Unsafe.Add(ref start, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(OneFloat values, ref float start, nuint offset) =>
        Unsafe.Add(ref start, offset) = values._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneFloat Min(OneFloat left, OneFloat right) => new(float.MinNative(left._value, right._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneFloat Max(OneFloat left, OneFloat right) => new(float.MaxNative(left._value, right._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneFloat Truncate(OneFloat values) => new(Rounding.Truncate(values._value));

    public static float Sum(OneFloat values) => values._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StorePixels(
        OneFloat first, OneFloat second, OneFloat third, OneFloat fourth, OneFloat fifth, int words, ref int output)
    {
        output = Join(first, second);
        if (words > 1)
        {
            Unsafe.Add(ref output, 1) = Join(third, fourth);
        }

        if (words > 2)
        {
            Unsafe.Add(ref output, 2) = Rounding.Truncate(fifth._value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Join(OneFloat low, OneFloat high) =>
        Rounding.Truncate(low._value) | (Rounding.Truncate(high._value) << 16);
}
