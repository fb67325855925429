using System.Text.Json.Serialization;
using static Apa10x.SettingTopic;

namespace Apa10x;

/// <summary>
/// A whole installation: its outputs, their segments, and how the picture lies on them. Without outputs, it is its own
/// only output.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed class LedSettings : OutputSettings
{
    /// <summary>The most pixels in a picture, and the most LEDs of all outputs together.</summary>
    public const int MaxPixels = Limits.Pixels;

    /// <summary>Gets or sets where an editor finds the JSON schema. It has no effect on the LEDs.</summary>
    [JsonPropertyName("$schema"), Setting(Parts, IsOwn = true, MaxLength = SettingsLimits.PathLength, Flag = "")]
    public string? Schema { get; set; }

    /// <summary>Gets or sets the width and height of the matrix that the LEDs form, such as <c>16x8</c>.</summary>
    [JsonPropertyName("matrix"), Setting(Layout, IsOwn = true, Value = "WxH", Example = "16x8")]
    public string? Matrix { get; set; }

    /// <summary>Gets or sets whether the chain turns back at the end of each row or column of the matrix.</summary>
    [JsonPropertyName("serpentine"), Setting(Layout, IsOwn = true)]
    public bool? Serpentine { get; set; }

    /// <summary>Gets or sets whether the chain runs down the columns of the matrix.</summary>
    [JsonPropertyName("columns"), Setting(Layout, IsOwn = true)]
    public bool? Columns { get; set; }

    /// <summary>Gets or sets how far the matrix or map is turned clockwise: 0, 90, 180 or 270 degrees.</summary>
    [JsonPropertyName("rotate"), Setting(Layout, IsOwn = true, Value = "0|90|180|270", Aliases = "Rotation")]
    public int? Rotate { get; set; }

    /// <summary>Gets or sets whether left and right are swapped.</summary>
    [JsonPropertyName("flipX"), Setting(Layout, IsOwn = true)]
    public bool? FlipX { get; set; }

    /// <summary>Gets or sets whether top and bottom are swapped.</summary>
    [JsonPropertyName("flipY"), Setting(Layout, IsOwn = true)]
    public bool? FlipY { get; set; }

    /// <summary>Gets or sets the size of the panels from which the matrix is tiled, such as <c>8x8</c>.</summary>
    [JsonPropertyName("panel")]
    [Setting(Layout, IsOwn = true, Value = "WxH", Example = "16x8", Aliases = "PanelWidth PanelHeight")]
    public string? Panel { get; set; }

    /// <summary>
    /// Gets or sets how the chain runs from panel to panel: <c>rows</c>, <c>serpentine-rows</c>, <c>columns</c> or
    /// <c>serpentine-columns</c>. The default is rows.
    /// </summary>
    [JsonPropertyName("panelWiring"), Setting(Layout, IsOwn = true, Value = "NAME")]
    public string? PanelWiring { get; set; }

    /// <summary>
    /// Gets or sets the path of a file with your own wiring: a list of each LED's pixel, a grid, points, WLED's
    /// ledmap.json or an .xmodel.
    /// </summary>
    [JsonPropertyName("map"), Setting(Layout, IsOwn = true, MaxLength = SettingsLimits.PathLength, Value = "FILE")]
    public string? Map { get; set; }

    /// <summary>Gets or sets how to read the map, where its content does not tell.</summary>
    [JsonPropertyName("mapFormat"), Setting(Layout, IsOwn = true, Value = "list|grid|wled|xlights|pixelblaze")]
    public string? MapFormat { get; set; }

    /// <summary>
    /// Gets or sets your own wiring in place of a map: the pixel that each LED shows, or -1 for none.
    /// </summary>
    [JsonPropertyName("indices"), JsonPropertyOrder(1), Setting(Layout, IsOwn = true, Flag = "")]
    public IList<int> Indices { get; set => field = value ?? []; } = [];

    /// <summary>Gets or sets the outputs, in the order in which they take the pixels.</summary>
    [JsonPropertyName("outputs"), JsonPropertyOrder(2)]
    [Setting(Parts, IsOwn = true, Flag = "", Aliases = "lanes strips")]
    public IList<OutputSettings> Outputs { get; set => field = value ?? []; } = [];

    /// <summary>Gets the maps that were read from pipes, which cannot be read again.</summary>
    internal Dictionary<MapSource, LoadedMap> PipedMaps { get; } = [];

    /// <summary>Reads a settings file.</summary>
    /// <param name="path">A JSON file of at most 16 MB. A map's path in it is relative to this file.</param>
    /// <returns>The settings. Whether they suit the LEDs and ports is checked when a controller takes them.</returns>
    /// <exception cref="LedSettingsException">
    /// The text is not JSON, has an unknown or repeated key or a value of the wrong kind, or names no chip.
    /// </exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static LedSettings Load(string path) => Load(path, needsChip: true);

    /// <inheritdoc cref="Load(string)"/>
    /// <param name="path">The file.</param>
    /// <param name="needsChip">Whether each segment must have a chip now. If not, you may still add one.</param>
    public static LedSettings Load(string path, bool needsChip) =>
        new SettingsReader(SettingsReader.ReadFile(path), path)
            .Read(Path.GetDirectoryName(Path.GetFullPath(path)), needsChip);

    /// <summary>Reads the text of a settings file, as strictly as <see cref="Load(string)"/> does.</summary>
    /// <param name="json">The text.</param>
    /// <inheritdoc cref="Load(string)" path="/returns|/exception[1]"/>
    public static LedSettings Parse(string json) => Parse(json, folder: null);

    /// <inheritdoc cref="Parse(string)"/>
    /// <param name="json">The text.</param>
    /// <param name="folder">The folder to which a map's path is relative, if that is not the current one.</param>
    public static LedSettings Parse(string json, string? folder) =>
        new SettingsReader(json, path: null).Read(folder, needsChip: true);

    /// <summary>Writes the settings that are set, as the text of a settings file.</summary>
    /// <returns>Indented JSON.</returns>
    public string ToJson() => SettingsWriter.Write(this);
}
