using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>
/// Gains and the APA102's pixel format in one NEON pass. Packing is so cheap there that a second pass would add a
/// third to the frame.
/// </summary>
/// <remarks>
/// <code>
/// R G B R G B ...  --LD3-->  R R ...  --scale, ST4-->  L B G R L B G R ...   (L: the marker and level)
///                            G G ...
///                            B B ...
/// </code>
/// </remarks>
internal static class NeonApa102
{
    public const int BlockPixels = 16;

    /// <summary>ST4 takes its order from the registers, so there are loops for the two usual ones.</summary>
    public static bool Takes(FusedPixel pixel) => AdvSimd.Arm64.IsSupported
        && pixel is { Shape: { Level: LevelSource.Shared, Stride: 3 }, ChannelMap: [0, 1, 2] or [2, 1, 0] };

    /// <summary>Encodes at least a block of pixels. The last block may overlap the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(ref byte source, ref byte destination, int count, FusedPixel pixel, GainPatterns gains)
    {
        byte header = (byte)(Apa102Format.PixelMarker | pixel.Level);
        if (pixel.ChannelMap[0] == 0)
        {
            Write<InOrder>(ref source, ref destination, (uint)count, header, ref gains.Start);
        }
        else
        {
            Write<Reversed>(ref source, ref destination, (uint)count, header, ref gains.Start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static unsafe void Write<TOrder>(
        ref byte source, ref byte destination, nuint count, byte header, ref byte rows)
        where TOrder : struct
    {
        NeonGain x = NeonGain.Repeat(ref rows, 0), y = NeonGain.Repeat(ref rows, 1), z = NeonGain.Repeat(ref rows, 2);
        var headers = Vector64.Create(header);
        fixed (byte* pixels = &source, output = &destination)
        {
            nuint last = count - BlockPixels;
            byte* lastFrom = pixels + (3 * last), lastTo = output + (4 * last);
            for (byte* from = pixels, to = output; ; from = lastFrom, to = lastTo)
            {
                do
                {
                    // Each step is done on the whole block before the next, so that an in-order core never waits.
                    (Vector64<byte> a, Vector64<byte> b, Vector64<byte> c) = AdvSimd.Load3xVector64AndUnzip(from);
                    (Vector64<byte> d, Vector64<byte> e, Vector64<byte> f) = AdvSimd.Load3xVector64AndUnzip(from + 24);
                    NeonGain.Product productA = x.Multiply(a), productB = y.Multiply(b), productC = z.Multiply(c);
                    NeonGain.Product productD = x.Multiply(d), productE = y.Multiply(e), productF = z.Multiply(f);
                    Vector128<ushort> sumA = productA.Sum(), sumB = productB.Sum(), sumC = productC.Sum();
                    Vector128<ushort> sumD = productD.Sum(), sumE = productE.Sum(), sumF = productF.Sum();
                    from += 3 * BlockPixels;
                    Store<TOrder>(to, headers, x.Round(sumA), y.Round(sumB), z.Round(sumC));
                    Store<TOrder>(to + 32, headers, x.Round(sumD), y.Round(sumE), z.Round(sumF));
                    to += 4 * BlockPixels;
                }
                while (from <= lastFrom);

                if (from == lastFrom + (3 * BlockPixels))
                {
                    return;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Store<TOrder>(
        byte* to, Vector64<byte> headers, Vector64<byte> first, Vector64<byte> second, Vector64<byte> third)
        where TOrder : struct
    {
        if (typeof(TOrder) == typeof(Reversed))
        {
            AdvSimd.StoreVectorAndZip(to, (headers, third, second, first));
        }
        else
        {
            AdvSimd.StoreVectorAndZip(to, (headers, first, second, third));
        }
    }

    private struct InOrder;

    private struct Reversed;
}
