using System.Runtime.CompilerServices;

namespace Apa10x.Benchmarks;

/// <summary>One frame: our encoder, a scalar loop with the same framing, and a copy of as many bytes.</summary>
internal abstract class FrameCase(int pixels, int stride, int frameLength)
{
    /// <summary>Keeps the baseline out of tier 0, as ours is.</summary>
    protected const MethodImplOptions Tuned = MethodImplOptions.AggressiveOptimization;

    private readonly PlacedBuffer _input = PlacedBuffer.ForInput(pixels * stride);
    private readonly PlacedBuffer _output = PlacedBuffer.ForOutput(frameLength);
    private readonly PlacedBuffer _original = PlacedBuffer.ForInput(frameLength);

    public Span<byte> Input => _input.Span;

    public Span<byte> Output => _output.Span;

    protected int PixelCount { get; } = pixels;

    public static FrameCase Create(Shape shape, int pixels) => ShapeCase.Create(shape, pixels);

    public abstract int Ours();

    public abstract int Scalar();

    public void Copy() => _original.Span.CopyTo(Output);

    /// <summary>Refuses to time a baseline whose frame differs from ours.</summary>
    public FrameCase Verify()
    {
        byte[] scalar = Output[..Scalar()].ToArray();
        Copy();
        return Output[..Ours()].SequenceEqual(scalar)
            ? this
            : throw new InvalidOperationException($"{GetType()}: the scalar loop's frame differs from ours.");
    }

    protected ReadOnlySpan<TPixel> GetPixels<TPixel>() => _input.As<TPixel>(PixelCount);
}
