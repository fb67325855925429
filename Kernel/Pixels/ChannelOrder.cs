namespace Apa10x;

/// <summary>The role of each channel of a pixel on the wire.</summary>
/// <param name="Letters">R, G, B, W (the warm or only white), C (cold white) or X (unused), for each channel.</param>
internal sealed record ChannelOrder(string Letters)
{
    public const string Colors = "RGB";
    public const string Roles = "RGBWC";
    public const char Unused = 'X';

    public int Count => Letters.Length;

    public bool HasWhite => Has('W') || Has('C');

    public bool HasTwoWhites => Has('W') && Has('C');

    public bool HasOnlyWhites => !Letters.Any(IsColor);

    /// <summary>Gets the 8-bit format that has a byte for each of these channels.</summary>
    public PixelFormat PixelFormat => HasTwoWhites ? PixelFormat.Rgbwc : HasWhite ? PixelFormat.Rgbw : PixelFormat.Rgb;

    /// <summary>Gets the order of the colours among themselves, or null if one is missing.</summary>
    public ColorOrder? ColorOrder =>
        Enum.TryParse(string.Concat(Letters.Where(IsColor)), ignoreCase: true, out ColorOrder order) ? order : null;

    public static bool IsColor(char letter) => letter is 'R' or 'G' or 'B';

    public bool Has(char letter) => Letters.Contains(letter);

    /// <summary>Reorders the colours, and keeps the other channels where they are.</summary>
    public ChannelOrder With(ColorOrder order)
    {
        var colors = new Queue<char>(order.ToString().ToUpperInvariant().Where(Has));
        return new(string.Concat(Letters.Select(letter => IsColor(letter) ? colors.Dequeue() : letter)));
    }

    public override string ToString() => Letters.ToLowerInvariant();
}
