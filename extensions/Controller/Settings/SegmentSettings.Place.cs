using System.Text.Json.Serialization;
using static Apa10x.SettingTopic;

namespace Apa10x;

// A part's place in the picture. Its parts inherit none of these.
public partial class SegmentSettings
{
    /// <summary>
    /// Gets or sets the first pixel of the picture that is shown. The default is the one after the part before.
    /// </summary>
    [JsonPropertyName("start"), Setting(Layout, Min = 0, Max = Limits.Pixels, IsOwn = true, IsForOneOutput = true)]
    public int? Start { get; set; }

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

    /// <summary>Gets or sets the column at which the matrix or map lies in a picture of a given size.</summary>
    [JsonPropertyName("x"), Setting(Layout, Min = 0, Max = Limits.Pixels, IsOwn = true, IsForOneOutput = true)]
    public int? X { get; set; }

    /// <summary>Gets or sets the row at which the matrix or map lies in a picture of a given size.</summary>
    [JsonPropertyName("y"), Setting(Layout, Min = 0, Max = Limits.Pixels, IsOwn = true, IsForOneOutput = true)]
    public int? Y { get; set; }

    /// <summary>Gets or sets which of its pixels the first LED shows. The rest follow, and wrap around.</summary>
    [JsonPropertyName("shift"), Setting(Layout, Min = 0, Max = Limits.Pixels, IsOwn = true, IsForOneOutput = true)]
    public int? Shift { get; set; }

    /// <summary>Gets or sets whether the LEDs show the pixels, and then the same backwards.</summary>
    [JsonPropertyName("mirror"), Setting(Layout, IsForOneOutput = true)]
    public bool? Mirror { get; set; }

    /// <summary>Gets or sets the number of LEDs that stay dark after those of each pixel.</summary>
    [JsonPropertyName("spacing"), Setting(Layout, Min = 0, Max = Limits.Pixels, IsForOneOutput = true)]
    public int? Spacing { get; set; }

    /// <summary>Gets or sets the number of LEDs at the end that stay dark.</summary>
    [JsonPropertyName("skipEnd"), Setting(Layout, Min = 0, Max = Limits.Pixels, IsForOneOutput = true)]
    public int? SkipEnd { get; set; }
}
