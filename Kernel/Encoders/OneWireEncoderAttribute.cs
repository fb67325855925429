namespace Apa10x;

/// <summary>
/// Makes the generator fill a partial class with an encoder for a one-wire chip: <c>ClockHz</c>,
/// <c>GetEncodedLength</c>, <c>Encode</c>, <c>TryEncode</c> and <c>Expand</c>. A property that is left out keeps the
/// chip's own value.
/// </summary>
/// <param name="chip">A one-wire chip.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class OneWireEncoderAttribute(Chip chip) : Attribute
{
    /// <summary>Gets the chip.</summary>
    public Chip Chip { get; } = chip;

    /// <summary>Gets or sets the SPI clock that the hardware really produces.</summary>
    public int ClockHz { get; set; }

    /// <summary>Gets or sets the order of the colours on the wire. Whites stay where the chip has them.</summary>
    public ColorOrder Order { get; set; }

    /// <summary>
    /// Gets or sets the order of all channels, such as <c>"wrgb"</c>, in place of <see cref="Order"/>: r, g, b, w (the
    /// warm or only white), c (cold white) and x (unused). The pixel type has a value for each that is named.
    /// </summary>
    public string? Channels { get; set; }

    /// <summary>Gets or sets the current gain of every channel, for a chip that has one. The default is low.</summary>
    public int Gain { get; set; }

    /// <summary>Gets or sets the symbol length, from 3 to 8. By default the solver chooses.</summary>
    public int Slots { get; set; }

    /// <summary>Gets or sets a hand-picked zero, such as <c>"1000"</c>. Set <see cref="One"/> too.</summary>
    public string? Zero { get; set; }

    /// <summary>Gets or sets a hand-picked one, such as <c>"1110"</c>. Set <see cref="Zero"/> too.</summary>
    public string? One { get; set; }

    /// <summary>Gets or sets whether hand-picked symbols may break a window.</summary>
    public bool AcceptTimingViolations { get; set; }

    /// <summary>Gets or sets the rest before and after the pixels: by default 300, or more if the chip asks.</summary>
    public int ResetMicroseconds { get; set; }

    /// <summary>Gets or sets whether every bit is inverted, for an inverting level shifter.</summary>
    public bool Invert { get; set; }

    /// <summary>Gets or sets the shortest high time of a zero.</summary>
    public int T0HMinNs { get; set; }

    /// <summary>Gets or sets the longest high time of a zero.</summary>
    public int T0HMaxNs { get; set; }

    /// <summary>Gets or sets the shortest high time of a one.</summary>
    public int T1HMinNs { get; set; }

    /// <summary>Gets or sets the longest high time of a one.</summary>
    public int T1HMaxNs { get; set; }

    /// <summary>Gets or sets the shortest low time of a zero.</summary>
    public int T0LMinNs { get; set; }

    /// <summary>Gets or sets the longest low time of a zero.</summary>
    public int T0LMaxNs { get; set; }

    /// <summary>Gets or sets the shortest low time of a one.</summary>
    public int T1LMinNs { get; set; }

    /// <summary>Gets or sets the longest low time of a one.</summary>
    public int T1LMaxNs { get; set; }

    /// <summary>Gets or sets the shortest time of a whole bit.</summary>
    public int PeriodMinNs { get; set; }

    /// <summary>Gets or sets the longest time of a whole bit.</summary>
    public int PeriodMaxNs { get; set; }

    /// <summary>Gets or sets the low time beyond which the chip latches.</summary>
    public int MinResetMicroseconds { get; set; }
}
