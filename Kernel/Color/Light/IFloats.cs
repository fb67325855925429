namespace Apa10x;

/// <summary>One float or a vector of them, so that the same arithmetic serves with SIMD and without.</summary>
internal interface IFloats<T>
    where T : struct, IFloats<T>
{
    static abstract nuint Count { get; }

    /// <summary>Puts a number in every element.</summary>
    static abstract implicit operator T(float value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T Load(ref float start, nuint offset);

    static abstract void Store(T values, ref float start, nuint offset);

    static abstract T Min(T left, T right);

    static abstract T Max(T left, T right);

    /// <summary>Rounds towards zero.</summary>
    static abstract T Truncate(T values);

    static abstract float Sum(T values);

    /// <summary>Stores pixels of one to three 32-bit words, from whole numbers for their 16-bit halves.</summary>
    static abstract void StorePixels(T first, T second, T third, T fourth, T fifth, int words, ref int output);
}
