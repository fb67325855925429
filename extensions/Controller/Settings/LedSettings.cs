using System.Text.Json.Serialization;

namespace Apa10x;

/// <summary>
/// A whole installation: its outputs, their segments, and how the picture lies on them. Without outputs, it is its own
/// only output.
/// </summary>
/// <remarks>
/// It is plain data, which System.Text.Json and Microsoft.Extensions.Configuration can fill too. A binder skips a
/// mistyped key, and so loses a mistyped limit, unless its <c>ErrorOnUnknownConfiguration</c> is set.
/// </remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed class LedSettings : OutputSettings
{
    /// <summary>Gets or sets where an editor finds the JSON schema. It has no effect on the LEDs.</summary>
    [JsonPropertyName("$schema")]
    [JsonPropertyOrder(-2)]
    public string? Schema { get; set; }

    /// <summary>Gets or sets the width and height of the picture, such as <c>16x8</c>.</summary>
    [JsonPropertyName("matrix")]
    [JsonPropertyOrder(2)]
    public string? Matrix { get; set; }

    /// <summary>Gets or sets whether the chain turns back at the end of each row or column of the matrix.</summary>
    [JsonPropertyName("serpentine")]
    [JsonPropertyOrder(2)]
    public bool? Serpentine { get; set; }

    /// <summary>Gets or sets whether the chain runs down the columns of the matrix.</summary>
    [JsonPropertyName("columns")]
    [JsonPropertyOrder(2)]
    public bool? Columns { get; set; }

    /// <summary>Gets or sets how far the matrix or map is turned clockwise: 0, 90, 180 or 270 degrees.</summary>
    [JsonPropertyName("rotate")]
    [JsonPropertyOrder(2)]
    public int? Rotate { get; set; }

    /// <summary>Gets or sets whether left and right are swapped.</summary>
    [JsonPropertyName("flipX")]
    [JsonPropertyOrder(2)]
    public bool? FlipX { get; set; }

    /// <summary>Gets or sets whether top and bottom are swapped.</summary>
    [JsonPropertyName("flipY")]
    [JsonPropertyOrder(2)]
    public bool? FlipY { get; set; }

    /// <summary>Gets or sets the size of the panels from which the matrix is tiled, such as <c>8x8</c>.</summary>
    [JsonPropertyName("panel")]
    [JsonPropertyOrder(2)]
    public string? Panel { get; set; }

    /// <summary>
    /// Gets or sets how the chain runs from panel to panel: <c>rows</c>, <c>serpentine-rows</c>, <c>columns</c> or
    /// <c>serpentine-columns</c>.
    /// </summary>
    [JsonPropertyName("panelWiring")]
    [JsonPropertyOrder(2)]
    public string? PanelWiring { get; set; }

    /// <summary>
    /// Gets or sets the path of a file with your own wiring: a list, a grid, WLED's ledmap.json or an .xmodel.
    /// </summary>
    [JsonPropertyName("map")]
    [JsonPropertyOrder(2)]
    public string? Map { get; set; }

    /// <summary>Gets or sets how to read the map, where its content does not tell.</summary>
    [JsonPropertyName("mapFormat")]
    [JsonPropertyOrder(2)]
    public string? MapFormat { get; set; }

    /// <summary>
    /// Gets or sets your own wiring in place of a map: the pixel that each LED shows, or -1 for none.
    /// </summary>
    [JsonPropertyName("indices")]
    [JsonPropertyOrder(2)]
    public IList<int> Indices { get; set => field = value ?? []; } = [];

    /// <summary>Gets or sets the outputs, in the order in which they take the pixels.</summary>
    [JsonPropertyName("outputs")]
    [JsonPropertyOrder(3)]
    public IList<OutputSettings> Outputs { get; set => field = value ?? []; } = [];

    /// <summary>Gets or sets the map that was read from a pipe, which cannot be read again.</summary>
    internal (string Path, Maps.WiringMap Map)? PipedMap { get; set; }

    /// <summary>Reads a settings file.</summary>
    /// <param name="path">A JSON file of at most 16 MB. A map's path in it is relative to this file.</param>
    /// <returns>The settings. Whether they suit the LEDs and ports is checked when a controller takes them.</returns>
    /// <exception cref="LedSettingsException">
    /// The file is not JSON, has an unknown or repeated key or a value of the wrong kind, or names no chip.
    /// </exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static LedSettings Load(string path) => SettingsFile.Load(path);

    /// <summary>Writes the settings that are set, as the text of a settings file.</summary>
    /// <returns>Indented JSON.</returns>
    public string ToJson() => SettingsWriter.Write(this);
}
