namespace Apa10x;

/// <summary>What the user asked of a one-wire encoder, through the attribute or through options.</summary>
internal sealed record OneWireRequest(OneWireTiming Timing)
{
    /// <summary>Gets the preferred windows, which suit every revision of a chip that has several.</summary>
    public OneWireTiming? SharedTiming { get; init; }

    public int? Slots { get; init; }

    public SymbolPair? Symbols { get; init; }

    public bool AcceptTimingViolations { get; init; }

    public int? ResetMicroseconds { get; init; }

    public int DefaultResetMicroseconds { get; init; } = OneWirePlan.UsualResetMicroseconds;

    /// <summary>Gets whether the SPI bytes are inverted: for the chip or for a level shifter, but not both.</summary>
    public bool Invert { get; init; }

    public bool PortMayPause { get; init; }

    /// <summary>Gets whether any of the port's clocks will do, and not only the one that is asked for.</summary>
    public bool SearchesClocks { get; init; }

    /// <summary>Gets what the port makes of a requested clock.</summary>
    public Func<int, SpiClock> GetActualClock { get; init; } = hertz => new SpiClock(hertz);

    /// <summary>Gets the port's advice for a clock that is too slow, or too fast, if there is a port.</summary>
    public Func<bool, string?>? GetClockCure { get; init; }

    /// <summary>Gets the bytes of a frame before the line code, or 0 if they are not known.</summary>
    public long PackedLength { get; init; }

    public long MaxFrameLength { get; init; } = long.MaxValue;

    /// <summary>Lists the pairs among which the solver may choose.</summary>
    public IReadOnlyList<SymbolPair> Candidates()
    {
        IReadOnlyList<SymbolPair> pairs = TimingSolver.Candidates(Slots);
        if (Symbols is not null)
        {
            return pairs.Contains(Symbols)
                ? [Symbols]
                : throw Require.Refusal(
                    $"`Slots` is {Slots}, but the symbols {Symbols} have {Symbols.Slots}. Leave `Slots` out.",
                    nameof(Slots));
        }

        return PortMayPause && Slots is null ? [.. pairs.Where(pair => pair.EndsBytesLow)] : pairs;
    }

    public long GetFrameLength(SpiClock clock, SymbolPair symbols) =>
        (PackedLength * symbols.Slots) + (2L * GetResetLength(clock));

    public int GetResetLength(SpiClock clock)
    {
        // The sheets ask for more than their figure, so a reset that would equal it gets one more byte.
        long scaledByteTime = 8_000_000 * clock.Denominator;
        int microseconds = Timing.ResolveReset(ResetMicroseconds, DefaultResetMicroseconds);
        long asked = Arithmetic.DivideUp(microseconds * clock.Numerator, scaledByteTime);
        long overShortest = (Timing.MinResetMicroseconds * clock.Numerator / scaledByteTime) + 1;
        return (int)Math.Max(asked, overShortest);
    }
}
