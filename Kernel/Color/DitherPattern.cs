using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Gives each LED its rounding threshold in each frame: the sum of its own phase and the frame's.</summary>
internal sealed class DitherPattern
{
    /// <summary>
    /// Puts an LED over a quarter of a cycle from the next, and from those 8, 16 and 32 further on: its neighbours in
    /// common panels.
    /// </summary>
    private const int StepAcross = 107;

    /// <summary>Does the same for the rows of any matrix, and differs enough to draw no diagonals.</summary>
    private const int StepDown = 181;

    /// <summary>
    /// A phase is in 256ths of a step, and lies in the top bits of a float's mantissa, where a sum wraps by a mask.
    /// </summary>
    private const int PhaseShift = 23 - 8;

    private const int MantissaMask = (1 << 23) - 1;

    private readonly int[] _phases;
    private readonly int _halfPhase;
    private byte _frame;

    public DitherPattern(ColorSettings settings)
    {
        // Thresholds lie in the middle of their 256ths. Beside 16 bits of light a float has no room for that bit.
        _halfPhase = settings.OutputBits > 8 ? 0 : 1 << (PhaseShift - 1);

        // Along a chain the phases repeat after one chunk. A matrix has whole chunks, so that no load passes the end.
        PixelLayout? layout = settings.Layout;
        _phases = new int[
            layout?.Width is null ? Batch.Size : Batch.Chunk * Arithmetic.DivideUp(layout.Count, Batch.Chunk)];
        for (int led = 0; led < _phases.Length; led++)
        {
            (int y, int x) = layout?.Width is int width && led < layout.Count
                ? Math.DivRem(layout.Indices[led], width)
                : (0, led);
            _phases[led] = (byte)((x * StepAcross) + (y * StepDown)) << PhaseShift;
        }
    }

    public int FramePhase { get; private set; }

    private static ReadOnlySpan<byte> ReversedNibbles => [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];

    /// <summary>Gives the thresholds of some LEDs, between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> GetThresholds(ref int phases, nuint led, Vector<int> framePhase)
    {
        Vector<int> mantissa = (Vector.LoadUnsafe(ref phases, led) + framePhase) & Vector.Create(MantissaMask);
        return (Vector.AsVectorSingle(mantissa) | Vector<float>.One) - Vector<float>.One;
    }

    /// <summary>Gives the threshold of one LED.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float GetThreshold(int phase) => ((phase + FramePhase) & MantissaMask) * (1f / (MantissaMask + 1));

    /// <summary>Gets the phases from a chunk's first LED to the end of its batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int GetPhases(int first) => ref _phases[first < _phases.Length ? first : 0];

    /// <summary>In bit-reversed order, any 256 frames use each threshold once, and a half flips fastest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NextFrame()
    {
        _frame++;
        int reversed = (ReversedNibbles[_frame & 0xF] << 4) | ReversedNibbles[_frame >> 4];
        FramePhase = (reversed << PhaseShift) | _halfPhase;
    }
}
