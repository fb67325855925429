namespace Apa10x.Simulation;

/// <summary>Measures pulses against the windows, reads each as a bit, and latches on a reset.</summary>
/// <remarks>On a line that rests high, "high" and "low" mean the pulse and the rest.</remarks>
internal sealed class OneWireDecoder : WireDecoder
{
    /// <summary>Pulses are read in batches, so that <see cref="BitClassifier"/> has seen both symbols first.</summary>
    private const int BatchSize = 4096;

    /// <summary>A lone high of this many ones' length is a line that idles high, not a frame.</summary>
    private const int IdleHighFactor = 4;

    private readonly OneWireTiming _timing;
    private readonly BitClassifier _classifier;
    private readonly bool _isInverted;
    private readonly List<(double StartNs, double HighNs, double? LowNs)> _pulses = [];
    private (double StartNs, double HighNs)? _openPulse;
    private bool _isHigh;
    private bool _isLatched;
    private double _runNs;

    public OneWireDecoder(DecoderSettings settings, Action<DecodedFrame> onFrame, Action<int, WidePixel>? onLight)
        : base(settings, onFrame, onLight)
    {
        _timing = settings.Timing ?? settings.Chip.Timing!;
        _timing.Validate();
        _classifier = new BitClassifier(_timing, ToleranceNs);
        _isLatched = settings.StartsIdle;
        _isInverted = settings.IsLineInverted;
    }

    public override long GuessedBits => _classifier.GuessedBits;

    public override void SendBit(bool isHigh, double durationNs) => Wait(isHigh, durationNs);

    public override void Wait(bool isHigh, double durationNs)
    {
        if ((isHigh != _isInverted) != _isHigh)
        {
            EndRun();
        }

        _runNs += durationNs;
        TimeNs += durationNs;
        double resetNs = (_timing.MinResetMicroseconds * 1000.0) + RoundingNs;
        if (!_isHigh && !_isLatched && _runNs + Settings.ResolutionNs > resetNs)
        {
            _isLatched = true;
            _openPulse = WasIdleHigh() ? null : _openPulse;
            ClosePulse(lowNs: null);
            ReadPulses();
            Latch();
        }
    }

    public override void Finish()
    {
        ClosePulse(lowNs: null);
        ReadPulses();
        if (Frame.BitCount > 0)
        {
            Frame.Emit(isCutAtEnd: true);
        }
    }

    public override IEnumerable<TimingViolation> ListOpenViolations()
    {
        ReadPulses();
        string rest = Settings.Chip.RestsHigh ? "high" : "low";
        string problem = $"no {rest} of over {_timing.MinResetMicroseconds} µs follows the frame";
        return Frame.BitCount == 0
            ? []
            : base.ListOpenViolations().Append(Frame.Locate(Frame.BitCount, TimeNs, ViolationKind.Reset, problem));
    }

    private bool WasIdleHigh() => Frame.BitCount == 0
        && _pulses.Count == 0
        && _openPulse is (double startNs, double highNs)
        && (MayBeCut(startNs) || highNs > (double)IdleHighFactor * _timing.T1H.MaxNs);

    /// <summary>Tells whether a pulse was already under way when the capture began.</summary>
    private bool MayBeCut(double startNs) => startNs == 0 && !Settings.StartsIdle;

    private void EndRun()
    {
        if (!_isHigh)
        {
            ClosePulse(_runNs);
            _isLatched = false;
        }
        else
        {
            _openPulse = (TimeNs - _runNs, _runNs);
        }

        _isHigh = !_isHigh;
        _runNs = 0;
    }

    private void ClosePulse(double? lowNs)
    {
        if (_openPulse is (double startNs, double highNs))
        {
            _openPulse = null;
            _classifier.Observe(highNs);
            _pulses.Add((startNs, highNs, lowNs));
            if (_pulses.Count == BatchSize)
            {
                ReadPulses();
            }
        }
    }

    private void ReadPulses()
    {
        foreach ((double startNs, double highNs, double? measuredLow) in _pulses)
        {
            bool isOne = _classifier.IsOne(highNs);
            Frame.AddBit(isOne, startNs);
            if (MayBeCut(startNs))
            {
                continue;
            }

            (ViolationKind highKind, TimingWindow high, ViolationKind lowKind, TimingWindow low) = isOne
                ? (ViolationKind.T1H, _timing.T1H, ViolationKind.T1L, _timing.T1L)
                : (ViolationKind.T0H, _timing.T0H, ViolationKind.T0L, _timing.T0L);
            Check(highKind, highNs, high, startNs);

            // The low of the last bit runs into the reset, so it has no length to check.
            if (measuredLow is double lowNs)
            {
                // Where sampling hides which symbol it was, the other one's low will do too.
                if (!_classifier.SuitsBoth(highNs) || !IsInside(lowNs, isOne ? _timing.T0L : _timing.T1L))
                {
                    Check(lowKind, lowNs, low, startNs + highNs);
                }

                Check(ViolationKind.Period, highNs + lowNs, _timing.Period, startNs);
            }
        }

        _pulses.Clear();
    }

    private bool IsInside(double measuredNs, TimingWindow window) =>
        measuredNs + ToleranceNs >= window.MinNs
        && (measuredNs - ToleranceNs <= window.MaxNs || window.MaxNs == int.MaxValue);

    private void Check(ViolationKind kind, double measuredNs, TimingWindow window, double timeNs)
    {
        if (!IsInside(measuredNs, window))
        {
            Frame.Violate(kind, timeNs, Frame.WantsDescriptions ? Describe(kind, measuredNs, window) : "");
        }
    }

    private string Describe(ViolationKind kind, double measuredNs, TimingWindow window)
    {
        string assumed = Settings.Chip.IsAssumed(kind.ToString(), window) ? " (an assumed window)" : "";
        return $"{kind} is {Digits.Against(measuredNs, window)} ns, outside {window}{assumed}";
    }
}
