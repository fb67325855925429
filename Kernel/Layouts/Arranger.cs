using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Apa10x;

/// <summary>The first stage: puts source pixels into the order of the LEDs, in their own format.</summary>
/// <remarks>Reads stay inside the source. A write may spill past its run; the next run overwrites that.</remarks>
internal sealed class Arranger
{
    private const int VectorBytes = 16;

    private readonly ImmutableArray<int> _indices = [];
    private readonly int _pixelCount;
    private readonly LedRun[] _runs = [];

    /// <summary>Each chunk's first run. No run crosses the end of a chunk.</summary>
    private readonly int[] _firstRuns = [];

    private readonly Reversal[] _reversals = [];
    private readonly AlignedBuffer _buffer;

    /// <param name="layout">The layout, or null if LEDs and pixels run in step.</param>
    /// <param name="firstLed">The layout's LED that counts as LED 0 here.</param>
    /// <param name="ledCount">How many of its LEDs to arrange, or null for all.</param>
    public Arranger(PixelLayout? layout, int firstLed, int? ledCount)
    {
        if (layout is null)
        {
            return;
        }

        (_indices, _pixelCount) = (layout.Indices.Slice(firstLed, ledCount ?? layout.Count), layout.PixelCount);
        _firstRuns = new int[Arithmetic.DivideUp(_indices.Length, Batch.Chunk)];
        List<LedRun> runs = [];
        for (int chunk = 0; chunk < _firstRuns.Length; chunk++)
        {
            int first = chunk * Batch.Chunk;
            _firstRuns[chunk] = runs.Count;
            runs.AddRange(LedRun.Find(_indices.AsSpan(first, Math.Min(Batch.Chunk, _indices.Length - first))));
        }

        _runs = [.. runs];
        _reversals = [.. Enumerable.Range(1, Batch.MaxStride).Select(stride => new Reversal(stride))];
        _buffer = new((Batch.Size * Batch.MaxStride) + VectorBytes);
        HasLayout = true;
    }

    /// <summary>Gets whether <see cref="Read"/> gives a private copy of the pixels, not the source itself.</summary>
    public bool HasLayout { get; }

    /// <summary>Gives up to a batch of LEDs' pixels, from a chunk's start. They last until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Read(ReadOnlySpan<byte> source, int stride, int first, int count) =>
        HasLayout ? Arrange(source, stride, first, count) : source.Slice(first * stride, count * stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyBackwards(ReadOnlySpan<byte> pixels, Span<byte> destination, in Reversal reversal)
    {
        // Each load ends with a pixel, until that would start before the run. The last load starts with the run.
        (Vector128<byte> shuffle, int step) = (reversal.FromEnd, reversal.Length);
        ref byte source = ref MemoryMarshal.GetReference(pixels), output = ref MemoryMarshal.GetReference(destination);
        for (nint offset = pixels.Length - VectorBytes; offset >= 0; offset -= step)
        {
            Bounds.Assert(destination, in output, VectorBytes);
            Vector128.ShuffleNative(Vector128.LoadUnsafe(ref source, (nuint)offset), shuffle).StoreUnsafe(ref output);
            output = ref Unsafe.Add(ref output, step);
        }

        Vector128<byte> nearest = Vector128.ShuffleNative(Vector128.Create(pixels), reversal.FromStart);
        nearest.CopyTo(destination[(pixels.Length - step)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Gather<TWord>(
        ReadOnlySpan<byte> pixels, Span<byte> destination, int stride, ReadOnlySpan<int> indices)
        where TWord : unmanaged
    {
        // One word moves a pixel, except for the last few, where it would read past the source.
        // Dark is -1, so the unsigned compare rejects it too.
        ref byte source = ref MemoryMarshal.GetReference(pixels), output = ref MemoryMarshal.GetReference(destination);
        uint wholeWords = (uint)Math.Max(0, pixels.Length - Unsafe.SizeOf<TWord>() + stride) / (uint)stride;
        nuint step = (uint)stride;
        foreach (int index in indices)
        {
            Bounds.Assert(destination, in output, (uint)Unsafe.SizeOf<TWord>());
            if ((uint)index < wholeWords)
            {
                ref byte pixel = ref Unsafe.Add(ref source, (uint)index * step);
                Bounds.Assert(pixels, in pixel, (uint)Unsafe.SizeOf<TWord>());
                Unsafe.WriteUnaligned(ref output, Unsafe.ReadUnaligned<TWord>(ref pixel));
            }
            else
            {
                Unsafe.WriteUnaligned(ref output, default(TWord));
                for (nuint offset = 0; index != PixelLayout.Dark && offset < step; offset++)
                {
                    Unsafe.Add(ref output, offset) = Unsafe.Add(ref source, ((uint)index * step) + offset);
                }
            }

            output = ref Unsafe.Add(ref output, step);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<byte> Arrange(ReadOnlySpan<byte> source, int stride, int first, int count)
    {
        source = source[..(_pixelCount * stride)];
        Span<byte> output = _buffer.AsSpan<byte>();
        for (int led = first, next = _firstRuns[first / Batch.Chunk]; led < first + count; next++)
        {
            (int leds, int lowestPixel, int step) = _runs[next];
            if (step > 0)
            {
                source.Slice(lowestPixel * stride, leds * stride).CopyTo(output);
            }
            else if (step < 0 && Vector128.IsHardwareAccelerated)
            {
                CopyBackwards(source.Slice(lowestPixel * stride, leds * stride), output, in _reversals[stride - 1]);
            }
            else if (stride <= sizeof(uint))
            {
                Gather<uint>(source, output, stride, _indices.AsSpan(led, leds));
            }
            else
            {
                Gather<ulong>(source, output, stride, _indices.AsSpan(led, leds));
            }

            output = output[(leds * stride)..];
            led += leds;
        }

        return _buffer.AsSpan<byte>()[..(count * stride)];
    }

    /// <summary>The shuffles that reverse the whole pixels at the start or at the end of a 128-bit vector.</summary>
    private readonly struct Reversal
    {
        public Reversal(int stride)
        {
            int length = VectorBytes / stride * stride;
            int Mirror(int place) => place < length ? length - stride - place + (2 * (place % stride)) : 0;

            Length = length;
            FromStart = Vector128.Create([.. Enumerable.Range(0, VectorBytes).Select(place => (byte)Mirror(place))]);
            FromEnd = FromStart + Vector128.Create((byte)(VectorBytes - length));
        }

        public Vector128<byte> FromStart { get; }

        public Vector128<byte> FromEnd { get; }

        /// <summary>Gets the bytes of those pixels.</summary>
        public int Length { get; }
    }
}
