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
        var wholes = Vector128.Create((ushort)(factor >> 8));
        var fractions = Vector128.Create((ushort)(factor & 0xFF));
        Vector128<ushort> values = Vector128<ushort>.Indices;
        Vector128<short> least = default, most = default;
        for (; table.Length >= sizeof(ulong); table = table[sizeof(ulong)..])
        {
            ulong eight = MemoryMarshal.Read<ulong>(table);
            Vector128<ushort> entries = Vector128.WidenLower(Vector128.CreateScalarUnsafe(eight).AsByte());
            Vector128<ushort> products = (values * wholes) + ((values * fractions) >>> 8);
            Vector128<short> shortfall = ((entries << 8) - products).AsInt16();
            (least, most) = (Vector128.Min(least, shortfall), Vector128.Max(most, shortfall));
            values += Vector128.Create((ushort)Vector128<ushort>.Count);
        }

        return (-MaxAcross(-least), MaxAcross(most));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MaxAcross(Vector128<short> words)
    {
        words = Vector128.Max(words, Vector128.Shuffle(words.AsInt64(), Vector128.Create(1L, 0L)).AsInt16());
        words = Vector128.Max(words, (words.AsUInt64() >>> 32).AsInt16());
        return Vector128.Max(words, (words.AsUInt32() >>> 16).AsInt16()).ToScalar();
    }
}
