using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>For processors without SIMD, and for a few pixels.</summary>
internal sealed class ScalarToneKernel<TShape>() : ToneKernel(blockPixels: 0, hasLookUp: false, narrower: null)
    where TShape : struct, IPixelShape
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(ref byte source, ref byte destination, int count, ToneTables tables)
    {
        ref byte first = ref tables.GetTable(0);
        ref byte second = ref tables.GetTable(1);
        ref byte third = ref tables.GetTable(2);
        ref byte fourth = ref tables.GetTable(3);
        for (; count > 0; count--)
        {
            destination = Unsafe.Add(ref first, (nuint)source);
            if (TShape.Channels >= 3)
            {
                Unsafe.Add(ref destination, 1) = Unsafe.Add(ref second, (nuint)Unsafe.Add(ref source, 1));
                Unsafe.Add(ref destination, 2) = Unsafe.Add(ref third, (nuint)Unsafe.Add(ref source, 2));
            }

            if (TShape.Channels == 4)
            {
                Unsafe.Add(ref destination, 3) = Unsafe.Add(ref fourth, (nuint)Unsafe.Add(ref source, 3));
            }

            source = ref Unsafe.Add(ref source, TShape.Stride);
            destination = ref Unsafe.Add(ref destination, TShape.Stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ChannelSums Sum(ref byte pixels, int count)
    {
        int reds = 0, greens = 0, blues = 0, whites = 0;
        for (; count > 0; count--)
        {
            reds += pixels;
            greens += GetColor(ref pixels, 1);
            blues += GetColor(ref pixels, 2);
            whites += TShape.Channels == 4 ? Unsafe.Add(ref pixels, 3) : 0;
            pixels = ref Unsafe.Add(ref pixels, TShape.Stride);
        }

        return new(reds, greens, blues, whites);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int SumBrightest(ref byte pixels, int count)
    {
        int sum = 0;
        for (; count > 0; count--)
        {
            sum += Branchless.Max(pixels, Branchless.Max(GetColor(ref pixels, 1), GetColor(ref pixels, 2)));
            pixels = ref Unsafe.Add(ref pixels, TShape.Stride);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int GetColor(ref byte pixel, int channel) =>
        Unsafe.Add(ref pixel, TShape.Channels == 1 ? 0 : channel);
}
