using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>The clock of a chip on a port, and the bytes around its pixels.</summary>
internal sealed class FramePlan
{
    /// <summary>In the field, 160 SK9822 pixels worked at this clock and failed at twice it.</summary>
    private const int LongStripClockHz = 12_000_000;

    /// <summary>Enough requests across a range of clocks to meet every step of a Raspberry Pi's divider.</summary>
    private const int ProbesPerRange = 64;

    /// <summary>A divider that rounds down never halves a request. A clock outside these shares of it is not what was meant.</summary>
    private const double MinClockRatio = 0.5, MaxClockRatio = 1.1;

    private readonly List<string> _warnings = [];
    private readonly ChipProtocol _protocol;
    private readonly EndFrame _endFrame;
    private readonly int _minLength;
    private readonly byte _endByte;

    public FramePlan(ChipInfo chip, LedOptions options, ISpiProfile? port)
    {
        (_protocol, _endFrame) = (chip.Protocol, options.EndFrame);
        RequestedClockHz = options.ClockHz ?? chip.DefaultClockHz;
        Clock = port?.GetActualClock(RequestedClockHz) ?? new SpiClock(RequestedClockHz);
        if (options.ClockHz is int named && (Clock.Hertz > named * MaxClockRatio || Clock.Hertz < named * MinClockRatio))
        {
            _warnings.Add($"The port has no clock near {SpiClock.Format(named)}, and runs at {Clock}. Ask for one that it has; a SpiDevice keeps the ClockFrequency that it was made with.");
        }

        if (chip.Timing is null)
        {
            bool isApa102 = chip.Protocol == ChipProtocol.Apa102;
            (StartLength, BytesPerPixel) = isApa102 ? (Apa102Frame.StartLength, Apa102Frame.BytesPerPixel) : (0, chip.Channels);
            _endByte = Apa102Frame.GetEndByte(_endFrame);
            CheckClockedChip(chip, options);
            return;
        }

        var request = new OneWireRequest(options.Timing ?? chip.Timing)
        {
            Slots = options.Slots,
            Symbols = options.Symbols,
            AcceptTimingViolations = options.AcceptTimingViolations,
            ResetMicroseconds = options.ResetMicroseconds,
            Invert = options.Invert,
            PortMayPause = port?.MayPauseBetweenBytes ?? false,
        };
        Dictionary<SpiClock, int> requests = new() { [Clock] = RequestedClockHz };
        if (port is not null && options.ClockHz is null)
        {
            ProbeClocks(port, request, requests);
        }

        // A clock that was named, or is the port's only one, stands even if no pause-proof symbols fit it. That gets a warning.
        if (requests.Count == 1 && request.PortMayPause && !TimingSolver.FindBest(request.Timing, requests.Keys, request.Candidates()).Fits)
        {
            request = request with { PortMayPause = false };
        }

        OneWire = OneWirePlan.Create(request, requests.Keys);
        Clock = OneWire.Waveform.Clock;
        RequestedClockHz = requests[Clock];
        (StartLength, BytesPerPixel) = (OneWire.ResetLength, chip.Channels * OneWire.Waveform.Symbols.Slots);
        (_endByte, _minLength) = (OneWire.IdleByte, port?.MinTransferLength ?? 0);
        WarnAboutTiming(OneWire, port);
    }

    public SpiClock Clock { get; }

    public int RequestedClockHz { get; }

    public OneWirePlan? OneWire { get; }

    public int StartLength { get; }

    public int BytesPerPixel { get; }

    public IReadOnlyList<string> Warnings => _warnings.AsReadOnly();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetLength(int pixelCount)
    {
        int endLength = _protocol == ChipProtocol.Apa102 ? Apa102Frame.GetEndLength(pixelCount, _endFrame) : StartLength;
        return Math.Max(EncoderSupport.GetLength(pixelCount, BytesPerPixel, StartLength + endLength), _minLength);
    }

    /// <summary>Writes all of a frame but its pixels, and gives the place of the first pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte WriteFraming(ref byte frame, int length, int pixelCount)
    {
        int end = StartLength + (pixelCount * BytesPerPixel);
        Padding.Fill(ref frame, (uint)StartLength, _protocol == ChipProtocol.OneWire ? _endByte : byte.MinValue);
        Padding.Fill(ref Unsafe.Add(ref frame, end), (uint)(length - end), _endByte);
        return ref Unsafe.Add(ref frame, StartLength);
    }

    private static void ProbeClocks(ISpiProfile port, OneWireRequest request, Dictionary<SpiClock, int> requests)
    {
        foreach (ClockRange range in TimingSolver.FindRanges(request.Timing, request.Candidates()))
        {
            // Requests are rounded up, since most ports round them down.
            double step = (range.MaxHz - range.MinHz) / ProbesPerRange;
            foreach (double hertz in Enumerable.Range(0, ProbesPerRange + 1).Select(i => range.MinHz + (i * step)).Prepend(range.BestHz))
            {
                int requested = (int)Math.Min(Math.Ceiling(hertz), int.MaxValue);
                requests.TryAdd(port.GetActualClock(requested), requested);
            }
        }
    }

    private void CheckClockedChip(ChipInfo chip, LedOptions options)
    {
        if (Clock.Hertz > chip.MaxClockHz)
        {
            throw new TimingException(
                TimingProblem.NothingFits,
                $"{chip.Name} takes at most {SpiClock.Format(chip.MaxClockHz.Value)}, but the clock is {Clock}. Ask for a slower one.",
                nameof(options.ClockHz));
        }

        if (chip.MaxClockHz is null && Clock.Hertz > LongStripClockHz)
        {
            _warnings.Add($"At {Clock} the far end of a long strip may flicker. If it does, use {SpiClock.Format(LongStripClockHz)} or less.");
        }

        if (chip.LatchesOnZeros && options.EndFrame == EndFrame.Ones)
        {
            _warnings.Add($"{chip.Name} latches on zeros, so with an end frame of ones it lags a frame. Use the end frame of zeros.");
        }
    }

    private void WarnAboutTiming(OneWirePlan plan, ISpiProfile? port)
    {
        bool mayPause = port is { MayPauseBetweenBytes: true };
        string? cutPulses = mayPause && !plan.Waveform.Symbols.EndsBytesLow
            ? $"This port may pause between bytes, which can cut the pulses of {plan.Waveform.Symbols}. Use 4 or 8 slots."
            : null;
        string? extraPulses = mayPause && plan.Invert
            ? "This port may pause between bytes. If its line falls low in a pause, Invert makes that a pulse. Use a level shifter that does not invert."
            : null;
        _warnings.AddRange(new[] { plan.AcceptedViolationWarning, plan.ThinMarginWarning, cutPulses, extraPulses }.OfType<string>());
        _warnings.AddRange(port?.TimingWarnings ?? []);
    }
}
