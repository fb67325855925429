namespace Apa10x;

/// <summary>What the user asked of a one-wire encoder, through the attribute or through options.</summary>
internal sealed record OneWireRequest(OneWireTiming Timing)
{
    public int? Slots { get; init; }

    public SymbolPair? Symbols { get; init; }

    public bool AcceptTimingViolations { get; init; }

    public int? ResetMicroseconds { get; init; }

    public int DefaultResetMicroseconds { get; init; } = OneWirePlan.UsualResetMicroseconds;

    /// <summary>Gets whether the SPI bytes are inverted: for the chip or for a level shifter, but not both.</summary>
    public bool Invert { get; init; }

    public bool PortMayPause { get; init; }

    /// <summary>Gets what the port makes of a requested clock, so that a refusal names clocks that it has.</summary>
    public Func<int, SpiClock>? GetActualClock { get; init; }

    /// <summary>Lists the pairs among which the solver may choose.</summary>
    public IReadOnlyList<SymbolPair> Candidates()
    {
        IReadOnlyList<SymbolPair> pairs = TimingSolver.Candidates(Slots);
        if (Symbols is not null)
        {
            return pairs.Contains(Symbols)
                ? [Symbols]
                : throw new ArgumentException(
                    $"Slots is {Slots}, but the symbols {Symbols} have {Symbols.Slots}. Leave Slots out.",
                    nameof(Slots));
        }

        return PortMayPause && Slots is null ? [.. pairs.Where(pair => pair.EndsBytesLow)] : pairs;
    }
}
