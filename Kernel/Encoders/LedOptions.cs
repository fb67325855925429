namespace Apa10x;

/// <summary>
/// The settings of a <see cref="LedEncoder"/> or <see cref="LedStrip"/>. With none set, bytes pass through exactly.
/// A setting that is out of range, or that is for another kind of chip, is refused by name when the encoder is made.
/// </summary>
public sealed record LedOptions
{
    /// <summary>Gets the clock to request. By default, the best that the port has, or the chip's default.</summary>
    public int? ClockHz { get; init; }

    /// <summary>Gets the colour order on the wire. By default, the chip's own.</summary>
    public ColorOrder? Order { get; init; }

    /// <summary>Gets the places along the chain, in rising order, from which another colour order holds.</summary>
    public IReadOnlyList<OrderRun> OrderRuns { get; init; } = [];

    /// <summary>Gets the one-wire symbol length, from 3 to 8. By default the solver chooses.</summary>
    public int? Slots { get; init; }

    /// <summary>Gets one-wire windows to use in place of the chip's.</summary>
    public OneWireTiming? Timing { get; init; }

    /// <summary>Gets hand-picked one-wire symbols.</summary>
    public SymbolPair? Symbols { get; init; }

    /// <summary>Gets whether <see cref="Symbols"/> may break a window. The violation becomes a warning.</summary>
    public bool AcceptTimingViolations { get; init; }

    /// <summary>Gets the one-wire low time before and after the pixels: 300 by default, and no less than the chip's figure.</summary>
    public int? ResetMicroseconds { get; init; }

    /// <summary>Gets whether every one-wire bit is inverted, for an inverting level shifter.</summary>
    public bool Invert { get; init; }

    /// <summary>Gets the APA102 level, from 0 to 31, which is the default. With <see cref="HighDynamicRange"/>, the highest level.</summary>
    public int? Level { get; init; }

    /// <summary>Gets the APA102 end frame.</summary>
    public EndFrame EndFrame { get; init; }

    /// <summary>Gets the first value of <see cref="LedEncoder.Brightness"/>, from 0 to 1.</summary>
    public double Brightness { get; init; } = 1;

    /// <summary>Gets the exponent that turns 8-bit pixels into light, from 0.1 to 10. About 2.2 suits images.</summary>
    public double Gamma { get; init; } = 1;

    /// <summary>Gets the output that looks white on these LEDs. Each channel is scaled by its share of 255.</summary>
    public Rgb? WhiteBalance { get; init; }

    /// <summary>Gets the colour of white in kelvins, from 1,000 to 15,000. 6,500 changes nothing.</summary>
    public double? ColorTemperature { get; init; }

    /// <summary>Gets whether each APA102 pixel gets its own level, for about 13 bits of range.</summary>
    public bool HighDynamicRange { get; init; }

    /// <summary>Gets whether rounding varies from frame to frame, so that the mean keeps the fraction.</summary>
    public bool Dither { get; init; }

    /// <summary>Gets whether a four-channel chip shows the white part of an RGB pixel on its white LED.</summary>
    public bool ExtractWhite { get; init; }

    /// <summary>Gets the current that no frame may exceed.</summary>
    public PowerLimit? PowerLimit { get; init; }

    /// <summary>Gets which source pixel each LED shows. By default, they run in step.</summary>
    public PixelLayout? Layout { get; init; }
}
