namespace Apa10x;

/// <summary>
/// Words the chips that a user might try. Names a digit apart often differ in their line or their channels, so a hint
/// always says what its chip is.
/// </summary>
internal static class ChipHints
{
    public static string DescribeUnknown(string name)
    {
        string[] names = [.. ChipInfo.All.Select(chip => chip.Name)];
        string? nearest = Names.FindNearMiss(name, [.. names, .. ChipInfo.All.SelectMany(chip => chip.Aliases)]);
        string hint = nearest is null ? "" : $" Did you mean '{nearest}'? {Describe(ChipInfo.Parse(nearest))}";
        return $"Unknown chip '{Names.Shorten(name)}'.{hint} Choose from: {string.Join(", ", names)}.";
    }

    /// <summary>Names a chip with so many channels, on the same kind of line as another if there is one.</summary>
    public static string? SuggestChannels(ChipInfo chip, int channels)
    {
        ChipInfo? other = ChipInfo.All.Where(each => each.Channels == channels)
            .OrderBy(each => DescribeLine(each) != DescribeLine(chip))
            .FirstOrDefault();
        return other is null ? null
            : DescribeLine(other) == DescribeLine(chip) ? other.Name
            : $"{other.Name}, which takes {DescribeLine(other)}";
    }

    /// <summary>Names the revision to try if a chip's timing does not work, or gives null if it has none.</summary>
    public static string? SuggestSibling(ChipInfo chip) => chip.Sibling is { } other
        ? $"For {(chip.Revises is null ? "later" : "earlier")} parts, try {other} ({other.Year})."
        : null;

    private static string Describe(ChipInfo chip)
    {
        string roles = chip.PixelFormat == PixelFormat.White ? "all white" : chip.Format.Order.Letters;
        string revision = SuggestSibling(chip) is { } sibling ? $" {sibling}" : "";
        return $"That chip has {chip.Channels} channels ({roles}) of {chip.Format.ChannelBits} bits, "
            + $"and takes {DescribeLine(chip)}; yours may differ.{revision}";
    }

    private static string DescribeLine(ChipInfo chip)
    {
        string line = chip.Timing is null ? "clock and data"
            : chip.RestsHigh ? "an inverted one-wire signal"
            : "a one-wire signal";
        return line + (chip.Format.HeaderBytes > 0 ? " with a header" : "")
            + (chip.Format.TrailerBytes > 0 ? " with a trailer" : "");
    }
}
