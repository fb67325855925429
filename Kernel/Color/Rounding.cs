using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>
/// The rounding that every table must share with the quantizers: multiply, add a threshold, and truncate, each in
/// 32-bit floats. A fused multiply-add would give other bytes.
/// </summary>
internal static class Rounding
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Truncate(float value) => float.ConvertToIntegerNative<int>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Truncate(Vector<float> values) => Vector.ConvertToInt32Native(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ToNearest(float light, float gain) => Truncate((light * gain) + 0.5f);

    /// <summary>Gives the entry for which <c>(entry + phase) / 256</c> is the dithered output at any phase.</summary>
    /// <remarks>
    /// The entry is the light in 256ths, rounded down or up. The two give different bytes at only one phase, so it
    /// takes the one that agrees with the float arithmetic there.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ToDitherEntry(float light)
    {
        int entry = Truncate(light * 256);
        float decidingThreshold = ((~entry & 0xFF) + 0.5f) / 256;
        return entry + Truncate(light + decidingThreshold) - (entry >> 8);
    }

    /// <inheritdoc cref="ToDitherEntry(float)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> ToDitherEntry(Vector<float> light)
    {
        Vector<int> entry = Truncate(light * 256);
        Vector<float> decidingPhase = Vector.ConvertToSingle(~entry & Vector.Create(0xFF));
        Vector<float> decidingThreshold = (decidingPhase + Vector.Create(0.5f)) * (1f / 256);
        return entry + Truncate(light + decidingThreshold) - (entry >> 8);
    }
}
