using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Apa10x;

/// <summary>Applies <see cref="FixedPointGain"/>s to interleaved pixels on NEON.</summary>
internal static class NeonScaler
{
    /// <summary>Three vectors, which hold whole pixels of 1, 3 or 4 bytes.</summary>
    public const int BlockLength = 48;

    /// <summary>Scales at least a block of bytes. The last block may overlap the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Scale(ref byte source, ref byte destination, nuint length, GainPatterns patterns)
    {
        // The gains repeat every 24 bytes.
        ref byte rows = ref patterns.Start;
        NeonGain x = NeonGain.Load(ref rows, 0), y = NeonGain.Load(ref rows, 8), z = NeonGain.Load(ref rows, 16);
        for (nuint offset = 0, last = length - BlockLength; ; offset = last)
        {
            do
            {
                // Each step is done on the whole block before the next, so that an in-order core never waits.
                ref byte from = ref Unsafe.Add(ref source, offset);
                Vector64<byte> a = Vector64.LoadUnsafe(ref from), b = Vector64.LoadUnsafe(ref from, 8);
                Vector64<byte> c = Vector64.LoadUnsafe(ref from, 16), d = Vector64.LoadUnsafe(ref from, 24);
                Vector64<byte> e = Vector64.LoadUnsafe(ref from, 32), f = Vector64.LoadUnsafe(ref from, 40);
                NeonGain.Product productA = x.Multiply(a), productC = z.Multiply(c), productE = y.Multiply(e);
                NeonGain.Product productB = y.Multiply(b), productD = x.Multiply(d), productF = z.Multiply(f);
                Vector128<ushort> sumA = productA.Sum(), sumC = productC.Sum(), sumE = productE.Sum();
                Vector128<ushort> sumB = productB.Sum(), sumD = productD.Sum(), sumF = productF.Sum();
                (a, c, e) = (x.Round(sumA), z.Round(sumC), y.Round(sumE));
                ref byte to = ref Unsafe.Add(ref destination, offset);
                Vector128<byte> first = y.Round(a, sumB), second = x.Round(c, sumD), third = z.Round(e, sumF);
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
}
