namespace Apa10x;

/// <summary>How a chip takes its data.</summary>
public enum ChipProtocol
{
    /// <summary>One wire: the width of a pulse is the bit, and a long low latches the frame.</summary>
    OneWire,

    /// <summary>Clock and data: a start frame, a level and three colours for each pixel, and an end frame.</summary>
    Apa102,

    /// <summary>Clock and data: three colours for each pixel, latched by a pause of the clock.</summary>
    Ws2801,

    /// <summary>Clock and data: a start frame, pixels in a format of the chip's own, and an end frame.</summary>
    Clocked,
}
