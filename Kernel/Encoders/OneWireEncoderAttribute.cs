namespace Apa10x;

/// <summary>
/// Makes the generator fill a partial class with an encoder for a one-wire chip: <c>ClockHz</c>, <c>GetEncodedLength</c>,
/// <c>Encode</c>, <c>TryEncode</c> and <c>Expand</c>. A property that is left out keeps the chip's own value.
/// </summary>
/// <param name="chip">A one-wire chip.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class OneWireEncoderAttribute(Chip chip) : Attribute
{
    /// <summary>Gets the chip.</summary>
    public Chip Chip { get; } = chip;

    /// <summary>Gets or sets the SPI clock that the hardware really produces.</summary>
    public int ClockHz { get; set; }

    /// <summary>Gets or sets the colour order on the wire.</summary>
    public ColorOrder Order { get; set; }

    /// <summary>Gets or sets the symbol length, from 3 to 8. By default the solver chooses.</summary>
    public int Slots { get; set; }

    /// <summary>Gets or sets a hand-picked zero, such as <c>"1000"</c>. Set <see cref="One"/> too.</summary>
    public string? Zero { get; set; }

    /// <summary>Gets or sets a hand-picked one, such as <c>"1110"</c>. Set <see cref="Zero"/> too.</summary>
    public string? One { get; set; }

    /// <summary>Gets or sets whether hand-picked symbols may break a window.</summary>
    public bool AcceptTimingViolations { get; set; }

    /// <summary>Gets or sets the low time before and after the pixels. The default is 300.</summary>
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
