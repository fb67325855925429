namespace Apa10x;

/// <summary>
/// Makes the generator fill a partial class with an encoder for a chip with a clock line: <c>ClockHz</c>,
/// <c>GetEncodedLength</c>, <c>Encode</c> and <c>TryEncode</c>. A property that is left out keeps the chip's own value.
/// </summary>
/// <param name="chip">A clocked chip.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ClockedEncoderAttribute(Chip chip) : Attribute
{
    /// <summary>Gets the chip.</summary>
    public Chip Chip { get; } = chip;

    /// <summary>Gets or sets the SPI clock. It changes no byte, but is checked against the chip's highest.</summary>
    public int ClockHz { get; set; }

    /// <inheritdoc cref="OneWireEncoderAttribute.Order"/>
    public ColorOrder Order { get; set; }

    /// <inheritdoc cref="OneWireEncoderAttribute.Channels"/>
    public string? Channels { get; set; }

    /// <inheritdoc cref="OneWireEncoderAttribute.Gain"/>
    public int Gain { get; set; }

    /// <summary>Gets or sets the level of every pixel of the APA102 family, from 0 to 31. The default is 31.</summary>
    public int Level { get; set; }
}
