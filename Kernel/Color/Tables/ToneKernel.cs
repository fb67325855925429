using System.Runtime.Intrinsics;

namespace Apa10x;

/// <summary>The loops that tone and add up 8-bit pixels of one shape, on one instruction set.</summary>
internal abstract class ToneKernel
{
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

    /// <summary>Dithers at most a batch of pixels, from LED <paramref name="first"/> on, into another buffer.</summary>
    public abstract void Dither(
        ref byte source, ref byte destination, int first, int count, DitherTables tables, DitherPattern pattern);

    /// <summary>Adds up each byte of at most a chunk of pixels, into 16 bits of the result, from the low end.</summary>
    public abstract ulong Sum(ref byte pixels, int count);

    /// <summary>Adds up the brightest colour of each of at most a chunk of pixels.</summary>
    public abstract int SumBrightest(ref byte pixels, int count);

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
