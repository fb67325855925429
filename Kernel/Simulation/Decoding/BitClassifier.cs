using System.Runtime.InteropServices;

namespace Apa10x.Simulation;

/// <summary>
/// Tells a zero from a one by its high time. Under coarse sampling one measurement can suit both windows; then the
/// shortest and longest pulses on this wire decide.
/// </summary>
internal sealed class BitClassifier(OneWireTiming timing, double toleranceNs)
{
    private readonly double _gapCenterNs = ((double)timing.T0H.MaxNs + timing.T1H.MinNs) / 2;

    /// <summary>How often each length that suits both windows was read each way, for later pulses to judge.</summary>
    private readonly Dictionary<(double HighNs, bool IsOne), long> _readings = [];
    private double _shortestNs = double.MaxValue;
    private double _longestNs = double.MinValue;

    /// <summary>Gets how many bits were guessed, because their measurement suits both a zero and a one.</summary>
    public long GuessedBits => _readings
        .Where(reading => !IsBorneOut(reading.Key.HighNs, reading.Key.IsOne))
        .Sum(reading => reading.Value);

    /// <summary>One symbol measures as two neighbouring values at most, so a wider spread has both.</summary>
    private bool HasSeenBoth => _longestNs - _shortestNs > 1.5 * toleranceNs;

    private double MiddleNs => (_shortestNs + _longestNs) / 2;

    /// <summary>Measurements closer than this are the same number of samples.</summary>
    private double SameNs => toleranceNs / 4;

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

        bool isOne = HasSeenBoth ? highNs > MiddleNs : (SuitsBoth(_shortestNs) ? highNs : _shortestNs) > _gapCenterNs;
        CollectionsMarshal.GetValueRefOrAddDefault(_readings, (Math.Round(highNs / SameNs) * SameNs, isOne), out _)++;
        return isOne;
    }

    public bool SuitsBoth(double highNs) =>
        highNs - toleranceNs < timing.T0H.MaxNs && highNs + toleranceNs > timing.T1H.MinNs;

    private bool IsBorneOut(double highNs, bool isOne) =>
        HasSeenBoth && (isOne ? highNs - MiddleNs : MiddleNs - highNs) > SameNs;
}
