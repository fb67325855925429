namespace Apa10x.Simulation;

/// <summary>What a decoder knows of the chip and of how the wire was observed.</summary>
internal sealed record DecoderSettings(ChipInfo Chip)
{
    public ColorOrder? Order { get; init; }

    public string? Channels { get; init; }

    /// <summary>Gets the chips and orders along a mixed chain, whose line is that of <see cref="Chip"/>.</summary>
    public IReadOnlyList<SimulatedSegment>? Segments { get; init; }

    /// <summary>Gets the windows to check. Under a name with two revisions, they hold the pulses of either.</summary>
    public OneWireTiming? Timing
    {
        get => (field ?? Chip.Timing) is { } own && Chip.FindSharedTiming(own) is not null
            ? own.Join(Chip.Sibling!.Timing!)
            : field;
        init;
    }

    public bool Invert { get; init; }

    /// <summary>Gets whether the observed line rests high: for the chip or for a level shifter, but not both.</summary>
    public bool IsLineInverted => Invert != Chip.RestsHigh;

    /// <summary>Gets the length of the strip, which a capture does not tell.</summary>
    public int? LedCount { get; init; }

    /// <summary>Gets the end frame to expect. Ones cannot be told from a white pixel otherwise.</summary>
    public EndFrame EndFrame { get; init; }

    /// <summary>Gets how far a measured time may be from the true one.</summary>
    public double ResolutionNs { get; init; }

    /// <summary>Gets whether the wire is known to have been idle, so that the first frame cannot be cut off.</summary>
    public bool StartsIdle { get; init; }
}
