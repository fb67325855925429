namespace Apa10x;

/// <summary>
/// Finds the largest scale at which a frame fits its budget. The scales are a fixed ladder, so the result does not
/// depend on the brightness that was asked for, and a fade holds still at the limit and does not flicker.
/// </summary>
internal sealed class ScaleSearch
{
    /// <summary>
    /// A rung is a float with only 7 bits of mantissa, so rungs are under 0.8% apart and the same on every processor.
    /// </summary>
    private const int DroppedBits = 16;

    /// <summary>The rung of 2^-24, which counts as 0. Nothing is lit below it.</summary>
    private const int Black = (127 - 24) << (23 - DroppedBits);

    private int _fits;
    private int _exceeds;
    private int _probe;
    private int _stride;
    private int _estimate;

    /// <summary>How far rounding put the last result from its estimate. A still picture needs the same again.</summary>
    private int _correction;

    /// <summary>Gets the scale to try.</summary>
    public double Scale => _probe == Black ? 0 : BitConverter.Int32BitsToSingle(_probe << DroppedBits);

    /// <param name="tooLarge">A scale that exceeds the budget.</param>
    /// <param name="estimate">The scale that would just meet it, but for rounding.</param>
    public void Start(double tooLarge, double estimate)
    {
        (_fits, _exceeds, _stride, _estimate) = (Black, GetRung(tooLarge) + 1, 1, GetRung(estimate));

        // From above, so that the last try is usually the one that stands.
        _probe = Math.Clamp(_estimate + _correction + 1, _fits, _exceeds - 1);
    }

    /// <summary>Takes the outcome at <see cref="Scale"/>, and tells whether that is the result, or moves on.</summary>
    public bool Settles(bool fits)
    {
        (_fits, _exceeds) = fits ? (_probe, _exceeds) : (_fits, _probe);
        if (_exceeds - _fits <= 1)
        {
            bool isTried = _probe == _fits;
            (_probe, _correction) = (_fits, _fits - _estimate);
            return isTried;
        }

        // Strides double until they pass the result, and then the gap is halved.
        _probe += fits ? _stride : -_stride;
        _probe = _fits < _probe && _probe < _exceeds ? _probe : (_fits + _exceeds) / 2;
        _stride *= 2;
        return false;
    }

    private static int GetRung(double scale) =>
        Math.Max(Black, BitConverter.SingleToInt32Bits((float)scale) >> DroppedBits);
}
