using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Apa10x;

/// <summary>The first stage: puts source pixels into the order of the LEDs, in their own format.</summary>
/// <remarks>Reads stay inside the source. Writes may pass a run by a vector, into room that the next fills.</remarks>
internal sealed class Arranger
{
    private const int Lane = 16;

    private readonly int[] _indices = [];
    private readonly int _pixelCount;
    private readonly LedRun[] _runs = [];

    /// <summary>Each chunk's first run. No run crosses the end of a chunk.</summary>
    private readonly int[] _firstRuns = [];

    private readonly Reversal[] _reversals = [];
    private readonly AlignedBuffer _buffer;
    private readonly bool _hasLayout;

    public Arranger(PixelLayout? layout)
    {
        if (layout is null)
        {
            return;
        }

        (_indices, _pixelCount) = (ImmutableCollectionsMarshal.AsArray(layout.Indices)!, layout.PixelCount);
        _firstRuns = new int[Arithmetic.DivideUp(layout.Count, Batch.Chunk)];
        List<LedRun> runs = [];
        for (int chunk = 0; chunk < _firstRuns.Length; chunk++)
        {
            int first = chunk * Batch.Chunk;
            _firstRuns[chunk] = runs.Count;
            LedRun.Find(_indices.AsSpan(first, Math.Min(Batch.Chunk, layout.Count - first)), runs);
        }

        _runs = [.. runs];
        _reversals = [.. Enumerable.Range(1, Batch.MaxStride).Select(stride => new Reversal(stride))];
        _buffer = new(new byte[(Batch.Size * Batch.MaxStride) + Lane]);
        _hasLayout = true;
    }

    /// <summary>Gives up to a batch of LEDs' pixels, from a chunk's start. They last until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte Read(ref byte source, int stride, int first, int count)
    {
        if (!_hasLayout)
        {
            return ref Unsafe.Add(ref source, first * stride);
        }

        Fill(ref source, (uint)stride, first, count);
        return ref _buffer.Start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyForwards(ref byte source, ref byte destination, nuint length)
    {
        if (!Vector.IsHardwareAccelerated || length < (uint)Vector<byte>.Count)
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
        for (nint offset = (nint)length - Lane; offset >= 0; offset -= step)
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
        // One word moves a pixel, except for the last few, where it would overread. A dark LED's index is over any.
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
            int length = Lane / stride * stride;
            int Mirror(int place) => place < length ? length - stride - place + (2 * (place % stride)) : 0;

            Length = length;
            FromStart = Vector128.Create([.. Enumerable.Range(0, Lane).Select(place => (byte)Mirror(place))]);
            FromEnd = FromStart + Vector128.Create((byte)(Lane - length));
        }

        public Vector128<byte> FromStart { get; }

        public Vector128<byte> FromEnd { get; }

        /// <summary>Gets the bytes of those pixels.</summary>
        public nint Length { get; }
    }
}
