using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
        _counts.AsSpan<int>()[..(format.CountChannels() * ChannelLength)].Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> pixels)
    {
        switch (_format)
        {
            case PixelFormat.White:
                Count<OneLevel>(pixels);
                break;
            case PixelFormat.Rgb or PixelFormat.Bgr:
                Count<ThreeColors>(pixels);
                break;
            case PixelFormat.Rgbw:
                Count<ColorsAndWhite>(pixels);
                break;
            default:
                Count<ColorsAndAlpha>(pixels);
                break;
        }
    }

    /// <summary>Ends the frame: adds the odd pixels' counts to the even ones', as floats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish()
    {
        for (int offset = 0; offset < _format.CountChannels(); offset++)
        {
            ref int even = ref _counts.AsSpan<int>().Slice(offset * ChannelLength, ChannelLength)[0];
            ref float totals = ref Unsafe.As<int, float>(ref even);
            for (int value = 0; !Vector.IsHardwareAccelerated && value < ToneCurve.Values; value++)
            {
                Unsafe.Add(ref totals, value) = Unsafe.Add(ref even, value) + Unsafe.Add(ref even, OddTable + value);
            }

            nuint step = (uint)Vector<int>.Count;
            for (nuint value = 0; Vector.IsHardwareAccelerated && value < ToneCurve.Values; value += 2 * step)
            {
                Vector<int> low = Vector.LoadUnsafe(ref even), high = Vector.LoadUnsafe(ref even, step);
                low += Vector.LoadUnsafe(ref even, OddTable);
                high += Vector.LoadUnsafe(ref even, OddTable + step);
                Vector<float> lowTotals = Vector.ConvertToSingle(low), highTotals = Vector.ConvertToSingle(high);
                even = ref Unsafe.Add(ref even, 2 * step);
                lowTotals.StoreUnsafe(ref totals, value);
                highTotals.StoreUnsafe(ref totals, value + step);
            }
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

    /// <summary>Counts the pixel that starts at an offset, in the tables of the even or of the odd pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CountPixel<TShape>(ref byte pixels, nuint offset, ref int counts, nuint table)
        where TShape : struct, IPixelShape
    {
        if (TShape.Channels >= 3)
        {
            nuint x = Unsafe.Add(ref pixels, offset), y = Unsafe.Add(ref pixels, offset + 1);
            nuint z = Unsafe.Add(ref pixels, offset + 2);
            nuint second = table + ChannelLength, third = second + ChannelLength;
            ref int atX = ref Unsafe.Add(ref counts, x), atY = ref Unsafe.Add(ref counts, y);
            ref int atZ = ref Unsafe.Add(ref counts, z);

            // All loads come before any store, since an in-order core stalls on a load's first use.
            int a = Unsafe.Add(ref atX, table), b = Unsafe.Add(ref atY, second), c = Unsafe.Add(ref atZ, third);
            a++;
            b++;
            c++;
            Unsafe.Add(ref atX, table) = a;
            Unsafe.Add(ref atY, second) = b;
            Unsafe.Add(ref atZ, third) = c;
        }

        if (TShape.Channels != 3)
        {
            nuint last = (uint)TShape.Channels - 1, value = Unsafe.Add(ref pixels, offset + last);
            Unsafe.Add(ref Unsafe.Add(ref counts, value), table + (last * ChannelLength))++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Count<TShape>(ReadOnlySpan<byte> source)
        where TShape : struct, IPixelShape
    {
        ref byte pixels = ref MemoryMarshal.GetReference(source);
        ref int counts = ref _counts.As<int>();
        nuint left = (uint)source.Length / TShape.Stride;
        for (; left >= 2; left -= 2)
        {
            CountPixel<TShape>(ref pixels, offset: 0, ref counts, table: 0);
            CountPixel<TShape>(ref pixels, TShape.Stride, ref counts, OddTable);
            pixels = ref Unsafe.Add(ref pixels, 2 * TShape.Stride);
        }

        if (left > 0)
        {
            CountPixel<TShape>(ref pixels, offset: 0, ref counts, table: 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Sum(int channel, float gain)
    {
        // Swapping red and blue is its own inverse, so this also gives a channel's byte.
        int start = _format.GetChannel(channel) * ChannelLength;
        ReadOnlySpan<float> counts = _counts.AsSpan<float>().Slice(start, ToneCurve.Values);
        ReadOnlySpan<float> light = curve.GetLight(channel);
        if (!Vector.IsHardwareAccelerated)
        {
            int sum = 0;
            for (int value = 0; value < ToneCurve.Values; value++)
            {
                sum += Rounding.ToNearest(light[value], gain) * Rounding.Truncate(counts[value]);
            }

            return sum;
        }

        Vector<float> gains = Vector.Create(gain), half = Vector.Create(0.5f);
        FloatBlock sums = default;
        for (nuint value = 0; value < ToneCurve.Values; value += FloatBlock.Count)
        {
            FloatBlock outputs = new(light, value), occurrences = new(counts, value);
            outputs.Scale(gains, half);
            outputs.Truncate();
            sums.AddProducts(outputs, occurrences);
        }

        return Rounding.Truncate(sums.Sum());
    }
}
