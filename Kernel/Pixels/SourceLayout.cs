namespace Apa10x;

/// <summary>Where the channels lie in a source pixel.</summary>
/// <param name="Letters">The role of each value, as in <see cref="ChannelOrder"/>.</param>
/// <param name="Bits">The bits of each. Up to 8 lie at the low end of a byte; 16 are two bytes, low byte first.</param>
internal sealed record SourceLayout(string Letters, int Bits = 8)
{
    /// <summary>The role of one level that every colour shows.</summary>
    private const string Grey = "Y";

    public int BytesPerValue => Bits > 8 ? 2 : 1;

    public int Stride => Letters.Length * BytesPerValue;

    public static SourceLayout Of(PixelFormat format) => format switch
    {
        PixelFormat.Rgb => new("RGB"),
        PixelFormat.Bgr => new("BGR"),
        PixelFormat.Rgba => new("RGBX"),
        PixelFormat.Bgra => new("BGRX"),
        PixelFormat.Rgbw => new("RGBW"),
        PixelFormat.Rgbwc => new("RGBWC"),
        PixelFormat.White => new(Grey),
        _ => new("RGB", Bits: 16),
    };

    /// <summary>Gives the offset of a role's value in bytes, or null if the source has none.</summary>
    public int? Find(char role)
    {
        int index = Letters == Grey && ChannelOrder.IsColor(role) ? 0 : Letters.IndexOf(role);
        return index < 0 || role == ChannelOrder.Unused ? null : index * BytesPerValue;
    }
}
