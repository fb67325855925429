using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Apa10x;

/// <summary>A gain in 16-bit fixed point: <c>(value × Factor / 256 + Offset) / 256</c>, rounding down.</summary>
/// <remarks>
/// It stands in for a table with no gamma, and must give the very bytes that floats round to. With a free offset, some
/// factor does that for almost every gain, so the nearest few are checked against the whole table.
/// </remarks>
internal readonly record struct FixedPointGain(ushort Factor, byte Offset)
{
    private static ReadOnlySpan<sbyte> Nudges => [0, 1, -1, 2, -2];

    /// <summary>Finds the factor and offset that give exactly the 256 bytes of a table, if there are any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryFit(ReadOnlySpan<byte> table, float gain, out FixedPointGain fit)
    {
        int nearest = (int)((gain * 65_536) + 0.5f);
        foreach (sbyte nudge in Nudges)
        {
            ushort factor = (ushort)Math.Clamp(nearest + nudge, 0, ushort.MaxValue);
            (int least, int most) = MeasureShortfall(table, factor);

            // The offset must lift every product to its entry, and none to the step above.
            if (most - least <= byte.MaxValue)
            {
                fit = new(factor, (byte)most);
                return true;
            }
        }

        fit = default;
        return false;
    }

    /// <summary>Gives the least and the most by which a product is under its entry, in 256ths of a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Least, int Most) MeasureShortfall(ReadOnlySpan<byte> table, ushort factor)
    {
        // Each word of the table has the entries of an even value and of the odd one after it.
        Vector<ushort> wholes = new((ushort)(factor >> 8)), fractions = new((ushort)(factor & 0xFF));
        Vector<ushort> values = Vector<ushort>.Indices << 1;
        Vector<short> least = default, most = default;
        foreach (Vector<ushort> entries in MemoryMarshal.Cast<byte, Vector<ushort>>(table))
        {
            Vector<ushort> whole = values * wholes, fraction = values * fractions;
            var even = (Vector<short>)((entries << 8) - whole - (fraction >>> 8));
            var odd = (Vector<short>)((entries >>> 8 << 8) - whole - wholes - ((fraction + fractions) >>> 8));
            (least, most) = (Vector.Min(least, Vector.Min(even, odd)), Vector.Max(most, Vector.Max(even, odd)));
            values += new Vector<ushort>((ushort)Vector<byte>.Count);
        }

        return (-MaxAcross(-least), MaxAcross(most));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MaxAcross(Vector<short> vector)
    {
        Vector128<short> words = vector.AsVector128();
        for (int part = 1; part < Vector<short>.Count / Vector128<short>.Count; part++)
        {
            words = Vector128.Max(words, Unsafe.Add(ref Unsafe.As<Vector<short>, Vector128<short>>(ref vector), part));
        }

        words = Vector128.Max(words, Vector128.Shuffle(words.AsInt64(), Vector128.Create(1L, 0L)).AsInt16());
        words = Vector128.Max(words, (words.AsUInt64() >>> 32).AsInt16());
        return Vector128.Max(words, (words.AsUInt32() >>> 16).AsInt16()).ToScalar();
    }
}
