using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>Applies <see cref="FixedPointGain"/>s on NEON, which multiplies bytes into words.</summary>
internal static class NeonGains
{
    /// <summary>Three vectors, which hold whole pixels of 1, 3 or 4 bytes.</summary>
    public const int BlockLength = 48;

    /// <summary>Scales at least a block of interleaved pixels. The last block may overlap the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Scale(ref byte source, ref byte destination, nuint length, GainPatterns patterns)
    {
        ref byte rows = ref patterns.Start;
        Gain first = Gain.Load(ref rows, 0), second = Gain.Load(ref rows, 16), third = Gain.Load(ref rows, 32);
        for (nuint offset = 0, last = length - BlockLength; ; offset = last)
        {
            do
            {
                ref byte from = ref Unsafe.Add(ref source, offset), to = ref Unsafe.Add(ref destination, offset);
                Vector128<byte> a = Vector128.LoadUnsafe(ref from), b = Vector128.LoadUnsafe(ref from, 16);
                Vector128<byte> c = Vector128.LoadUnsafe(ref from, 32);
                offset += BlockLength;
                Scale(ref a, ref b, ref c, first, second, third);
                a.StoreUnsafe(ref to);
                b.StoreUnsafe(ref to, 16);
                c.StoreUnsafe(ref to, 32);
            }
            while (offset <= last);

            if (offset == length)
            {
                return;
            }
        }
    }

    /// <summary>Does each step on all three vectors before the next, so that an in-order core never waits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale(
        ref Vector128<byte> a, ref Vector128<byte> b, ref Vector128<byte> c, Gain first, Gain second, Gain third)
    {
        // value × factor / 256 = value × whole + value × fraction / 256
        Words wholeA = new(a, first.Wholes), wholeB = new(b, second.Wholes), wholeC = new(c, third.Wholes);
        Words restA = new(a, first.Fractions), restB = new(b, second.Fractions), restC = new(c, third.Fractions);
        (wholeA, wholeB, wholeC) = (wholeA.AddHighBytes(restA), wholeB.AddHighBytes(restB), wholeC.AddHighBytes(restC));
        Vector64<byte> lowA = AdvSimd.AddHighNarrowingLower(wholeA.Low, first.LowOffsets);
        Vector64<byte> lowB = AdvSimd.AddHighNarrowingLower(wholeB.Low, second.LowOffsets);
        Vector64<byte> lowC = AdvSimd.AddHighNarrowingLower(wholeC.Low, third.LowOffsets);
        a = AdvSimd.AddHighNarrowingUpper(lowA, wholeA.High, first.HighOffsets);
        b = AdvSimd.AddHighNarrowingUpper(lowB, wholeB.High, second.HighOffsets);
        c = AdvSimd.AddHighNarrowingUpper(lowC, wholeC.High, third.HighOffsets);
    }

    /// <summary>The gains of the 16 bytes of a vector.</summary>
    private struct Gain
    {
        public Vector128<byte> Wholes, Fractions;
        public Vector128<ushort> LowOffsets, HighOffsets;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Gain Load(ref byte rows, nuint place) => new()
        {
            Wholes = Vector128.LoadUnsafe(ref rows, GainPatterns.Wholes + place),
            Fractions = Vector128.LoadUnsafe(ref rows, GainPatterns.Fractions + place),
            LowOffsets = Vector128.LoadUnsafe(ref rows, GainPatterns.Offsets + (2 * place)).AsUInt16(),
            HighOffsets = Vector128.LoadUnsafe(ref rows, GainPatterns.Offsets + (2 * place) + 16).AsUInt16(),
        };
    }

    /// <summary>The 16 products of two vectors of bytes.</summary>
    private struct Words
    {
        public Vector128<ushort> Low, High;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Words(Vector128<byte> values, Vector128<byte> factors)
        {
            Low = AdvSimd.MultiplyWideningLower(values.GetLower(), factors.GetLower());
            High = AdvSimd.MultiplyWideningUpper(values, factors);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Words AddHighBytes(Words other) => new()
        {
            Low = AdvSimd.ShiftRightLogicalAdd(Low, other.Low, 8),
            High = AdvSimd.ShiftRightLogicalAdd(High, other.High, 8),
        };
    }
}
