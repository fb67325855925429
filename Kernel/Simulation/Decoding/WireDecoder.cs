using static System.FormattableString;

namespace Apa10x.Simulation;

/// <summary>Watches a wire as a chain of LEDs would.</summary>
internal abstract class WireDecoder(
    DecoderSettings settings, Action<DecodedFrame> onFrame, Action<int, WidePixel>? onLight)
{
    /// <summary>Covers the rounding in sums of slot times, so that a pulse at the edge of its window fits.</summary>
    protected const double RoundingNs = 1e-6;

    private readonly double _minClockPeriodNs = 1e9 / settings.Chip.MaxClockHz ?? 0;
    private int _tooFastAtBit = -2;

    /// <summary>Gets how many bits the sampling was too coarse to read for certain.</summary>
    public virtual long GuessedBits => 0;

    protected DecoderSettings Settings { get; } = settings;

    protected FrameBuilder Frame { get; } = new(settings, onFrame);

    protected Action<int, WidePixel>? OnLight { get; } = onLight;

    protected double ToleranceNs { get; } = settings.ResolutionNs + RoundingNs;

    protected double TimeNs { get; set; }

    /// <param name="settings">The chip and the observation.</param>
    /// <param name="onFrame">Called as each frame ends.</param>
    /// <param name="onLight">Called for each change of an LED, by the end of the bytes that cause it.</param>
    public static WireDecoder Create(
        DecoderSettings settings, Action<DecodedFrame> onFrame, Action<int, WidePixel>? onLight = null) =>
        settings.Chip switch
        {
            { Timing: not null } => new OneWireDecoder(settings, onFrame, onLight),
            { LatchMicroseconds: > 0 } => new PauseLatchDecoder(settings, onFrame, onLight),
            _ => new WordDecoder(settings, onFrame, onLight),
        };

    /// <summary>Lets SPI bytes pass, with no pause between them.</summary>
    public virtual void Send(ReadOnlySpan<byte> data, double bitNs)
    {
        foreach (byte value in data)
        {
            SendByte(value, bitNs);
        }
    }

    public virtual void SendByte(byte value, double bitNs)
    {
        for (int mask = 0x80; mask != 0; mask >>= 1)
        {
            SendBit((value & mask) != 0, bitNs);
        }
    }

    /// <summary>Lets one SPI bit pass. For a clocked chip, the clock rises at its end.</summary>
    public abstract void SendBit(bool isHigh, double durationNs);

    /// <summary>Lets time pass with the clock stopped and the data line at one level.</summary>
    public abstract void Wait(bool isHigh, double durationNs);

    /// <summary>Ends the capture, and reports a frame that is under way as partial.</summary>
    public abstract void Finish();

    /// <summary>Gives the violations of the frame that has not ended, as if nothing more were to come.</summary>
    public virtual IEnumerable<TimingViolation> ListOpenViolations() => Frame.ListViolations();

    /// <summary>Ends a frame of a chip on which all LEDs change at once.</summary>
    protected void Latch()
    {
        if (Frame.BitCount > 0)
        {
            if (!Frame.IsCutAtStart)
            {
                Frame.CheckFormat(TimeNs);
            }

            WidePixel[] pixels = Frame.Emit(isCutAtEnd: false).WidePixels;
            for (int led = 0; OnLight is not null && led < pixels.Length; led++)
            {
                OnLight(led, pixels[led]);
            }
        }

        Frame.IsCutAtStart = false;
    }

    protected bool IsTooFast(double periodNs) => periodNs + ToleranceNs < _minClockPeriodNs;

    /// <summary>Reports the first bit of each stretch in which the clock is too fast.</summary>
    protected void CheckClock(double periodNs)
    {
        // The first bit has no edge before it to measure from.
        if (IsTooFast(periodNs) && Frame.BitCount > 1 && Settings.Chip.MaxClockHz is int limit)
        {
            if (_tooFastAtBit != Frame.BitCount - 1)
            {
                string megahertz = Digits.Keeping(1e3 / periodNs, value => value > limit / 1e6);
                string problem = Invariant($"the clock is {megahertz} MHz, over the chip's {limit / 1e6} MHz");
                Frame.Violate(ViolationKind.Clock, TimeNs, problem);
            }

            _tooFastAtBit = Frame.BitCount;
        }
    }
}
