using System.Numerics;
using System.Runtime.Intrinsics;

namespace Apa10x;

/// <summary>
/// The loops that apply gamma and gains to 8-bit pixels ("tone" them), and sum their channels for the power limit.
/// An instance serves one pixel format on one instruction set.
/// </summary>
internal abstract class ToneKernel
{
    /// <summary>Gives the kernel for a format, or null for a format that has none.</summary>
    /// <param name="format">The pixels.</param>
    /// <param name="usesAvx512">Whether to take 512-bit vectors. Without the instructions, software twins run.</param>
    public static ToneKernel? Create(PixelFormat format, bool usesAvx512) => format switch
    {
        PixelFormat.White => Create<OneLevel>(usesAvx512),
        PixelFormat.Rgb or PixelFormat.Bgr => Create<ThreeColors>(usesAvx512),
        PixelFormat.Rgba or PixelFormat.Bgra => Create<ColorsAndAlpha>(usesAvx512),
        PixelFormat.Rgbw => Create<ColorsAndWhite>(usesAvx512),
        _ => null,
    };

    /// <summary>Sends each channel through its table. The two buffers must not overlap.</summary>
    public abstract void Apply(ReadOnlySpan<byte> pixels, Span<byte> toned, ToneTables tables);

    /// <summary>Dithers at most a batch of pixels, from LED <paramref name="first"/> on, into another buffer.</summary>
    public abstract void Dither(
        ReadOnlySpan<byte> pixels, Span<byte> toned, int first, DitherTables tables, DitherPattern pattern);

    /// <summary>Adds up each byte of at most a chunk of pixels, into 16 bits of the result, from the low end.</summary>
    public abstract ulong Sum(ReadOnlySpan<byte> pixels);

    /// <summary>Adds up the brightest colour of each of at most a chunk of pixels.</summary>
    public abstract int SumBrightest(ReadOnlySpan<byte> pixels);

    private static ToneKernel Create<TShape>(bool usesAvx512)
        where TShape : struct, IPixelShape
    {
        // Each kernel hands what does not fill its vectors to the one before.
        ToneKernel kernel = new ScalarToneKernel<TShape>();
        if (SimdSupport.Path != SimdPath.Scalar && Vector<byte>.Count <= VectorSize.Bits256)
        {
            kernel = new VectorToneKernel<SimdVector, Vector<byte>, TShape>(kernel);
        }

        return usesAvx512 ? new VectorToneKernel<Simd512, Vector512<byte>, TShape>(kernel) : kernel;
    }
}
