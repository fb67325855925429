using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>
/// Finds the largest scale at which a frame fits its budget. The scales are a fixed ladder, so the result does not
/// depend on the brightness that was asked for, and a fade holds still at the limit and does not flicker.
/// </summary>
/// <param name="learns">
/// Whether to correct each estimate by the error of the last one. That is safe only if the current never falls as the
/// scale rises; otherwise the starting point could change the result.
/// </param>
internal sealed class ScaleSearch(bool learns)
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
    private int _estimateError;

    /// <summary>Gets the scale to try, or once the search has settled, its result.</summary>
    public double Scale
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _probe == Black ? 0 : BitConverter.Int32BitsToSingle(_probe << DroppedBits);
    }

    /// <param name="tooLarge">A scale that exceeds the budget.</param>
    /// <param name="estimate">The scale that would just meet it, but for rounding.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(double tooLarge, double estimate)
    {
        (_fits, _exceeds, _stride, _estimate) = (Black, GetRung(tooLarge) + 1, 1, GetRung(estimate));

        // Start one rung too high, so that the last try is usually the result and need not be repeated.
        _probe = Math.Clamp(_estimate + _estimateError + 1, _fits, _exceeds - 1);
    }

    /// <summary>Records whether <see cref="Scale"/> fits, picks the next, and tells if the search is over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Settles(bool fits)
    {
        (_fits, _exceeds) = fits ? (_probe, _exceeds) : (_fits, _probe);
        if (_exceeds - _fits <= 1)
        {
            (_probe, _estimateError) = (_fits, learns ? _fits - _estimate : 0);
            return true;
        }

        // A galloping search: strides double until they pass the result, and then the gap is halved.
        _probe += fits ? _stride : -_stride;
        _probe = _fits < _probe && _probe < _exceeds ? _probe : (_fits + _exceeds) / 2;
        _stride *= 2;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int GetRung(double scale) =>
        Math.Max(Black, BitConverter.SingleToInt32Bits((float)scale) >> DroppedBits);
}
