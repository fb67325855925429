using Apa10x.Maps;

namespace Apa10x;

/// <summary>Works out the size of the picture, and which of its pixels each LED shows.</summary>
internal sealed class Picture
{
    private readonly Dictionary<SettingsPart, Share> _shares = [];

    public Picture(SettingsPart whole, WiringReader reader)
    {
        WiringMap? wiring = reader.Read(whole);
        Dictionary<SettingsPart, int> counts = PixelCounts.Share(whole, wiring);
        List<Strand> strands = [];
        int position = 0;
        foreach (SettingsPart segment in whole.ListSegments())
        {
            Strand leds = Spread(segment, new(position, counts[segment], wiring?.Indices));
            _shares[segment] = new(leds.Table is null ? position : null, LedCount, leds.Count);
            strands.Add(leds);
            position += counts[segment];
            LedCount += leds.Count;
        }

        Size = wiring?.Size ?? new(position, 1, IsMatrix: false);
        Layout = strands.All(strand => strand.Table is null)
            ? null
            : PixelLayout.Create(Strand.Join(strands), Size.Pixels, wiring?.DitherWidth);
    }

    public FrameSize Size { get; }

    public int LedCount { get; }

    /// <summary>Gets the pixel of each LED of all outputs in their order, or null if they run in step.</summary>
    public PixelLayout? Layout { get; }

    public Share this[SettingsPart segment] => _shares[segment];

    /// <summary>Turns a segment's pixels into its LEDs, in the order of WLED: group, reverse, skip.</summary>
    private Strand Spread(SettingsPart segment, Strand pixels)
    {
        LedSettings given = segment.Values;
        (int group, int skip, bool isReversed) = (given.Group ?? 1, given.Skip ?? 0, given.Reverse ?? false);
        long count = skip + ((long)group * pixels.Count);
        if (LedCount + count > Limits.Pixels)
        {
            throw segment.Refuse(
                group > 1 ? nameof(given.Group) : skip > 0 ? nameof(given.Skip) : nameof(given.Pixels),
                $"There would be {LedCount + count} LEDs, over the limit of {Limits.Pixels}. Use fewer.");
        }

        return group == 1 && skip == 0 && !isReversed ? pixels : Strand.Of((int)count, led =>
            led < skip ? PixelLayout.Dark : pixels[(isReversed ? (int)count - 1 - led : led - skip) / group]);
    }

    /// <summary>A segment's share of the picture.</summary>
    /// <param name="FirstPixel">Its first pixel if its LEDs run in step from there, or null if the layout tells.</param>
    /// <param name="FirstLed">The LEDs of all segments before it.</param>
    /// <param name="LedCount">Its own LEDs.</param>
    public sealed record Share(int? FirstPixel, int FirstLed, int LedCount);
}
