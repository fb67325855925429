namespace Apa10x.Maps;

/// <summary>Turns pairs of an LED and its pixel, in any order, into a map. An LED in no pair stays dark.</summary>
internal static class ChainBuilder
{
    public static WiringMap Build(IEnumerable<(int Led, int Pixel)> pairs, FrameSize frame, Action<string> warn)
    {
        List<int> indices = [];
        (int repeats, int firstRepeated) = (0, 0);
        foreach ((int led, int pixel) in pairs)
        {
            while (indices.Count <= led)
            {
                indices.Add(led < Limits.Pixels ? PixelLayout.Dark : throw MapText.TooLong());
            }

            if (indices[led] != PixelLayout.Dark && repeats++ == 0)
            {
                firstRepeated = led;
            }

            // WLED paints the pixels in turn, so the last is the one that stays.
            indices[led] = Math.Max(indices[led], pixel);
        }

        if (repeats > 0)
        {
            string others = repeats > 1 ? $", the first of {repeats} repeats" : "";
            warn($"LED {firstRepeated}, counted from 0, is named more than once{others}. It shows its last pixel.");
        }

        return indices.Count > 0
            ? new([.. indices], frame) { DitherWidth = frame.IsMatrix ? frame.Width : null }
            : throw new FormatException("The map names no LED. Give at least one pixel its LED.");
    }
}
