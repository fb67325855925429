namespace Apa10x.Maps;

/// <summary>Changes to a chain, in the order in which WLED applies them: group, reverse, skip.</summary>
/// <param name="Group">The LEDs that stand for each one of the chain.</param>
/// <param name="IsReversed">Whether the chain runs backwards.</param>
/// <param name="Skip">The dark LEDs in front, which stay there when the chain is reversed.</param>
internal sealed record ChainEdits(int Group, bool IsReversed, int Skip)
{
    public bool ChangeNothing => this == new ChainEdits(Group: 1, IsReversed: false, Skip: 0);

    /// <summary>Gives the length of the chain that the changes turn into some LEDs.</summary>
    public int CountPixels(int leds) => leds >= Skip && (leds - Skip) % Group == 0
        ? (leds - Skip) / Group
        : throw new FormatException($"{leds} LEDs are not {Skip} skipped and then groups of {Group}. Make them agree.");

    /// <summary>Gives each LED's pixel after the changes.</summary>
    public int[] Apply(int ledCount, Func<int, int> getPixel)
    {
        long total = Skip + ((long)Group * ledCount);
        if (total > Limits.Pixels)
        {
            throw new FormatException($"--group and --skip make {total} LEDs, over the limit of {Limits.Pixels}.");
        }

        int[] indices = new int[total];
        indices.AsSpan(0, Skip).Fill(PixelLayout.Dark);
        for (int led = 0; led < ledCount; led++)
        {
            indices.AsSpan(Skip + (led * Group), Group).Fill(getPixel(IsReversed ? ledCount - 1 - led : led));
        }

        return indices;
    }
}
