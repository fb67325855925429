using System.Drawing;
using System.Runtime.InteropServices;

namespace Apa10x.Cli.Options;

/// <summary>Reads colours by name or as hex.</summary>
internal static class ColorParser
{
    public static Rgb ParseRgb(string text) => MemoryMarshal.Read<Rgb>(Parse(text, PixelFormat.Rgb));

    /// <summary>Gives a pixel's bytes: three, or four if it names a white.</summary>
    public static byte[] Parse(string text, PixelFormat chipFormat)
    {
        text = text.Trim();
        int prefix = text.StartsWith('#') ? 1 : text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? 2 : 0;
        string digits = text[prefix..];
        return (digits.All(char.IsAsciiHexDigit) ? digits.Length : 0) switch
        {
            6 => Convert.FromHexString(digits),

            // Three bare digits are more often one part of a decimal triple, such as 255,128,0.
            3 when prefix > 0 || !digits.All(char.IsAsciiDigit) => Convert.FromHexString(string.Concat(digits.Select(digit => new string(digit, 2)))),
            8 when chipFormat == PixelFormat.Rgbw => Convert.FromHexString(digits),
            8 => throw new FormatException($"'{text}' has four channels, but the chip has three. Write RRGGBB."),
            2 when chipFormat == PixelFormat.White => Convert.FromHexString(digits + digits + digits),
            _ => FromName(text),
        };
    }

    private static byte[] FromName(string text)
    {
        // The web's green is at half output, which looks like a fault next to full red and blue.
        Color color = Names.Normalize(text) switch
        {
            "green" => Color.Lime,
            "off" => Color.Black,
            string name => Color.FromName(name.Replace("grey", "gray")),
        };
        return color is { IsKnownColor: true, IsSystemColor: false, A: 255 }
            ? [color.R, color.G, color.B]
            : throw new FormatException($"'{text}' is not a colour. Write a name such as red, or hex such as #F80, #FF8800 or FF8800; commas part the pixels.");
    }
}
