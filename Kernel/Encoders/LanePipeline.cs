using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Makes the packed bytes of all lanes as one chain, under one layout and one power limit.</summary>
internal sealed class LanePipeline
{
    public LanePipeline(ChipInfo chip, LedOptions options, int ledCount)
    {
        OptionRules.Check(chip, options);
        if (options.Layout is { } layout && layout.Count != ledCount)
        {
            throw new ArgumentException(
                $"The layout has {layout.Count} LEDs, but the lanes have {ledCount}. Make them agree.",
                nameof(options));
        }

        Pipeline = new PixelPipeline(chip, options, symbols: null, ledCount);
        PixelCount = options.Layout?.PixelCount ?? ledCount;
        Pipeline.CheckPixelCount(PixelCount);
        Length = EncoderSupport.GetLength(ledCount, Pipeline.BytesPerLed, framingLength: 0);
    }

    public PixelPipeline Pipeline { get; }

    /// <summary>Gets the source pixels of a frame.</summary>
    public int PixelCount { get; }

    /// <summary>Gets the packed bytes of all LEDs, with no header or trailer.</summary>
    public int Length { get; }

    /// <summary>Refuses pixels that are not exactly one frame, in a format that suits the chip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check(ReadOnlySpan<byte> pixels, PixelFormat format)
    {
        if ((uint)format > (uint)PixelFormat.Rgbwc)
        {
            Require.Defined(format, nameof(format));
        }

        if (pixels.Length != (long)PixelCount * format.BytesPerPixel())
        {
            ThrowBadLength(pixels, format);
        }

        Pipeline.Check(format, PixelCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Encode(ReadOnlySpan<byte> pixels, PixelFormat format, Span<byte> packed)
    {
        Check(pixels, format);
        ref byte destination = ref MemoryMarshal.GetReference(packed[..Length]);
        Pipeline.Write(ref MemoryMarshal.GetReference(pixels), format, ref destination, Pipeline.CountLeds(PixelCount));
    }

    [DoesNotReturn]
    private void ThrowBadLength(ReadOnlySpan<byte> pixels, PixelFormat format) => throw new ArgumentException(
        $"The lanes take {PixelCount} pixels, which in {format} format are exactly "
        + $"{(long)PixelCount * format.BytesPerPixel()} bytes, but {pixels.Length} were given.",
        nameof(pixels));
}
