using static System.FormattableString;

namespace Apa10x;

/// <summary>Words what could go wrong with a plan, each with its cure.</summary>
internal static class EncoderWarnings
{
    /// <summary>A divider that rounds down never halves a request. A clock outside these was not meant.</summary>
    private const double MinClockRatio = 0.5, MaxClockRatio = 1.1;

    public static IEnumerable<Warning> ForLine(ChipInfo chip, LedOptions options, LinePlan line, ISpiProfile? port)
    {
        SpiClock clock = line.Clock;
        if (options.ClockHz is int named && clock.Hertz / named is > MaxClockRatio or < MinClockRatio)
        {
            yield return new(
                Warning.OtherClock,
                $"The port has no clock near {SpiClock.Format(named)}, and runs at {clock}. "
                + "Ask for one that it has; a SpiDevice keeps the ClockFrequency that it was made with.");
        }

        IEnumerable<Warning> more = line.OneWire is { } oneWire
            ? ForOneWire(chip, options, oneWire, port)
            : ForClocked(chip, options, clock);
        foreach (Warning warning in more)
        {
            yield return warning;
        }
    }

    /// <summary>Gives those that hold on any kind of port.</summary>
    public static IEnumerable<Warning> ForChip(ChipInfo chip, LedOptions options) =>
        ForKeepAlive(chip, options).Concat(ForColors(chip, options));

    /// <summary>Gives those about the colours and the power limit.</summary>
    public static IEnumerable<Warning> ForColors(ChipInfo chip, LedOptions options)
    {
        ChannelOrder order = ChannelRules.ResolveOrder(chip, options.Order, options.Channels);
        bool showsLuminance = order.HasOnlyWhites && (options.MatchWhite || !options.ExtractWhite);
        if (order.ColorOrder is null && !showsLuminance)
        {
            yield return new(
                Warning.MissingColors,
                $"The order {order} lacks some of r, g and b, so those colours of a pixel are not shown. "
                + "Give the whites in the pixels, or check the order.");
        }

        double?[] gammas = [options.Gamma, options.RedGamma, options.GreenGamma, options.BlueGamma];
        if (chip.HasOwnGamma && Array.Exists(gammas, gamma => gamma is not (null or 1)))
        {
            yield return new(
                Warning.DoubleGamma,
                $"{chip.Name} applies a gamma curve of its own, so with `Gamma` the pixels get two, and dim colours "
                + "come out too dark. Leave `Gamma` at 1.");
        }

        if (chip.Format.Gain is { } gains && options.PowerLimit?.ListCurrents(order.HasWhite) is { } currents
            && ForCurrents(chip, gains, options.Gain ?? gains.Default, currents) is { } doubt)
        {
            yield return doubt;
        }
    }

    /// <summary>Gives the one for pulses that suit only the oldest sheet of a name.</summary>
    public static Warning ForOneRevision(ChipInfo chip, string pulses, string cure)
    {
        string revisions = chip.Sibling is { } later ? $"{chip} of {chip.Year}, but not {later}" : "only older parts";
        return new(Warning.OneRevision, $"{pulses} suits {revisions}, so later parts may show wrong colours. {cure}");
    }

    private static string DescribeSharedCure(OneWirePlan plan, ISpiProfile? port)
    {
        // A search with no limit on the length tells whether that limit was the obstacle.
        OneWireRequest request = plan.Request with { MaxFrameLength = long.MaxValue };
        Waveform best = WaveformSearch.Run(request, plan.RequestedClockHz).Waveform;
        int length = (int)Math.Min(request.GetFrameLength(best.Clock, best.Symbols), int.MaxValue);
        return best.Timing.IsShared
            ? $"A waveform for both is too long for this port. {port?.GetTransferLimitCure(length)}".TrimEnd()
            : "If they do, use 4 slots at about 3 MHz, which a port picks by itself where it can.";
    }

    private static Warning? ForCurrents(ChipInfo chip, GainRange gains, int gain, double?[] currents)
    {
        if (gains.GetMilliamps(gain) is not double driven)
        {
            return !currents.Contains(null) ? null : new(
                Warning.UnknownCurrents,
                Invariant($"No table of currents is known for the gains of {chip.Name}, so the power limit assumes ")
                + Invariant($"{chip.Power.ChannelMilliamps} mA a channel. ")
                + "Measure each channel's current at your gain, and give it with the limit.");
        }

        double lowest = currents.Min() ?? driven;
        return lowest >= Math.Floor(driven) ? null : new(
            Warning.LowCurrents,
            Invariant($"At gain {gain}, {chip.Name} drives {driven:0.#} mA a channel, but the power limit counts ")
            + Invariant($"{lowest} mA, so frames may draw more than it allows. Leave the channels' currents unset."));
    }

    private static IEnumerable<Warning> ForKeepAlive(ChipInfo chip, LedOptions options)
    {
        if (options.GetKeepAlive(chip) is { } patience)
        {
            yield return new(
                Warning.KeepAlive,
                $"{chip.Name} {chip.DescribeSilence(patience)}. Keep sending frames, even of a still picture.");
        }
    }

    private static IEnumerable<Warning> ForClocked(ChipInfo chip, LedOptions options, SpiClock clock)
    {
        if (chip.DescribeFastClock(clock) is { } doubt)
        {
            yield return new(Warning.FastClock, doubt);
        }

        if (chip.LatchesOnZeros && options.EndFrame == EndFrame.Ones)
        {
            yield return new(
                Warning.EndFrameLag,
                $"{chip.Name} latches on zeros, so with an end frame of ones it lags a frame. "
                + "Use the end frame of zeros.");
        }
    }

    private static IEnumerable<Warning> ForOneWire(
        ChipInfo chip, LedOptions options, OneWirePlan plan, ISpiProfile? port)
    {
        if (plan.AcceptedViolationWarning is { } violation)
        {
            yield return new(Warning.TimingViolation, violation);
        }
        else if (plan.ThinMarginWarning is { } margin)
        {
            yield return new(Warning.ThinMargin, margin);
        }

        // The default clock is in drivers' own code, and hand-picked symbols are meant.
        bool isChosen = plan.Request.SearchesClocks || plan.RequestedClockHz != chip.DefaultClockHz;
        if (isChosen && plan.Request is { SharedTiming: not null, Symbols: null } && !plan.Waveform.Timing.IsShared)
        {
            yield return ForOneRevision(chip, $"{plan.Waveform}", DescribeSharedCure(plan, port));
        }

        bool mayPause = port is { MayPauseBetweenBytes: true };
        if (mayPause && !plan.Waveform.Symbols.EndsBytesLow)
        {
            // Left to itself, the solver takes such symbols only where no others fit any of the port's clocks.
            string cure = options is { Slots: null, Symbols: null, ClockHz: null }
                ? "None of its clocks fits 4 or 8 slots, which survive a pause, so use another port."
                : "Use 4 or 8 slots.";
            yield return new(
                Warning.PortPauses,
                $"This port may pause between bytes, which can cut the pulses of {plan.Waveform.Symbols}. {cure}");
        }

        if (plan.Invert && chip.RestsHigh)
        {
            yield return new(
                Warning.RestsHigh,
                $"{chip.Name} rests high, but most ports rest low between frames"
                + (mayPause ? ", and this one may do so between bytes" : "")
                + ". Each frame latches before the line falls, but the chip then sees a long pulse, which may make it "
                + "flicker. An inverting level shifter, with `Invert`, keeps its line high.");
        }
        else if (plan.Invert && mayPause)
        {
            yield return new(
                Warning.PortPauses,
                "This port may pause between bytes. If its line falls low in a pause, `Invert` makes that a "
                + "pulse. Use a level shifter that does not invert.");
        }

        foreach (string warning in port?.TimingWarnings ?? [])
        {
            yield return new(Warning.PortTiming, warning);
        }
    }
}
