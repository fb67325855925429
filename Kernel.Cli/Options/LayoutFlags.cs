using static Apa10x.Cli.Options.SettingFlag;

namespace Apa10x.Cli.Options;

/// <summary>The flags that say how many pixels and LEDs there are, and which pixel each LED shows.</summary>
internal static class LayoutFlags
{
    /// <param name="pixelsHelp">What <c>--pixels</c> does in this command.</param>
    public static SettingFlag[] All(string pixelsHelp) =>
    [
        Count("--pixels", min: 0, pixelsHelp, (leds, count) => leds.Pixels = count),
        Text("--matrix", "WxH", "The LEDs form a matrix. Images are scaled to it.", (leds, size) => leds.Matrix = size),
        Switch(
            "--serpentine",
            "The chain turns back at the end of each row or column.",
            (leds, on) => leds.Serpentine = on),
        Switch("--columns", "The chain runs down the columns.", (leds, on) => leds.Columns = on),
        Whole(
            "--rotate",
            "0|90|180|270",
            "How far the matrix or the map is turned clockwise.",
            (leds, degrees) => leds.Rotate = degrees),
        Switch("--flip-x", "Swap left and right.", (leds, on) => leds.FlipX = on),
        Switch("--flip-y", "Swap top and bottom.", (leds, on) => leds.FlipY = on),
        Text("--panel", "WxH", "The matrix is tiled from panels of this size.", (leds, size) => leds.Panel = size),
        Text(
            "--panel-wiring",
            "NAME",
            "From panel to panel: rows, serpentine-rows, columns or serpentine-columns.",
            (leds, wiring) => leds.PanelWiring = wiring),
        Text(
            "--map",
            "FILE",
            "Your own wiring: a list of each LED's pixel, a grid, points, WLED's ledmap.json or an .xmodel.",
            (leds, path) => leds.Map = path),
        Text(
            "--map-format",
            string.Join('|', ValueParser.GetNames<Maps.MapFormat>()),
            "How to read --map, where its content does not tell.",
            (leds, format) => leds.MapFormat = format),
        Count("--skip", min: 0, "Keep N more LEDs dark in front of the chain.", (leds, count) => leds.Skip = count),
        Switch("--reverse", "The chain runs backwards.", (leds, on) => leds.Reverse = on),
        Count("--group", min: 1, "N LEDs in a row show each pixel.", (leds, count) => leds.Group = count),
    ];
}
