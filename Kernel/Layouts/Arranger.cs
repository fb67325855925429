using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.CompilerServices;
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
            LedRun.Find(_indices.AsSpan(first, Math.Min(Batch.Chunk, _indices.Length - first)), runs);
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
    public ref byte Read(ref byte source, int stride, int first, int count)
    {
        if (!HasLayout)
        {
            return ref Unsafe.Add(ref source, first * stride);
        }

        Fill(ref source, (uint)stride, first, count);
        return ref _buffer.Start;
    }

    /// <summary>Copies bytes between buffers that do not overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyForwards(ref byte source, ref byte destination, nuint length)
    {
        // The runtime's unrolled copy makes up for its call only beyond some 100 vectors.
        nuint vectors = length / (uint)Vector<byte>.Count;
        if (!Vector.IsHardwareAccelerated || vectors is 0 or > 128)
        {
            Unsafe.CopyBlockUnaligned(ref destination, ref source, (uint)length);
            return;
        }

        nuint last = length - (uint)Vector<byte>.Count;
        for (nuint offset = 0; offset < last; offset += (uint)Vector<byte>.Count)
        {
            Vector.LoadUnsafe(ref source, offset).StoreUnsafe(ref destination, offset);
        }

        Vector.LoadUnsafe(ref source, last).StoreUnsafe(ref destination, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyBackwards(ref byte source, ref byte destination, nuint length, in Reversal reversal)
    {
        // Each load ends with a pixel, until that would start before the run. The last load starts with the run.
        (Vector128<byte> shuffle, nint step) = (reversal.FromEnd, reversal.Length);
        ref byte output = ref destination;
        for (nint offset = (nint)length - VectorBytes; offset >= 0; offset -= step)
        {
            Vector128.ShuffleNative(Vector128.LoadUnsafe(ref source, (nuint)offset), shuffle).StoreUnsafe(ref output);
            output = ref Unsafe.Add(ref output, step);
        }

        Vector128<byte> nearest = Vector128.ShuffleNative(Vector128.LoadUnsafe(ref source), reversal.FromStart);
        nearest.StoreUnsafe(ref destination, length - (nuint)step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(ref byte source, nuint stride, int first, int count)
    {
        ref byte output = ref _buffer.Start;
        ref LedRun run = ref _runs[_firstRuns[first / Batch.Chunk]];
        ref readonly Reversal reversal = ref _reversals[stride - 1];
        for (int led = first; led < first + count; run = ref Unsafe.Add(ref run, 1))
        {
            nuint length = (uint)run.Length * stride;
            ref byte lowest = ref Unsafe.Add(ref source, (uint)run.LowestPixel * stride);
            if (run.Step > 0)
            {
                CopyForwards(ref lowest, ref output, length);
            }
            else if (run.Step < 0 && Vector128.IsHardwareAccelerated)
            {
                CopyBackwards(ref lowest, ref output, length, in reversal);
            }
            else if (stride <= sizeof(uint))
            {
                Gather<uint>(ref source, ref output, stride, _indices.AsSpan(led, run.Length));
            }
            else
            {
                Gather<ulong>(ref source, ref output, stride, _indices.AsSpan(led, run.Length));
            }

            output = ref Unsafe.Add(ref output, length);
            led += run.Length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Gather<TWord>(ref byte source, ref byte destination, nuint stride, ReadOnlySpan<int> indices)
        where TWord : unmanaged
    {
        // One word moves a pixel, except for the last few, where it would read past the source.
        // Dark is -1, so the unsigned compare rejects it too.
        uint wholeWords = (uint)Math.Max(0, _pixelCount - ((Unsafe.SizeOf<TWord>() - 1) / (int)stride));
        foreach (int index in indices)
        {
            if ((uint)index < wholeWords)
            {
                TWord word = Unsafe.ReadUnaligned<TWord>(ref Unsafe.Add(ref source, (uint)index * stride));
                Unsafe.WriteUnaligned(ref destination, word);
            }
            else if (index == PixelLayout.Dark)
            {
                Unsafe.WriteUnaligned(ref destination, default(TWord));
            }
            else
            {
                for (nuint offset = 0; offset < stride; offset++)
                {
                    Unsafe.Add(ref destination, offset) = Unsafe.Add(ref source, ((uint)index * stride) + offset);
                }
            }

            destination = ref Unsafe.Add(ref destination, stride);
        }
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
        public nint Length { get; }
    }
}
