namespace Apa10x.Simulation;

/// <summary>The LEDs of a <see cref="SimulatedStrip"/>, the port in front of them, and the faults to inject.</summary>
public sealed record SimulationOptions
{
    /// <summary>Gets the LEDs' colour order. By default, the chip's own.</summary>
    public ColorOrder? Order { get; init; }

    /// <inheritdoc cref="LedOptions.Channels"/>
    public string? Channels { get; init; }

    /// <summary>Gets one-wire windows to use in place of the chip's.</summary>
    public OneWireTiming? Timing { get; init; }

    /// <summary>Gets whether an inverting level shifter stands in front of a one-wire strip.</summary>
    public bool Invert { get; init; }

    /// <summary>
    /// Gets a port to imitate: its clocks, its limits, and a pause after each byte of a transfer under its minimum.
    /// Whether it pauses at other times is not known, so that takes <see cref="PauseClocksAfterEachByte"/>.
    /// By default every clock is exact and every length is allowed.
    /// </summary>
    public ISpiProfile? Port { get; init; }

    /// <summary>Gets whether the data line rests high between transfers, as it does on some boards.</summary>
    public bool IdlesHigh { get; init; }

    /// <summary>Gets for how many clocks the port pauses, with the line low, after each byte.</summary>
    public int PauseClocksAfterEachByte { get; init; }

    /// <summary>Gets the idle time around each one-wire transfer: 1 ms. With zero, only the data can latch.</summary>
    public TimeSpan TransferGap { get; init; } = TimeSpan.FromMilliseconds(1);

    /// <summary>Gets the source of the time between transfers for a WS2801, which latches on a real pause.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    /// <inheritdoc cref="DecoderSettings.Segments"/>
    internal IReadOnlyList<SimulatedSegment>? Segments { get; init; }

    /// <summary>Describes the LEDs that an encoder's options are meant for.</summary>
    internal static SimulationOptions For(LedOptions options) => new()
    {
        Order = options.Order,
        Channels = options.Channels,
        Timing = options.Timing?.Join(options.SharedTiming ?? options.Timing),
        Invert = options.Invert,
    };
}
