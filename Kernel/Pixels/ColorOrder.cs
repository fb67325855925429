namespace Apa10x;

/// <summary>The order of the colours on the wire. White channels stay where the chip has them.</summary>
public enum ColorOrder
{
    /// <summary>Red, green, blue.</summary>
    Rgb,

    /// <summary>Red, blue, green.</summary>
    Rbg,

    /// <summary>Green, red, blue.</summary>
    Grb,

    /// <summary>Green, blue, red.</summary>
    Gbr,

    /// <summary>Blue, red, green.</summary>
    Brg,

    /// <summary>Blue, green, red.</summary>
    Bgr,
}
