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

    /// <summary>
    /// Gets or sets the width and height of a picture in which parts have their places, such as <c>32x16</c>.
    /// </summary>
    [JsonPropertyName("size"), Setting(Layout, IsOwn = true, Value = "WxH", Example = "32x16")]
    public string? Size { get; set; }

    /// <summary>
    /// Gets or sets whether any limit that is reached dims all parts alike, so that one picture has no seam.
    /// </summary>
    [JsonPropertyName("dimTogether"), Setting(Power, IsOwn = true)]
    public bool? DimTogether { get; set; }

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
