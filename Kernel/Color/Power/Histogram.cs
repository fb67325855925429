using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>
/// Counts how often each value occurs in each channel of a frame. That gives the exact sums of the output at any scale,
/// from 256 entries a channel however long the frame is.
/// </summary>
internal sealed class Histogram(ToneCurve curve)
{
    /// <summary>The sums of this many full values still fit in an <see cref="int"/>.</summary>
    public const int MaxPixels = int.MaxValue / byte.MaxValue;

    /// <summary>
    /// Even and odd pixels count into separate tables. In a picture of one colour, each increment would otherwise wait
    /// for the store of the one before.
    /// </summary>
    private const int OddTable = ToneCurve.Values;

    private const int ChannelLength = 2 * ToneCurve.Values;
    private const int MaxChannels = 4;

    private readonly AlignedBuffer _counts = new(MaxChannels * ChannelLength * sizeof(int));
    private PixelFormat _format;

    /// <summary>Starts a frame of 8-bit pixels with at most four channels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear(PixelFormat format)
    {
        _format = format;
        Unsafe.InitBlock(ref _counts.Start, 0, (uint)(format.CountChannels() * ChannelLength * sizeof(int)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ref byte pixels, int count)
    {
        ref int counts = ref _counts.As<int>();
        switch (_format)
        {
            case PixelFormat.White:
                Count<OneLevel>(ref pixels, count, ref counts);
                break;
            case PixelFormat.Rgb or PixelFormat.Bgr:
                Count<ThreeColors>(ref pixels, count, ref counts);
                break;
            case PixelFormat.Rgbw:
                Count<ColorsAndWhite>(ref pixels, count, ref counts);
                break;
            default:
                Count<ColorsAndAlpha>(ref pixels, count, ref counts);
                break;
        }
    }

    /// <summary>Gives the sums of the frame's output values at a scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ChannelSums Sum(double scale)
    {
        Vector4 gains = curve.GetGains(scale);
        int red = Sum(channel: 0, gains.X);
        return _format == PixelFormat.White
            ? new(red, red, red, White: 0)
            : new(red, Sum(1, gains.Y), Sum(2, gains.Z), _format == PixelFormat.Rgbw ? Sum(3, gains.W) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Count<TShape>(ref byte pixels, int count, ref int counts)
        where TShape : struct, IPixelShape
    {
        ref int first = ref counts, second = ref Unsafe.Add(ref counts, ChannelLength);
        ref int third = ref Unsafe.Add(ref counts, 2 * ChannelLength);
        for (; count >= 2; count -= 2)
        {
            if (AdvSimd.IsSupported && TShape.Channels >= 3)
            {
                CountColorsOfPair(ref pixels, TShape.Stride, ref first, ref second, ref third);
            }

            CountPair<TShape>(ref pixels, ref counts, colorsAreDone: AdvSimd.IsSupported && TShape.Channels >= 3);
            pixels = ref Unsafe.Add(ref pixels, 2 * TShape.Stride);
        }

        for (int offset = 0; count > 0 && offset < TShape.Channels; offset++)
        {
            Unsafe.Add(ref counts, (offset * ChannelLength) + Unsafe.Add(ref pixels, offset))++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CountPair<TShape>(ref byte pixels, ref int counts, bool colorsAreDone)
        where TShape : struct, IPixelShape
    {
        if (!colorsAreDone)
        {
            CountChannel(ref pixels, 0, TShape.Stride, ref counts);
        }

        if (!colorsAreDone && TShape.Channels >= 3)
        {
            CountChannel(ref pixels, 1, TShape.Stride, ref counts);
            CountChannel(ref pixels, 2, TShape.Stride, ref counts);
        }

        if (TShape.Channels == 4)
        {
            CountChannel(ref pixels, 3, TShape.Stride, ref counts);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CountChannel(ref byte pixels, nuint offset, nuint stride, ref int counts)
    {
        nuint even = Unsafe.Add(ref pixels, offset), odd = Unsafe.Add(ref pixels, offset + stride);
        Unsafe.Add(ref Unsafe.Add(ref counts, even), offset * ChannelLength)++;
        Unsafe.Add(ref Unsafe.Add(ref counts, odd), (offset * ChannelLength) + OddTable)++;
    }

    /// <summary>Does all loads before any store, since an in-order core stalls on a load's first use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CountColorsOfPair(ref byte pixels, nuint stride, ref int first, ref int second, ref int third)
    {
        nuint a = pixels, b = Unsafe.Add(ref pixels, 1), c = Unsafe.Add(ref pixels, 2);
        nuint d = Unsafe.Add(ref pixels, stride), e = Unsafe.Add(ref pixels, stride + 1);
        nuint f = Unsafe.Add(ref pixels, stride + 2);
        (d, e, f) = (d + OddTable, e + OddTable, f + OddTable);
        int countA = Unsafe.Add(ref first, a), countB = Unsafe.Add(ref second, b), countC = Unsafe.Add(ref third, c);
        int countD = Unsafe.Add(ref first, d), countE = Unsafe.Add(ref second, e), countF = Unsafe.Add(ref third, f);
        (countA, countB, countC) = (countA + 1, countB + 1, countC + 1);
        (countD, countE, countF) = (countD + 1, countE + 1, countF + 1);
        Unsafe.Add(ref first, a) = countA;
        Unsafe.Add(ref second, b) = countB;
        Unsafe.Add(ref third, c) = countC;
        Unsafe.Add(ref first, d) = countD;
        Unsafe.Add(ref second, e) = countE;
        Unsafe.Add(ref third, f) = countF;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Sum(int channel, float gain)
    {
        // Swapping red and blue is its own inverse, so this also gives a channel's byte.
        ref int even = ref Unsafe.Add(ref _counts.As<int>(), _format.GetChannel(channel) * ChannelLength);
        ref float light = ref curve.GetLight(channel);
        if (!Vector.IsHardwareAccelerated)
        {
            int sum = 0;
            for (int value = 0; value < ToneCurve.Values; value++)
            {
                int count = Unsafe.Add(ref even, value) + Unsafe.Add(ref even, OddTable + value);
                sum += count * Rounding.ToNearest(Unsafe.Add(ref light, value), gain);
            }

            return sum;
        }

        var gains = Vector.Create(gain);
        Vector<int> sums = default;
        for (nuint value = 0; value < ToneCurve.Values; value += IntBlock.Count)
        {
            ref int counts = ref Unsafe.Add(ref even, value);
            IntBlock occurrences = IntBlock.Load(ref counts) + IntBlock.Load(ref Unsafe.Add(ref counts, OddTable));
            IntBlock products = Rounding.ToNearest(ref Unsafe.Add(ref light, value), gains) * occurrences;
            sums += (products.A + products.B) + (products.C + products.D);
        }

        return Vector.Sum(sums);
    }
}
