namespace Apa10x.Cli.Options;

internal static class SettingsExtensions
{
    /// <summary>Lists the whole, its outputs and their segments, each part before those within it.</summary>
    public static IEnumerable<SegmentSettings> ListParts(this LedSettings settings) =>
        settings.Outputs.Prepend(settings).SelectMany(output => output.Segments.Prepend(output));

    public static bool HasParts(this LedSettings settings) => settings.Outputs.Count + settings.Segments.Count > 0;

    public static bool HasSize(this LedSettings settings) =>
        settings.HasParts() || settings is not { Pixels: null, Matrix: null, Map: null, Indices.Count: 0 };

    public static bool EditsChain(this LedSettings settings) =>
        settings.Skip > 0 || settings.Reverse is true || settings.Group > 1;

    /// <summary>Gives the device of each output, which is null where it is unset.</summary>
    public static IEnumerable<string?> ListDevices(this LedSettings settings) =>
        settings.Outputs.DefaultIfEmpty(settings).Select(output => output.Device ?? settings.Device);

    /// <summary>Gives the order of the nearest LEDs, if one is set.</summary>
    public static string? GetFirstOrder(this LedSettings settings)
    {
        OutputSettings output = settings.Outputs.FirstOrDefault(settings);
        return output.Segments.FirstOrDefault(output).Order ?? output.Order ?? settings.Order;
    }

    /// <summary>Puts a list of each LED's pixel in place of all the settings that gave it.</summary>
    public static void SpellOutWiring(this LedSettings leds, PixelLayout layout)
    {
        (leds.Serpentine, leds.Columns, leds.Rotate, leds.FlipX, leds.FlipY) = (null, null, null, null, null);
        (leds.Panel, leds.PanelWiring, leds.Map, leds.MapFormat) = (null, null, null, null);
        (leds.Skip, leds.Reverse, leds.Group) = (null, null, null);
        leds.Matrix = layout.Width is int width ? $"{width}x{layout.PixelCount / width}" : null;
        leds.Pixels = layout.PixelCount;
        leds.Indices = [.. layout.Indices];
    }
}
