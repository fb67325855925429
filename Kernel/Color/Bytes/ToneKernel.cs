using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Apa10x;

/// <summary>The loops that tone and add up 8-bit pixels of one shape, on one instruction set.</summary>
internal abstract class ToneKernel
{
    /// <summary>Gets the fewest pixels that <see cref="Apply"/> takes.</summary>
    public abstract int MinPixels { get; }

    /// <summary>Gets whether any curve runs on vectors, and not only a straight one.</summary>
    public abstract bool HasLookUp { get; }

    /// <summary>Gives the kernel of a path for a format, or null for a format that has none.</summary>
    public static ToneKernel? Create(PixelFormat format, SimdPath path) => format switch
    {
        PixelFormat.White => Create<OneLevel>(path),
        PixelFormat.Rgb or PixelFormat.Bgr => Create<ThreeColors>(path),
        PixelFormat.Rgba or PixelFormat.Bgra => Create<ColorsAndAlpha>(path),
        PixelFormat.Rgbw => Create<ColorsAndWhite>(path),
        _ => null,
    };

    /// <summary>Sends each channel through its table. The two buffers must not overlap.</summary>
    public abstract void Apply(ref byte source, ref byte destination, int count, ToneTables tables);

    /// <summary>Adds up at most a chunk of pixels, taking their first byte as red.</summary>
    public abstract ChannelSums Sum(ref byte pixels, int count, bool onlyBrightest);

    /// <summary>Gives this kernel, or a narrower one if the pixels do not fill its vectors.</summary>
    public abstract ToneKernel For(int count);

    private static ToneKernel Create<TShape>(SimdPath path)
        where TShape : struct, IPixelShape => path switch
        {
            SimdPath.Avx512 => new VectorToneKernel<Simd512, Vector512<byte>, TShape>(
                Create<TShape>(SimdSupport.UsesAvx512 ? SimdPath.Avx2 : SimdPath.Scalar)),
            SimdPath.Avx2 => new VectorToneKernel<Simd256, Vector256<byte>, TShape>(Create<TShape>(SimdPath.Ssse3)),
            SimdPath.Scalar => new ScalarToneKernel<TShape>(),
            _ => new VectorToneKernel<Simd128, Vector128<byte>, TShape>(Create<TShape>(SimdPath.Scalar)),
        };
}

/// <summary>For processors without SIMD, and for a few pixels.</summary>
internal sealed class ScalarToneKernel<TShape> : ToneKernel
    where TShape : struct, IPixelShape
{
    public override int MinPixels => 0;

    public override bool HasLookUp => false;

    public override ToneKernel For(int count) => this;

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
    public override ChannelSums Sum(ref byte pixels, int count, bool onlyBrightest)
    {
        int reds = 0, greens = 0, blues = 0, whites = 0;
        for (; count > 0; count--)
        {
            int red = pixels;
            int green = Unsafe.Add(ref pixels, TShape.Channels == 1 ? 0 : 1);
            int blue = Unsafe.Add(ref pixels, TShape.Channels == 1 ? 0 : 2);
            reds += onlyBrightest ? Math.Max(red, Math.Max(green, blue)) : red;
            greens += green;
            blues += blue;
            whites += TShape.Channels == 4 ? Unsafe.Add(ref pixels, 3) : 0;
            pixels = ref Unsafe.Add(ref pixels, TShape.Stride);
        }

        return onlyBrightest ? new(reds, 0, 0, whites) : new(reds, greens, blues, whites);
    }
}
