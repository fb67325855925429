namespace Apa10x.Cli.Options;

internal static class SettingsExtensions
{
    /// <summary>Lists the whole, its outputs and their segments, each part before those within it.</summary>
    public static IEnumerable<SegmentSettings> ListParts(this LedSettings leds) =>
        leds.Outputs.Prepend(leds).SelectMany(output => output.Segments.Prepend(output));

    public static bool HasParts(this LedSettings leds) => leds.Outputs.Count + leds.Segments.Count > 0;

    public static bool HasSize(this LedSettings leds) =>
        leds.HasParts() || leds is not { Pixels: null, Matrix: null, Map: null, Size: null, Indices.Count: 0 };

    /// <summary>Tells whether the top level has settings that, unlike a matrix or a map, hold for one chain.</summary>
    public static bool EditsChain(this LedSettings leds) =>
        leds is not { Skip: null or 0, Reverse: not true, Group: null or 1, Spacing: null, SkipEnd: null }
        || leds is not { Mirror: null, Shift: null, Start: null, X: null, Y: null, Size: null };

    /// <summary>Gives the pixels that a number of LEDs show, without the dark and the repeated ones.</summary>
    public static int CountPixels(this LedSettings leds, int ledCount)
    {
        long perPixel = ((long)(leds.Group ?? 1) + (leds.Spacing ?? 0)) * (leds.Mirror is true ? 2 : 1);
        long lit = (long)ledCount - (leds.Skip ?? 0) - (leds.SkipEnd ?? 0);
        return (int)Math.Clamp(lit / Math.Max(perPixel, 1), 0, ledCount);
    }

    /// <summary>Sets a part's limit, unless it has a lower one: that may be all that its wires can carry.</summary>
    public static void Limit(this SegmentSettings part, double milliamps, Host host)
    {
        if (part.MaxMilliamps < milliamps)
        {
            host.Warn($"--max-current {milliamps} does not raise the file's limit of {part.MaxMilliamps} mA.");
        }

        part.MaxMilliamps = Math.Min(part.MaxMilliamps ?? milliamps, milliamps);
    }

    /// <summary>Puts a list of each LED's pixel in place of all the settings that gave it.</summary>
    public static void SpellOutWiring(this LedSettings leds, InstallationInfo plan)
    {
        foreach (Setting setting in Setting.All.Where(each => each is { Topic: SettingTopic.Layout, Flag: not null }))
        {
            setting.Set(leds, null);
        }

        leds.Matrix = plan.Width is int width ? $"{width}x{plan.PixelCount / width}" : null;
        leds.Pixels = plan.PixelCount;
        leds.Indices = [.. plan.Layout?.Indices ?? []];
    }
}
