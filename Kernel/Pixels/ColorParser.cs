using System.Drawing;

namespace Apa10x;

/// <summary>Reads colours by name or as hex.</summary>
internal static class ColorParser
{
    /// <summary>Of two names that are equally near to a typo, these win.</summary>
    private static readonly string[] s_commonNames = ["red", "green", "blue", "white", "black", "off"];

    /// <summary>Tells whether some chip takes this as a colour.</summary>
    public static bool IsColor(string text) =>
        (FromHex(text, PixelFormat.Rgbwc) ?? FromHex(text, PixelFormat.White) ?? FromName(text)) is not null;

    /// <summary>Gives a pixel's bytes: three, and one more for each white that it names.</summary>
    public static byte[] Parse(string text, PixelFormat chipFormat)
    {
        // No colour is this long. Cutting the text keeps the search for a near miss quick, and the message short.
        const int MaxLength = 40;
        text = text.Trim();
        text = Names.Printable(text.Length > MaxLength ? $"{text[..MaxLength]}..." : text);
        return FromHex(text, chipFormat) ?? FromName(text) ?? throw new FormatException(Explain(text));
    }

    private static byte[]? FromHex(string text, PixelFormat chipFormat)
    {
        int prefix = text.StartsWith('#') ? 1 : text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? 2 : 0;
        string digits = text[prefix..];
        if (!digits.All(char.IsAsciiHexDigit))
        {
            return null;
        }

        // Three bare digits are more often one part of a decimal triple, such as 255,128,0.
        bool looksDecimal = prefix == 0 && digits.All(char.IsAsciiDigit);
        return digits.Length switch
        {
            2 when chipFormat == PixelFormat.White => Convert.FromHexString(digits + digits + digits),
            3 when !looksDecimal => Convert.FromHexString(string.Concat(digits.Select(digit => $"{digit}{digit}"))),
            6 => Convert.FromHexString(digits),
            8 when chipFormat is PixelFormat.Rgbw or PixelFormat.Rgbwc => Convert.FromHexString(digits),
            10 when chipFormat == PixelFormat.Rgbwc => Convert.FromHexString(digits),
            _ => null,
        };
    }

    private static byte[]? FromName(string text)
    {
        // The web's green is at half output, which looks like a fault next to full red and blue.
        Color color = Names.Normalize(text) switch
        {
            "green" => Color.Lime,
            "off" => Color.Black,
            string name => Color.FromName(name.Replace("grey", "gray")),
        };
        return color is { IsKnownColor: true, IsSystemColor: false, A: 255 } ? [color.R, color.G, color.B] : null;
    }

    private static string Explain(string text)
    {
        if (FromHex(text, PixelFormat.Rgbw) is not null)
        {
            return $"'{text}' has four channels, but the chip has three. Write RRGGBB.";
        }

        if (FromHex(text, PixelFormat.Rgbwc) is not null)
        {
            return $"'{text}' has five channels, but the chip has no warm and cold white. "
                + "Leave the last two digits out.";
        }

        IEnumerable<string> webNames = Enum.GetNames<KnownColor>()
            .Where(name => FromName(name) is not null)
            .Select(name => name.ToLowerInvariant());
        bool isWord = text.Length > 2 && !text.Any(char.IsDigit) && !text.TrimStart('#').All(char.IsAsciiHexDigit);
        return isWord && Names.FindNearMiss(text, [.. s_commonNames, .. webNames]) is { } nearest
            ? $"'{text}' is not a colour. Did you mean '{nearest}'?"
            : $"'{text}' is not a colour. Write a name such as red, or hex such as #F80, #FF8800 or FF8800; "
                + "commas part the pixels.";
    }
}
