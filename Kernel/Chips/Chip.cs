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

    /// <summary>TM1914: a header with its mode. It rests high, and needs refreshing.</summary>
    Tm1914,

    /// <summary>HD108: clock and data, with 16 bits and a current gain for each channel.</summary>
    Hd108,

    /// <summary>LPD6803: clock and data, with 5 bits a channel.</summary>
    Lpd6803,

    /// <summary>LPD8806: clock and data, with 7 bits a channel.</summary>
    Lpd8806,

    /// <summary>P9813: clock and data, with check bits.</summary>
    P9813,

    /// <summary>APA107: the APA102's frame.</summary>
    Apa107,

    /// <summary>APA109: one wire, with a fourth, white channel.</summary>
    Apa109,

    /// <summary>GS8206: it needs refreshing.</summary>
    Gs8206,

    /// <summary>GS8208, CS8812 and LC8808B: they need refreshing.</summary>
    Gs8208,

    /// <summary>SK6805, by its sheet of 2016.</summary>
    Sk6805,

    /// <summary>SK6813 for 5 V.</summary>
    Sk6813,

    /// <summary>SM16704: four channels.</summary>
    Sm16704,

    /// <summary>TM1803: 400 kHz.</summary>
    Tm1803,

    /// <summary>TM1812: four RGB pixels a chip.</summary>
    Tm1812,

    /// <summary>TM1815B: a TM1814 at 400 kHz.</summary>
    Tm1815b,

    /// <summary>TM1934: it needs refreshing. Unlike the TM1914, it rests low and takes no header.</summary>
    Tm1934,

    /// <summary>UCS2903.</summary>
    Ucs2903,

    /// <summary>UCS7604 with four channels of 8 bits, and a header of current gains.</summary>
    Ucs7604,

    /// <summary>WS2818 and WS2818A.</summary>
    Ws2818,

    /// <summary>WS2813B and WS2813A-V7, by their sheets from 2025 on.</summary>
    Ws2813b,

    /// <summary>WS2815B-V1, by its sheets from 2023 on.</summary>
    Ws2815bV1,

    /// <summary>WS2818B.</summary>
    Ws2818b,

    /// <summary>SK6812 RGBW, by its sheet of 2025.</summary>
    Sk6812Rgbw2025,

    /// <summary>SK6805, by its sheets of 2025.</summary>
    [SuppressMessage("Naming", "CA1707", Justification = "The underscore parts two numbers.")]
    Sk6805_2025,
}
