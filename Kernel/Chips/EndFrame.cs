namespace Apa10x;

/// <summary>
/// What follows the pixels of an APA102 frame. Each LED delays the data by half a clock, so n pixels need n/2 more.
/// </summary>
public enum EndFrame
{
    /// <summary>4 + ceil(n/16) zero bytes. Right for APA102, SK9822 and HD107S.</summary>
    Zeros,

    /// <summary>
    /// max(4, ceil(n/16)) bytes of FF: the datasheet's frame for up to 64 pixels. It is also a white pixel, so it
    /// lights the next LED of a longer strip.
    /// </summary>
    Ones,
}
