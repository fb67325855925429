namespace Apa10x;

/// <summary>Gives each LED its rounding threshold in each frame, in 256ths of a step: the sum of its own phase and the frame's.</summary>
internal sealed class DitherPattern
{
    /// <summary>Puts an LED over a quarter of a cycle from the next, and from those 8, 16 and 32 further on: its neighbours in common panels.</summary>
    private const int StepAcross = 107;

    /// <summary>Does the same for the rows of a matrix of any width, and differs enough from the step across to draw no diagonals.</summary>
    private const int StepDown = 181;

    private readonly int[] _phases;
    private byte _frame;

    public DitherPattern(PixelLayout? layout)
    {
        // Along a chain the phases repeat after one batch. A matrix has whole batches of them, so that no vector load passes the end.
        _phases = new int[LightPlanes.Capacity * (layout?.Width is null ? 1 : Arithmetic.DivideUp(layout.Count, LightPlanes.Capacity))];
        for (int led = 0; led < _phases.Length; led++)
        {
            (int y, int x) = layout?.Width is int width && led < layout.Count ? Math.DivRem(layout.Indices[led], width) : (0, led);
            _phases[led] = (byte)((x * StepAcross) + (y * StepDown));
        }
    }

    public int FramePhase { get; private set; }

    /// <summary>Gets the phases of the batch that starts at an LED.</summary>
    public ref int GetPhases(int first) => ref _phases[first % _phases.Length];

    /// <summary>In bit-reversed order, any 256 frames use each threshold once, and the largest fraction flips fastest.</summary>
    public void NextFrame()
    {
        _frame++;
        FramePhase = 0;
        for (int bit = 0; bit < 8; bit++)
        {
            FramePhase |= ((_frame >> bit) & 1) << (7 - bit);
        }
    }
}
