namespace Apa10x.Simulation;

/// <summary>
/// Tells a zero from a one by its high time. Under coarse sampling one measurement can suit both windows; then the
/// shortest and longest pulses on this wire decide.
/// </summary>
internal sealed class BitClassifier(OneWireTiming timing, double toleranceNs)
{
    private readonly double _gapCenterNs = ((double)timing.T0H.MaxNs + timing.T1H.MinNs) / 2;
    private double _shortestNs = double.MaxValue;
    private double _longestNs = double.MinValue;

    public void Observe(double highNs)
    {
        if (highNs + toleranceNs >= timing.T0H.MinNs && highNs - toleranceNs <= timing.T1H.MaxNs)
        {
            _shortestNs = Math.Min(_shortestNs, highNs);
            _longestNs = Math.Max(_longestNs, highNs);
        }
    }

    public bool IsOne(double highNs)
    {
        if (!SuitsBoth(highNs))
        {
            return highNs > _gapCenterNs;
        }

        // One symbol measures as two neighbouring values at most, so a wider spread means that both have been seen.
        if (_longestNs - _shortestNs > 1.5 * toleranceNs)
        {
            return highNs > (_shortestNs + _longestNs) / 2;
        }

        return (SuitsBoth(_shortestNs) ? highNs : _shortestNs) > _gapCenterNs;
    }

    private bool SuitsBoth(double highNs) => highNs - toleranceNs < timing.T0H.MaxNs && highNs + toleranceNs > timing.T1H.MinNs;
}
