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

    /// <summary>WS2814: four channels, white first.</summary>
    Ws2814,

    /// <summary>WS2816B and WS2816C: 16 bits a channel.</summary>
    Ws2816,

    /// <summary>WS2805: five channels, with a warm and a cold white.</summary>
    Ws2805,

    /// <summary>FW1906: six channels, with a warm and a cold white and one unused.</summary>
    Fw1906,

    /// <summary>UCS1903 at 800 kHz.</summary>
    Ucs1903,

    /// <summary>UCS1903 at 400 kHz.</summary>
    [SuppressMessage("Naming", "CA1707", Justification = "The underscore parts two numbers.")]
    Ucs1903_400k,

    /// <summary>UCS2904: four channels.</summary>
    Ucs2904,

    /// <summary>UCS8903: 16 bits a channel.</summary>
    Ucs8903,

    /// <summary>UCS8904: four channels of 16 bits.</summary>
    Ucs8904,

    /// <summary>SM16703.</summary>
    Sm16703,

    /// <summary>SM16825: five channels of 16 bits, and a trailer of current gains.</summary>
    Sm16825,

    /// <summary>TM1809 and TM1804.</summary>
    Tm1809,

    /// <summary>TM1814: four channels and a header of current gains. It rests high, and needs refreshing.</summary>
    Tm1814,

    /// <summary>TM1829: its line rests high.</summary>
    Tm1829,

    /// <summary>TM1914: a header with its mode. Its line rests high.</summary>
    Tm1914,

    /// <summary>HD108: clock and data, with 16 bits and a current gain for each channel.</summary>
    Hd108,

    /// <summary>LPD6803: clock and data, with 5 bits a channel.</summary>
    Lpd6803,

    /// <summary>LPD8806: clock and data, with 7 bits a channel.</summary>
    Lpd8806,

    /// <summary>P9813: clock and data, with check bits.</summary>
    P9813,
}
