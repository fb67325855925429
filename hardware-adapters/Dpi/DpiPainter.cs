using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x.Dpi;

/// <summary>Draws bit planes as pulses, in a picture of 32-bit pixels whose bit n is the pin GPIO n + 4.</summary>
/// <remarks>
/// Every bit starts high and ends low, so only the pixels between a zero's fall and a one's depend on the frame.
/// A display's memory is uncached, so nothing here reads it.
/// </remarks>
/// <param name="plan">The pulses.</param>
/// <param name="pitch">The pixels from one line of the picture to the next.</param>
internal sealed class DpiPainter(DpiPlan plan, int pitch)
{
    private readonly DpiWaveform _wave = plan.Waveform;
    private readonly int _bits = plan.Request.Bits;

    /// <summary>The pins that have a lane. The others stay low.</summary>
    private readonly uint _pins = ToPins(uint.MaxValue, plan.Request.Gpios);

    /// <summary>The pins for each value of a plane's three bytes, or null if lane n is on bit n anyway.</summary>
    private readonly uint[]? _pinsByByte = TabulatePins(plan.Request.Gpios);

    private readonly uint[] _movedWords = new uint[plan.Waveform.BitsPerLine];

    /// <summary>Draws what all frames share, which alone is a frame of zeros.</summary>
    public void Prepare(Span<uint> picture)
    {
        picture.Clear();
        for (int bit = 0; bit < _bits; bit++)
        {
            (int line, int place) = Math.DivRem(bit, _wave.BitsPerLine);
            picture.Slice((line * pitch) + (place * _wave.Period), _wave.ZeroHigh).Fill(_pins);
        }
    }

    /// <summary>Draws a frame on a picture that has been prepared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Paint(ReadOnlySpan<byte> planes, Span<uint> picture)
    {
        ReadOnlySpan<uint> words = MemoryMarshal.Cast<byte, uint>(planes)[.._bits];
        for (int start = 0; !words.IsEmpty; start += pitch)
        {
            int bits = Math.Min(words.Length, _wave.BitsPerLine);
            Span<uint> line = picture.Slice(start, ((bits - 1) * _wave.Period) + _wave.OneHigh);
            PaintLine(MoveToPins(words[..bits]), ref line[_wave.ZeroHigh]);
            words = words[bits..];
        }
    }

    private static uint ToPins(uint lanes, IReadOnlyList<int> gpios) =>
        (uint)gpios.Select((gpio, lane) => (int)((lanes >> lane) & 1) << (gpio - DpiPlan.FirstGpio)).Sum();

    private static uint[]? TabulatePins(IReadOnlyList<int> gpios) =>
        gpios.SequenceEqual(Enumerable.Range(DpiPlan.FirstGpio, gpios.Count))
            ? null
            : [.. Enumerable.Range(0, 3 * 256).Select(i => ToPins((uint)(i % 256) << (i / 256 * 8), gpios))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<uint> MoveToPins(ReadOnlySpan<uint> words)
    {
        if (_pinsByByte is not { } pins)
        {
            return words;
        }

        for (int i = 0; i < words.Length; i++)
        {
            uint word = words[i];
            _movedWords[i] = pins[word & 0xFF] | pins[256 + ((word >> 8) & 0xFF)] | pins[512 + ((word >> 16) & 0xFF)];
        }

        return _movedWords.AsSpan(0, words.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PaintLine(ReadOnlySpan<uint> words, ref uint firstPixel)
    {
        nuint width = (uint)(_wave.OneHigh - _wave.ZeroHigh);
        nuint vectorWidth = (uint)Vector<uint>.Count;
        nuint period = (uint)_wave.Period;
        uint pins = _pins;
        nuint start = 0;

        // The last vector of a bit overlaps the one before.
        nuint last = width - vectorWidth;
        bool takesVectors = Vector.IsHardwareAccelerated && width >= vectorWidth;
        if (takesVectors && width > 2 * vectorWidth && width <= 4 * vectorWidth)
        {
            // The usual width on NEON, where a loop over the vectors would cost more than their stores.
            nuint third = Math.Min(2 * vectorWidth, last);
            foreach (uint word in words)
            {
                ref uint pixels = ref Unsafe.Add(ref firstPixel, start);
                start += period;
                var levels = new Vector<uint>(word & pins);
                levels.StoreUnsafe(ref pixels);
                levels.StoreUnsafe(ref pixels, vectorWidth);
                levels.StoreUnsafe(ref pixels, third);
                levels.StoreUnsafe(ref pixels, last);
            }

            return;
        }

        foreach (uint word in words)
        {
            ref uint pixels = ref Unsafe.Add(ref firstPixel, start);
            start += period;
            if (!takesVectors)
            {
                for (nuint pixel = 0; pixel < width; pixel++)
                {
                    Unsafe.Add(ref pixels, pixel) = word & pins;
                }

                continue;
            }

            var levels = new Vector<uint>(word & pins);
            for (nuint pixel = 0; pixel < last; pixel += vectorWidth)
            {
                levels.StoreUnsafe(ref pixels, pixel);
            }

            levels.StoreUnsafe(ref pixels, last);
        }
    }
}
