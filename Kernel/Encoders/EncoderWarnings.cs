namespace Apa10x;

/// <summary>Words what could go wrong with a plan, each with its cure.</summary>
internal static class EncoderWarnings
{
    /// <summary>In the field, 160 SK9822 pixels worked at this clock and failed at twice it.</summary>
    private const int LongStripClockHz = 12_000_000;

    /// <summary>A divider that rounds down never halves a request. A clock outside these was not meant.</summary>
    private const double MinClockRatio = 0.5, MaxClockRatio = 1.1;

    public static IEnumerable<string> ForLine(ChipInfo chip, LedOptions options, LinePlan line, ISpiProfile? port)
    {
        SpiClock clock = line.Clock;
        if (options.ClockHz is int named && clock.Hertz / named is > MaxClockRatio or < MinClockRatio)
        {
            yield return $"The port has no clock near {SpiClock.Format(named)}, and runs at {clock}. "
                + "Ask for one that it has; a SpiDevice keeps the ClockFrequency that it was made with.";
        }

        IEnumerable<string> more = line.OneWire is { } oneWire
            ? ForOneWire(chip, options, oneWire, port)
            : ForClocked(chip, options, clock);
        foreach (string warning in more)
        {
            yield return warning;
        }
    }

    /// <summary>Gives those that hold on any kind of port.</summary>
    public static IEnumerable<string> ForChip(ChipInfo chip, ChannelOrder order)
    {
        if (chip.KeepAlive is { } patience)
        {
            yield return $"{chip.Name} starts a demo after {patience.TotalMilliseconds:0} ms without a frame. "
                + "Keep sending frames, even of a still picture.";
        }

        foreach (string warning in ForOrder(order))
        {
            yield return warning;
        }
    }

    public static IEnumerable<string> ForOrder(ChannelOrder order)
    {
        if (order.ColorOrder is null)
        {
            yield return $"The order {order} lacks some of r, g and b, so those colours of a pixel are not shown. "
                + "Give the whites in the pixels, or check the order.";
        }
    }

    private static IEnumerable<string> ForClocked(ChipInfo chip, LedOptions options, SpiClock clock)
    {
        if (chip.MaxClockHz is null && clock.Hertz > LongStripClockHz)
        {
            yield return $"At {clock} the far end of a long strip may flicker. "
                + $"If it does, use {SpiClock.Format(LongStripClockHz)} or less.";
        }

        if (chip.LatchesOnZeros && options.EndFrame == EndFrame.Ones)
        {
            yield return $"{chip.Name} latches on zeros, so with an end frame of ones it lags a frame. "
                + "Use the end frame of zeros.";
        }
    }

    private static IEnumerable<string> ForOneWire(
        ChipInfo chip, LedOptions options, OneWirePlan plan, ISpiProfile? port)
    {
        if ((plan.AcceptedViolationWarning ?? plan.ThinMarginWarning) is { } margin)
        {
            yield return margin;
        }

        bool mayPause = port is { MayPauseBetweenBytes: true };
        if (mayPause && !plan.Waveform.Symbols.EndsBytesLow)
        {
            // Left to itself, the solver takes such symbols only where no others fit any of the port's clocks.
            string cure = options is { Slots: null, Symbols: null, ClockHz: null }
                ? "None of its clocks fits 4 or 8 slots, which survive a pause, so use another port."
                : "Use 4 or 8 slots.";
            yield return $"This port may pause between bytes, which can cut the pulses of {plan.Waveform.Symbols}. "
                + cure;
        }

        if (plan.Invert && chip.RestsHigh)
        {
            yield return $"{chip.Name} rests high, but most ports rest low between frames"
                + (mayPause ? ", and this one may do so between bytes" : "")
                + ". Each frame latches before the line falls, but the chip then sees a long pulse, which may make it "
                + "flicker. An inverting level shifter, with Invert, keeps its line high.";
        }
        else if (plan.Invert && mayPause)
        {
            yield return "This port may pause between bytes. If its line falls low in a pause, Invert makes that a "
                + "pulse. Use a level shifter that does not invert.";
        }

        foreach (string warning in port?.TimingWarnings ?? [])
        {
            yield return warning;
        }
    }
}
