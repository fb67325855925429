using System.Text.Json.Serialization;

namespace Apa10x;

/// <summary>
/// A run of LEDs with one chip and one set of colour settings. An output and the whole installation take the same
/// settings, and their parts inherit each one that they leave <see langword="null"/>.
/// </summary>
/// <remarks>
/// <see cref="Pixels"/> and <see cref="MaxMilliamps"/> are not inherited: they hold for the part on which they stand.
/// An inherited setting passes over the chips that it does not suit, but is refused if it suits none.
/// </remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public partial class SegmentSettings
{
    /// <summary>Gets or sets the LEDs' chip, such as <c>ws2812b</c>. <c>apa10x chips</c> lists the names.</summary>
    [JsonPropertyName("chip")]
    public string? Chip { get; set; }

    /// <summary>Gets or sets the number of pixels that this part shows.</summary>
    [JsonPropertyName("pixels")]
    public int? Pixels { get; set; }

    /// <summary>
    /// Gets or sets the channels on the wire, such as <c>grb</c> or <c>wrgb</c>: w is the warm or only white, c cold
    /// white, and x unused. By default, the chip's own.
    /// </summary>
    [JsonPropertyName("order")]
    public string? Order { get; set; }

    /// <summary>
    /// Gets or sets the number of LEDs in front that stay dark. Of an output's segments, only the first inherits it.
    /// </summary>
    [JsonPropertyName("skip")]
    public int? Skip { get; set; }

    /// <summary>Gets or sets whether a segment runs backwards.</summary>
    [JsonPropertyName("reverse")]
    public bool? Reverse { get; set; }

    /// <summary>Gets or sets the number of LEDs in a row that show each pixel.</summary>
    [JsonPropertyName("group")]
    public int? Group { get; set; }

    /// <summary>Gets or sets the most current that this part may draw, idle current included.</summary>
    [JsonPropertyName("maxMilliamps")]
    public double? MaxMilliamps { get; set; }

    /// <summary>
    /// Gets or sets the current of any one channel at full output. By default the chip's, which is 20 for most.
    /// </summary>
    [JsonPropertyName("channelMilliamps")]
    public double? ChannelMilliamps { get; set; }

    /// <summary>Gets or sets the current of one red LED at full output.</summary>
    [JsonPropertyName("redMilliamps")]
    public double? RedMilliamps { get; set; }

    /// <summary>Gets or sets the current of one green LED at full output.</summary>
    [JsonPropertyName("greenMilliamps")]
    public double? GreenMilliamps { get; set; }

    /// <summary>Gets or sets the current of one blue LED at full output.</summary>
    [JsonPropertyName("blueMilliamps")]
    public double? BlueMilliamps { get; set; }

    /// <summary>Gets or sets the current of one white LED, warm or cold, at full output.</summary>
    [JsonPropertyName("whiteMilliamps")]
    public double? WhiteMilliamps { get; set; }

    /// <summary>Gets or sets the current of one dark pixel. The default is 1.</summary>
    [JsonPropertyName("idleMilliamps")]
    public double? IdleMilliamps { get; set; }

    /// <summary>
    /// Gets or sets whether a pixel draws only the current of its brightest colour, as many 12 V LEDs do. By default,
    /// as the chip does.
    /// </summary>
    [JsonPropertyName("followsBrightest")]
    public bool? FollowsBrightest { get; set; }

    /// <summary>Gets or sets the share of full light, from 0 to the default of 1.</summary>
    [JsonPropertyName("brightness")]
    public double? Brightness { get; set; }

    /// <summary>
    /// Gets or sets the exponent from pixel to light, from 0.1 to 10. The default is 1, and 2.2 suits images.
    /// </summary>
    [JsonPropertyName("gamma")]
    public double? Gamma { get; set; }

    /// <summary>Gets or sets the gamma of red alone.</summary>
    [JsonPropertyName("redGamma")]
    public double? RedGamma { get; set; }

    /// <summary>Gets or sets the gamma of green alone.</summary>
    [JsonPropertyName("greenGamma")]
    public double? GreenGamma { get; set; }

    /// <summary>Gets or sets the gamma of blue alone.</summary>
    [JsonPropertyName("blueGamma")]
    public double? BlueGamma { get; set; }

    /// <summary>
    /// Gets or sets the output that looks white, such as <c>#FFB0F0</c>. Two more digits give the white LED's strength.
    /// </summary>
    [JsonPropertyName("whiteBalance")]
    public string? WhiteBalance { get; set; }

    /// <summary>Gets or sets the white LEDs' share of their full output, from 0 to the default of 1.</summary>
    [JsonPropertyName("whiteStrength")]
    public double? WhiteStrength { get; set; }

    /// <summary>
    /// Gets or sets the colour of white in kelvins, from 1,000 to 15,000. The default of 6,500 changes no colour.
    /// </summary>
    [JsonPropertyName("colorTemperature")]
    public double? ColorTemperature { get; set; }

    /// <summary>
    /// Gets or sets the white LED's own colour in kelvins. The default is 6,500, or 2,700 for the warm one of two.
    /// </summary>
    [JsonPropertyName("whiteTemperature")]
    public double? WhiteTemperature { get; set; }

    /// <summary>Gets or sets the cold white LED's own colour in kelvins. The default is 6,500.</summary>
    [JsonPropertyName("coldWhiteTemperature")]
    public double? ColdWhiteTemperature { get; set; }

    /// <summary>Gets or sets whether the white part of an RGB pixel is shown on the white LEDs.</summary>
    [JsonPropertyName("extractWhite")]
    public bool? ExtractWhite { get; set; }

    /// <summary>Gets or sets whether white is extracted as the mix of warm and cold that suits each pixel.</summary>
    [JsonPropertyName("matchWhite")]
    public bool? MatchWhite { get; set; }

    /// <summary>
    /// Gets or sets whether rounding varies from frame to frame, so that the mean keeps the fraction.
    /// </summary>
    [JsonPropertyName("dither")]
    public bool? Dither { get; set; }

    /// <summary>Gets or sets whether each APA102 pixel gets its own level, for about 13 bits of range.</summary>
    [JsonPropertyName("highDynamicRange")]
    public bool? HighDynamicRange { get; set; }

    /// <summary>Gets or sets the APA102 level, from 0 to the default of 31.</summary>
    [JsonPropertyName("level")]
    public int? Level { get; set; }

    /// <summary>
    /// Gets or sets the current gain, on a chip that has one. <c>apa10x chips</c> gives its range and default.
    /// </summary>
    [JsonPropertyName("gain")]
    public int? Gain { get; set; }
}
