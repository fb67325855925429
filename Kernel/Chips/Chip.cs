using System.Diagnostics.CodeAnalysis;

namespace Apa10x;

/// <summary>An LED chip. <see cref="ChipInfo"/> has the facts about each.</summary>
public enum Chip
{
    /// <summary>APA104: one wire, RGB.</summary>
    Apa104,

    /// <summary>APA102: clock and data, with a 5-bit level for each pixel.</summary>
    Apa102,

    /// <summary>The white APA104: one level a pixel, sent on all three channels.</summary>
    Apa104White,

    /// <summary>APA106 and PL9823, and the APA104 parts that are sold with this slower timing.</summary>
    Apa106,

    /// <summary>WS2811 at 800 kHz.</summary>
    Ws2811,

    /// <summary>WS2811 at 400 kHz.</summary>
    [SuppressMessage("Naming", "CA1707", Justification = "The underscore parts two numbers.")]
    Ws2811_400k,

    /// <summary>The first WS2812.</summary>
    Ws2812,

    /// <summary>WS2812B.</summary>
    Ws2812b,

    /// <summary>WS2812B version 5.</summary>
    Ws2812bV5,

    /// <summary>WS2813.</summary>
    Ws2813,

    /// <summary>WS2815.</summary>
    Ws2815,

    /// <summary>SK6812 with three channels.</summary>
    Sk6812,

    /// <summary>SK6812 with a fourth, white channel.</summary>
    Sk6812Rgbw,

    /// <summary>SK9822: an APA102 that shows new data only after 32 zero bits.</summary>
    Sk9822,

    /// <summary>HD107S: an APA102 for clocks up to 30 MHz.</summary>
    Hd107s,

    /// <summary>WS2801: clock and data, latched by a pause.</summary>
    Ws2801,
}
