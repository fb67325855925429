namespace Apa10x;

/// <summary>Which pixel formats a chip can show, and refuses the others.</summary>
internal static class FormatRules
{
    /// <summary>Tells whether the chip can show every channel of a format.</summary>
    public static bool Accepts(ColorSettings settings, PixelFormat format) => format switch
    {
        PixelFormat.Rgbw => settings.Order.HasWhite,
        PixelFormat.Rgbwc or PixelFormat.White => format == GetOwnFormat(settings),
        _ => true,
    };

    /// <summary>Tells whether a format's bits can go on the wire as they are, with no rounding or mixing.</summary>
    public static bool TakesDirectly(ColorSettings settings, PixelFormat format) => format switch
    {
        _ when GetOwnFormat(settings) == PixelFormat.White => format == PixelFormat.White,
        _ when settings.Order.HasOnlyWhites && !format.HasWhite() => false,
        PixelFormat.Rgb48 => settings.Chip.Format.ChannelBits == 16,
        PixelFormat.Rgbw => settings.Order.Has('W') && !settings.Order.Has('C'),
        _ => Accepts(settings, format),
    };

    /// <summary>Makes the error for a format that is not accepted.</summary>
    public static ArgumentException Refuse(ColorSettings settings, PixelFormat format)
    {
        (ChipInfo chip, PixelFormat own) = (settings.Chip, GetOwnFormat(settings));
        string subject = own == chip.PixelFormat ? chip.Name : $"{chip.Name} in the order {settings.Order}";
        string missing = format switch
        {
            PixelFormat.Rgbw => chip.Channels == 3 ? "fourth channel" : "white channel",
            PixelFormat.Rgbwc => "warm and cold white",
            _ => "single white channel",
        };
        string problem = $"{subject} has no {missing}, so it cannot show {format} pixels.";
        return new($"{problem} Pass {own} pixels.", nameof(format));
    }

    /// <summary>Makes the error for <see cref="ColorAlpha.Level"/> where the pixels have no level to set.</summary>
    public static ArgumentException RefuseAlphaLevels(ColorSettings settings) => new(settings.PicksLevels
        ? "HighDynamicRange picks each pixel's level, so alpha cannot. Leave one of them out."
        : $"Alpha is a level only on RGB LEDs of the APA102 family, which these {settings.Chip} are not. "
            + "Use ColorAlpha.Ignore.");

    /// <summary>Gives the format that has exactly the channels of the order.</summary>
    private static PixelFormat GetOwnFormat(ColorSettings settings) =>
        settings.Chip.PixelFormat == PixelFormat.White ? PixelFormat.White : settings.Order.PixelFormat;
}
