using System.Buffers.Binary;
using System.Numerics;

namespace Apa10x.Simulation;

/// <summary>Measures pulses against the windows, reads each as a bit, and latches on a reset.</summary>
/// <remarks>On a line that rests high, "high" and "low" mean the pulse and the rest.</remarks>
internal sealed class OneWireDecoder : WireDecoder
{
    /// <summary>Pulses are read in batches, so that <see cref="BitClassifier"/> has seen both symbols first.</summary>
    private const int BatchSize = 4096;

    /// <summary>A lone high of this many ones' length is a line that idles high, not a frame.</summary>
    private const int IdleHighFactor = 4;

    /// <summary>A pulse of up to so many SPI bits, high and low together, is remembered once it has passed.</summary>
    private const int MaxKnownBits = 8;

    private readonly OneWireTiming _timing;
    private readonly double _resetNs;
    private readonly BitClassifier _classifier;
    private readonly bool _isInverted;
    private readonly List<(double StartNs, double HighNs, double? LowNs)> _pulses = [];

    /// <summary>
    /// The pulses that fit every window at <see cref="_knownBitNs"/>. The index is the line from a pulse's start on.
    /// </summary>
    private KnownPulse[] _known = [];
    private double _knownBitNs;
    private (double StartNs, double HighNs)? _openPulse;
    private bool _isHigh;
    private bool _isLatched;
    private double _runNs;

    public OneWireDecoder(DecoderSettings settings, Action<DecodedFrame> onFrame, Action<int, WidePixel>? onLight)
        : base(settings, onFrame, onLight)
    {
        _timing = settings.Timing ?? settings.Chip.Timing!;
        _timing.Validate();
        _resetNs = (_timing.MinResetMicroseconds * 1000.0) + RoundingNs;
        _classifier = new BitClassifier(_timing, ToleranceNs);
        _isLatched = settings.StartsIdle;
        _isInverted = settings.IsLineInverted;
    }

    public override long GuessedBits => _classifier.GuessedBits;

    public override void Send(ReadOnlySpan<byte> data, double bitNs)
    {
        if (bitNs != _knownBitNs)
        {
            (_known, _knownBitNs) = (new KnownPulse[2 << MaxKnownBits], bitNs);
        }

        for (long bit = 0; bit < 8L * data.Length; bit++)
        {
            bool isHigh = (data[(int)(bit >> 3)] & (0x80 >> (int)(bit & 7))) != 0;
            if (!_isHigh && isHigh != _isInverted)
            {
                EndRun();
                ReadPulses();
                bit = ReadShortPulses(data, bit);
            }

            Wait(isHigh, bitNs);
        }
    }

    public override void SendBit(bool isHigh, double durationNs) => Wait(isHigh, durationNs);

    public override void Wait(bool isHigh, double durationNs)
    {
        if ((isHigh != _isInverted) != _isHigh)
        {
            EndRun();
        }

        _runNs += durationNs;
        TimeNs += durationNs;
        if (!_isHigh && !_isLatched && _runNs + Settings.ResolutionNs > _resetNs)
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

    /// <summary>
    /// Reads whole pulses from a rising edge on, and gives the edge at which it stopped. A frame has thousands of
    /// pulses but only two kinds, so one that has passed its checks is not measured again.
    /// </summary>
    private long ReadShortPulses(ReadOnlySpan<byte> data, long bit)
    {
        // After the shift to a bit, at least 57 of the 64 that were loaded are left.
        const int PulsesPerLoad = 7;
        KnownPulse[] known = _known;
        while ((bit >> 3) + sizeof(ulong) <= data.Length)
        {
            ulong loaded = BinaryPrimitives.ReadUInt64BigEndian(data[(int)(bit >> 3)..]);
            ulong line = (_isInverted ? ~loaded : loaded) << (int)(bit & 7);
            (uint values, int count, int bits) = (0, 0, 0);
            while (count < PulsesPerLoad && known[line >> (63 - MaxKnownBits)] is { Bits: > 0 } pulse)
            {
                (values, count, bits) = ((2 * values) + pulse.Value, count + 1, bits + pulse.Bits);
                line <<= pulse.Bits;
            }

            if (count > 0)
            {
                Frame.AddBits(values, count, TimeNs);
            }
            else if ((bits = ReadNewPulse(line)) == 0)
            {
                break;
            }

            bit += bits;
            TimeNs += bits * _knownBitNs;
        }

        return bit;
    }

    /// <summary>Measures the pulse at the top of some SPI bits, and gives its length. A long one is left: 0.</summary>
    private int ReadNewPulse(ulong line)
    {
        int high = BitOperations.LeadingZeroCount(~line);
        int low = BitOperations.LeadingZeroCount(line << high);
        (double highNs, double lowNs) = (high * _knownBitNs, low * _knownBitNs);
        if (high + low > MaxKnownBits || lowNs + Settings.ResolutionNs > _resetNs)
        {
            return 0;
        }

        long violations = Frame.ViolationCount;
        _classifier.Observe(highNs);
        bool isOne = ReadPulse(TimeNs, highNs, lowNs);
        if (Frame.ViolationCount == violations && !MayBeCut(TimeNs) && !_classifier.SuitsBoth(highNs))
        {
            _known[line >> (63 - MaxKnownBits)] = new((byte)(high + low), isOne ? (byte)1 : (byte)0);
        }

        return high + low;
    }

    private void ReadPulses()
    {
        foreach ((double startNs, double highNs, double? lowNs) in _pulses)
        {
            ReadPulse(startNs, highNs, lowNs);
        }

        _pulses.Clear();
    }

    /// <summary>Adds a pulse's bit to the frame, checks its times, and tells whether it is a one.</summary>
    private bool ReadPulse(double startNs, double highNs, double? measuredLow)
    {
        bool isOne = _classifier.IsOne(highNs);
        Frame.AddBits(isOne ? 1u : 0, count: 1, startNs);
        if (MayBeCut(startNs))
        {
            return isOne;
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

        return isOne;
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

    /// <param name="Bits">Its length in SPI bits, or 0 if no such pulse has passed.</param>
    /// <param name="Value">The data bit that it stands for.</param>
    private readonly record struct KnownPulse(byte Bits, byte Value);
}
