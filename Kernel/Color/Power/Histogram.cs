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
    /// <summary>The sums of this many full values are still exact in a float.</summary>
    public const int MaxPixels = (1 << 24) / byte.MaxValue;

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

    /// <summary>Ends the frame: adds the odd pixels' counts to the even ones', as floats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish()
    {
        for (int offset = 0; offset < _format.CountChannels(); offset++)
        {
            Merge(ref Unsafe.Add(ref _counts.As<int>(), offset * ChannelLength));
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
        for (; count >= 2; count -= 2)
        {
            if (TShape.Channels >= 3 && AdvSimd.IsSupported)
            {
                CountColorsTogether(ref pixels, TShape.Stride, ref counts);
            }
            else if (TShape.Channels >= 3)
            {
                CountByte(ref pixels, 0, TShape.Stride, ref counts);
                CountByte(ref pixels, 1, TShape.Stride, ref counts);
                CountByte(ref pixels, 2, TShape.Stride, ref counts);
            }

            if (TShape.Channels is 1 or 4)
            {
                CountByte(ref pixels, (uint)TShape.Channels - 1, TShape.Stride, ref counts);
            }

            pixels = ref Unsafe.Add(ref pixels, 2 * TShape.Stride);
        }

        for (nuint offset = 0; count > 0 && offset < (uint)TShape.Channels; offset++)
        {
            Locate(ref counts, offset * ChannelLength, Unsafe.Add(ref pixels, offset))++;
        }
    }

    /// <summary>Counts one byte of two pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CountByte(ref byte pixels, nuint offset, nuint stride, ref int counts)
    {
        nuint even = Unsafe.Add(ref pixels, offset), odd = Unsafe.Add(ref pixels, offset + stride);
        Locate(ref counts, offset * ChannelLength, even)++;
        Locate(ref counts, (offset * ChannelLength) + OddTable, odd)++;
    }

    /// <summary>Counts the first three bytes of two pixels, which takes more registers than x64 has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CountColorsTogether(ref byte pixels, nuint stride, ref int counts)
    {
        nuint a = pixels, b = Unsafe.Add(ref pixels, 1), c = Unsafe.Add(ref pixels, 2);
        nuint d = Unsafe.Add(ref pixels, stride), e = Unsafe.Add(ref pixels, stride + 1);
        nuint f = Unsafe.Add(ref pixels, stride + 2);
        const nuint B = ChannelLength, C = 2 * ChannelLength, D = OddTable, E = B + OddTable, F = C + OddTable;
        ref int atA = ref Unsafe.Add(ref counts, a), atB = ref Unsafe.Add(ref counts, b);
        ref int atC = ref Unsafe.Add(ref counts, c), atD = ref Unsafe.Add(ref counts, d);
        ref int atE = ref Unsafe.Add(ref counts, e), atF = ref Unsafe.Add(ref counts, f);

        // All loads come before any store, since an in-order core stalls on a load's first use.
        int countA = atA, countB = Unsafe.Add(ref atB, B), countC = Unsafe.Add(ref atC, C);
        int countD = Unsafe.Add(ref atD, D), countE = Unsafe.Add(ref atE, E), countF = Unsafe.Add(ref atF, F);
        countA++;
        countB++;
        countC++;
        countD++;
        countE++;
        countF++;
        atA = countA;
        Unsafe.Add(ref atB, B) = countB;
        Unsafe.Add(ref atC, C) = countC;
        Unsafe.Add(ref atD, D) = countD;
        Unsafe.Add(ref atE, E) = countE;
        Unsafe.Add(ref atF, F) = countF;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int Locate(ref int counts, nuint table, nuint value) =>
        ref Unsafe.Add(ref Unsafe.Add(ref counts, value), table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Merge(ref int even)
    {
        ref float totals = ref Unsafe.As<int, float>(ref even);
        for (int value = 0; !Vector.IsHardwareAccelerated && value < ToneCurve.Values; value++)
        {
            Unsafe.Add(ref totals, value) = Unsafe.Add(ref even, value) + Unsafe.Add(ref even, OddTable + value);
        }

        nuint next = (uint)Vector<int>.Count;
        for (nuint value = 0; Vector.IsHardwareAccelerated && value < ToneCurve.Values; value += 2 * next)
        {
            Vector<int> low = Vector.LoadUnsafe(ref even), high = Vector.LoadUnsafe(ref even, next);
            Vector<int> oddLow = Vector.LoadUnsafe(ref even, OddTable);
            Vector<int> oddHigh = Vector.LoadUnsafe(ref even, OddTable + next);
            low += oddLow;
            high += oddHigh;
            Vector<float> lowTotals = Vector.ConvertToSingle(low), highTotals = Vector.ConvertToSingle(high);
            even = ref Unsafe.Add(ref even, 2 * next);
            lowTotals.StoreUnsafe(ref totals);
            highTotals.StoreUnsafe(ref totals, next);
            totals = ref Unsafe.Add(ref totals, 2 * next);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Sum(int channel, float gain)
    {
        // Swapping red and blue is its own inverse, so this also gives a channel's byte.
        ref float counts = ref Unsafe.Add(ref _counts.As<float>(), _format.GetChannel(channel) * ChannelLength);
        ref float light = ref curve.GetLight(channel);
        if (!Vector.IsHardwareAccelerated)
        {
            int sum = 0;
            for (int value = 0; value < ToneCurve.Values; value++)
            {
                int output = Rounding.ToNearest(Unsafe.Add(ref light, value), gain);
                sum += output * Rounding.Truncate(Unsafe.Add(ref counts, value));
            }

            return sum;
        }

        Vector<float> gains = Vector.Create(gain), half = Vector.Create(0.5f);
        FloatBlock sums = default;
        for (nuint value = 0; value < ToneCurve.Values; value += FloatBlock.Count)
        {
            var outputs = new FloatBlock(ref Unsafe.Add(ref light, value));
            var occurrences = new FloatBlock(ref Unsafe.Add(ref counts, value));
            outputs.Scale(gains, half);
            outputs.Truncate();
            sums.AddProducts(outputs, occurrences);
        }

        return Rounding.Truncate(sums.Sum());
    }
}
