using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>Applies <see cref="FixedPointGain"/>s to interleaved pixels on NEON.</summary>
internal static class NeonScaler
{
    /// <summary>Three vectors, which hold whole pixels of 1, 3 or 4 bytes.</summary>
    public const int BlockLength = 48;

    /// <summary>Scales at least a block of bytes. The last block may overlap the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Scale(ReadOnlySpan<byte> pixels, Span<byte> toned, GainRows gains)
    {
        // The gains repeat every 24 bytes.
        Gain x = new(ref gains.Start, 0), y = new(ref gains.Start, 8), z = new(ref gains.Start, 16);
        nuint length = (uint)pixels.Length;
        for (nuint offset = 0, last = length - BlockLength; ; offset = last)
        {
            do
            {
                ref byte from = ref Unsafe.Add(ref MemoryMarshal.GetReference(pixels), offset);
                Bounds.Assert(pixels, in from, BlockLength);

                // Each step is done on the whole block before the next, so that an in-order core never waits.
                Vector64<byte> a = Vector64.LoadUnsafe(ref from), b = Vector64.LoadUnsafe(ref from, 8);
                Vector64<byte> c = Vector64.LoadUnsafe(ref from, 16), d = Vector64.LoadUnsafe(ref from, 24);
                Vector64<byte> e = Vector64.LoadUnsafe(ref from, 32), f = Vector64.LoadUnsafe(ref from, 40);
                Product productA = new(a, x), productC = new(c, z), productE = new(e, y);
                Product productB = new(b, y), productD = new(d, x), productF = new(f, z);
                Vector128<ushort> sumA = productA.Sum(), sumC = productC.Sum(), sumE = productE.Sum();
                Vector128<ushort> sumB = productB.Sum(), sumD = productD.Sum(), sumF = productF.Sum();

                // ADDHN adds the offsets, and keeps the high bytes.
                a = AdvSimd.AddHighNarrowingLower(sumA, x.Offsets);
                c = AdvSimd.AddHighNarrowingLower(sumC, z.Offsets);
                e = AdvSimd.AddHighNarrowingLower(sumE, y.Offsets);
                ref byte to = ref Unsafe.Add(ref MemoryMarshal.GetReference(toned), offset);
                Bounds.Assert(toned, in to, BlockLength);
                Vector128<byte> first = AdvSimd.AddHighNarrowingUpper(a, sumB, y.Offsets);
                Vector128<byte> second = AdvSimd.AddHighNarrowingUpper(c, sumD, x.Offsets);
                Vector128<byte> third = AdvSimd.AddHighNarrowingUpper(e, sumF, z.Offsets);
                offset += BlockLength;
                first.StoreUnsafe(ref to);
                second.StoreUnsafe(ref to, 16);
                third.StoreUnsafe(ref to, 32);
            }
            while (offset <= last);

            if (offset == length)
            {
                return;
            }
        }
    }

    /// <summary>The gains of eight interleaved bytes, from a place among the pixels.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Gain(ref byte rows, nuint place)
    {
        public readonly Vector64<byte> Wholes = Vector64.LoadUnsafe(ref rows, GainRows.Wholes + place);
        public readonly Vector64<byte> Fractions = Vector64.LoadUnsafe(ref rows, GainRows.Fractions + place);
        public readonly Vector128<ushort> Offsets =
            AdvSimd.ZeroExtendWideningLower(Vector64.LoadUnsafe(ref rows, GainRows.Offsets + place));
    }

    /// <summary>NEON multiplies bytes, so value × factor / 256 is value × whole + value × fraction / 256.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Product(Vector64<byte> values, Gain gain)
    {
        private readonly Vector128<ushort> _whole = AdvSimd.MultiplyWideningLower(values, gain.Wholes);
        private readonly Vector128<ushort> _fraction = AdvSimd.MultiplyWideningLower(values, gain.Fractions);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<ushort> Sum() => AdvSimd.ShiftRightLogicalAdd(_whole, _fraction, 8);
    }
}
