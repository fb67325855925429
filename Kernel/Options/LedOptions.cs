namespace Apa10x;

/// <summary>
/// The settings of a <see cref="LedEncoder"/> or <see cref="LedStrip"/>. With none set, bytes pass through exactly.
/// A setting that is out of range, or for another kind of chip, is refused by name when the encoder is made.
/// Later changes do not affect that encoder.
/// </summary>
public sealed record LedOptions
{
    /// <summary>
    /// Gets or sets the clock to request. By default, the best that the port has, or the chip's default.
    /// </summary>
    public int? ClockHz { get; set; }

    /// <summary>Gets or sets the colour order on the wire. By default, the chip's own.</summary>
    public ColorOrder? Order { get; set; }

    /// <summary>
    /// Gets or sets the order of all channels on the wire, such as <c>"wrgb"</c>, in place of <see cref="Order"/>. The
    /// letters are r, g, b, w (the warm or only white), c (cold white) and x (unused). The three colours alone keep the
    /// whites where the chip has them.
    /// </summary>
    public string? Channels { get; set; }

    /// <summary>
    /// Gets or sets the places along the chain, in rising order, from which another colour order holds.
    /// </summary>
    /// <remarks>The list is copied, so that no encoder sees a later change to it.</remarks>
    public IReadOnlyList<OrderRun> OrderRuns { get; set => field = value?.ToArray()!; } = [];

    /// <summary>Gets or sets the one-wire symbol length, from 3 to 8. By default the solver chooses.</summary>
    public int? Slots { get; set; }

    /// <summary>Gets or sets one-wire windows to use in place of the chip's.</summary>
    public OneWireTiming? Timing { get; set; }

    /// <summary>Gets or sets hand-picked one-wire symbols.</summary>
    public SymbolPair? Symbols { get; set; }

    /// <summary>
    /// Gets or sets whether <see cref="Symbols"/> may break a window, and whether a port that is known to garble
    /// one-wire LEDs is used regardless. Each refusal becomes a warning.
    /// </summary>
    public bool AcceptTimingViolations { get; set; }

    /// <summary>
    /// Gets or sets the one-wire rest before and after the pixels. It is 300 by default, or longer where the chip needs
    /// that, and no less than the chip's figure.
    /// </summary>
    public int? ResetMicroseconds { get; set; }

    /// <summary>Gets or sets whether every one-wire bit is inverted, for an inverting level shifter.</summary>
    public bool Invert { get; set; }

    /// <summary>
    /// Gets or sets how long the chip keeps its pixels without a frame, or 0 for ever, in place of
    /// <see cref="ChipInfo.KeepAlive"/>. A driver must send frames more often.
    /// </summary>
    public int? KeepAliveMilliseconds { get; set; }

    /// <summary>
    /// Gets or sets the APA102 level, from 0 to the default of 31. With <see cref="HighDynamicRange"/>, the highest
    /// level.
    /// </summary>
    public int? Level { get; set; }

    /// <summary>
    /// Gets or sets the current gain of every channel, on a chip that has one. The default is low, since a high gain
    /// can overdrive a strip's LEDs. <c>apa10x chips</c> lists each chip's range.
    /// </summary>
    public int? Gain { get; set; }

    /// <summary>Gets or sets the APA102 end frame.</summary>
    public EndFrame EndFrame { get; set; }

    /// <summary>Gets or sets the first value of <see cref="LedEncoder.Brightness"/>, from 0 to 1.</summary>
    public double Brightness { get; set; } = 1;

    /// <summary>
    /// Gets or sets the exponent that turns 8-bit pixels into light, from 0.1 to 10. About 2.2 suits images.
    /// </summary>
    public double Gamma { get; set; } = 1;

    /// <summary>Gets or sets red's own gamma, in place of <see cref="Gamma"/>. White LEDs always follow that.</summary>
    public double? RedGamma { get; set; }

    /// <summary>Gets or sets green's own gamma, in place of <see cref="Gamma"/>.</summary>
    public double? GreenGamma { get; set; }

    /// <summary>Gets or sets blue's own gamma, in place of <see cref="Gamma"/>.</summary>
    public double? BlueGamma { get; set; }

    /// <summary>
    /// Gets or sets the output that looks white on these LEDs. Each channel is scaled by its share of 255.
    /// </summary>
    public Rgb? WhiteBalance { get; set; }

    /// <summary>
    /// Gets or sets the share of its output that a white LED gets, from 0 to the default of 1, for one that outshines
    /// the colours.
    /// </summary>
    public double? WhiteStrength { get; set; }

    /// <summary>
    /// Gets or sets the colour of white in kelvins, from 1,000 to 15,000. The default of 6,500 changes no colour. On a
    /// chip with two whites, it also splits a single white between them.
    /// </summary>
    public double? ColorTemperature { get; set; }

    /// <summary>
    /// Gets or sets the white LED's own colour in kelvins, from 2,000 to 15,000, for <see cref="ExtractWhite"/>. By
    /// default it counts as 6,500. On a chip with two whites it is the warm one's, by default 2,700.
    /// </summary>
    public double? WhiteTemperature { get; set; }

    /// <summary>Gets or sets the cold white LED's own colour in kelvins. The default is 6,500.</summary>
    public double? ColdWhiteTemperature { get; set; }

    /// <summary>Gets or sets whether each APA102 pixel gets its own level, for about 13 bits of range.</summary>
    public bool HighDynamicRange { get; set; }

    /// <summary>
    /// Gets or sets whether rounding varies from frame to frame, so that the mean keeps the fraction.
    /// </summary>
    public bool Dither { get; set; }

    /// <summary>
    /// Gets or sets whether the white part of an RGB pixel is shown on the white LEDs. A pixel with its own white keeps
    /// that.
    /// </summary>
    public bool ExtractWhite { get; set; }

    /// <summary>
    /// Gets or sets whether each pixel's extracted white is the mix of warm and cold that leaves least for the colours.
    /// It turns <see cref="ExtractWhite"/> on.
    /// </summary>
    public bool MatchWhite { get; set; }

    /// <summary>Gets or sets the current that no frame may exceed.</summary>
    public PowerLimit? PowerLimit { get; set; }

    /// <summary>Gets or sets which source pixel each LED shows. By default, they run in step.</summary>
    public PixelLayout? Layout { get; set; }

    /// <summary>Gets the windows that suit every revision of the chips in a mixed chain.</summary>
    internal OneWireTiming? SharedTiming { get; init; }

    internal TimeSpan? GetKeepAlive(ChipInfo chip) => KeepAliveMilliseconds switch
    {
        null => chip.KeepAlive,
        0 => null,
        int milliseconds => TimeSpan.FromMilliseconds(milliseconds),
    };
}
