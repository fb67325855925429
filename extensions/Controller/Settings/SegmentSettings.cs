using System.Text.Json.Serialization;
using static Apa10x.SettingTopic;

namespace Apa10x;

/// <summary>
/// A run of LEDs with one chip and one set of colour settings. An output and the whole installation take the same
/// settings, and their parts inherit each one that they leave <see langword="null"/>.
/// </summary>
/// <remarks>
/// <see cref="Pixels"/>, <see cref="MaxMilliamps"/> and a part's place in the picture are not inherited.
/// A segment ignores an inherited setting that does not suit its chip. It is an error if no segment can use it.
/// </remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public partial class SegmentSettings
{
    /// <summary>Gets or sets the LEDs' chip, such as <c>ws2812b</c>. <c>apa10x chips</c> lists the names.</summary>
    [JsonPropertyName("chip"), Setting(SettingTopic.Chip, Value = "NAME", Aliases = "type chipset")]
    public string? Chip { get; set; }

    /// <summary>Gets or sets the number of pixels.</summary>
    [JsonPropertyName("pixels")]
    [Setting(Layout, Min = 0, Max = Limits.Pixels, IsOwn = true,
        Aliases = "pixelCount count length leds ledCount numLeds")]
    public int? Pixels { get; set; }

    /// <summary>
    /// Gets or sets the channels on the wire, such as <c>grb</c> or <c>wrgb</c>: w is the warm or only white, c cold
    /// white, and x unused. Three letters keep the whites where they were. The default is the chip's own.
    /// </summary>
    [JsonPropertyName("order"), Setting(SettingTopic.Chip, Value = "ORDER", Aliases = "Channels colorOrder")]
    public string? Order { get; set; }

    /// <summary>Gets or sets the number of LEDs in front that stay dark.</summary>
    [JsonPropertyName("skip"), Setting(Layout, Min = 0, Max = Limits.Pixels)]
    public int? Skip { get; set; }

    /// <summary>Gets or sets whether the LEDs run backwards.</summary>
    [JsonPropertyName("reverse"), Setting(Layout)]
    public bool? Reverse { get; set; }

    /// <summary>Gets or sets the number of LEDs in a row that show each pixel. The default is 1.</summary>
    [JsonPropertyName("group"), Setting(Layout, Min = 1, Max = Limits.Pixels)]
    public int? Group { get; set; }

    /// <summary>Gets or sets the most current that the LEDs may draw. A frame that would draw more is dimmed.</summary>
    [JsonPropertyName("maxMilliamps")]
    [Setting(Power, Min = 0, Max = Currents.NoLimit, IsOwn = true, Flag = "--max-current", Value = "MA",
        Aliases = "BudgetMilliamps maxAmps maxMa maxPower powerLimit limit")]
    public double? MaxMilliamps { get; set; }

    /// <summary>
    /// Gets or sets the current of one channel at full output. The default is the chip's, which is 20 for most.
    /// </summary>
    [JsonPropertyName("channelMilliamps")]
    [Setting(Power, Min = 0, Max = Currents.NoLimit, Flag = "--channel-current", Value = "MA")]
    public double? ChannelMilliamps { get; set; }

    /// <summary>Gets or sets the current of one red LED at full output.</summary>
    [JsonPropertyName("redMilliamps")]
    [Setting(Power, Min = 0, Max = Currents.NoLimit, Refines = nameof(ChannelMilliamps))]
    public double? RedMilliamps { get; set; }

    /// <summary>Gets or sets the current of one green LED at full output.</summary>
    [JsonPropertyName("greenMilliamps")]
    [Setting(Power, Min = 0, Max = Currents.NoLimit, Refines = nameof(ChannelMilliamps))]
    public double? GreenMilliamps { get; set; }

    /// <summary>Gets or sets the current of one blue LED at full output.</summary>
    [JsonPropertyName("blueMilliamps")]
    [Setting(Power, Min = 0, Max = Currents.NoLimit, Refines = nameof(ChannelMilliamps))]
    public double? BlueMilliamps { get; set; }

    /// <summary>Gets or sets the current of one white LED, warm or cold, at full output.</summary>
    [JsonPropertyName("whiteMilliamps")]
    [Setting(Power, Min = 0, Max = Currents.NoLimit, Refines = nameof(ChannelMilliamps))]
    public double? WhiteMilliamps { get; set; }

    /// <summary>Gets or sets the current of one dark pixel. The default is 1.</summary>
    [JsonPropertyName("idleMilliamps")]
    [Setting(Power, Min = 0, Max = Currents.NoLimit, Flag = "--idle-current", Value = "MA")]
    public double? IdleMilliamps { get; set; }

    /// <summary>
    /// Gets or sets whether a pixel draws only the current of its brightest colour, as many 12 V LEDs do. The default
    /// is the chip's own.
    /// </summary>
    [JsonPropertyName("followsBrightest"), Setting(Power)]
    public bool? FollowsBrightest { get; set; }

    /// <summary>Gets or sets the share of full light. The default is 1.</summary>
    [JsonPropertyName("brightness"), Setting(Color, Min = 0, Max = 1)]
    public double? Brightness { get; set; }

    /// <summary>Gets or sets the exponent from pixel to light; 2.2 suits images. The default is 1.</summary>
    [JsonPropertyName("gamma"), Setting(Color, Min = 0.1, Max = 10)]
    public double? Gamma { get; set; }

    /// <summary>Gets or sets the gamma of red alone.</summary>
    [JsonPropertyName("redGamma")]
    [Setting(Color, Min = 0.1, Max = 10, Refines = nameof(Gamma), Needs = ChipTrait.Colors)]
    public double? RedGamma { get; set; }

    /// <summary>Gets or sets the gamma of green alone.</summary>
    [JsonPropertyName("greenGamma")]
    [Setting(Color, Min = 0.1, Max = 10, Refines = nameof(Gamma), Needs = ChipTrait.Colors)]
    public double? GreenGamma { get; set; }

    /// <summary>Gets or sets the gamma of blue alone.</summary>
    [JsonPropertyName("blueGamma")]
    [Setting(Color, Min = 0.1, Max = 10, Refines = nameof(Gamma), Needs = ChipTrait.Colors)]
    public double? BlueGamma { get; set; }

    /// <summary>
    /// Gets or sets the output that looks white, such as <c>#FFB0F0</c>. Two more digits give the white LED's strength.
    /// </summary>
    [JsonPropertyName("whiteBalance")]
    [Setting(Color, Value = "RRGGBB[WW]", Example = "#FFB0F0", Needs = ChipTrait.Colors)]
    public string? WhiteBalance { get; set; }

    /// <summary>Gets or sets the white LEDs' share of their full output. The default is 1.</summary>
    [JsonPropertyName("whiteStrength")]
    [Setting(Color, Min = 0, Max = 1, Flag = "--white-balance", Needs = ChipTrait.White)]
    public double? WhiteStrength { get; set; }

    /// <summary>
    /// Gets or sets the colour of white in kelvins. It also splits white between two white LEDs. The default is 6,500,
    /// which changes no colour.
    /// </summary>
    [JsonPropertyName("colorTemperature")]
    [Setting(Color, Min = BlackBody.MinKelvins, Max = BlackBody.MaxKelvins, Flag = "--temperature", Value = "KELVINS",
        Needs = ChipTrait.Colors)]
    public double? ColorTemperature { get; set; }

    /// <summary>
    /// Gets or sets the white LED's own colour in kelvins. The default is 6,500, or 2,700 for the warm one of two.
    /// </summary>
    [JsonPropertyName("whiteTemperature")]
    [Setting(Color, Min = WhiteLeds.MinKelvins, Max = BlackBody.MaxKelvins, Value = "KELVINS",
        Needs = ChipTrait.ExtractedOrTwoWhites)]
    public double? WhiteTemperature { get; set; }

    /// <summary>Gets or sets the cold white LED's own colour in kelvins. The default is 6,500.</summary>
    [JsonPropertyName("coldWhiteTemperature")]
    [Setting(Color, Min = WhiteLeds.MinKelvins, Max = BlackBody.MaxKelvins, Flag = "--cold-temperature",
        Value = "KELVINS", Needs = ChipTrait.TwoWhites)]
    public double? ColdWhiteTemperature { get; set; }

    /// <summary>Gets or sets whether the white part of an RGB pixel is shown on the white LEDs.</summary>
    [JsonPropertyName("extractWhite"), Setting(Color, Needs = ChipTrait.White)]
    public bool? ExtractWhite { get; set; }

    /// <summary>Gets or sets whether white is extracted as the mix of warm and cold that suits each pixel.</summary>
    [JsonPropertyName("matchWhite"), Setting(Color, Needs = ChipTrait.TwoWhites)]
    public bool? MatchWhite { get; set; }

    /// <summary>Gets or sets whether rounding varies from frame to frame, which keeps fractions of a step.</summary>
    [JsonPropertyName("dither"), Setting(Color)]
    public bool? Dither { get; set; }

    /// <summary>Gets or sets whether each APA102 pixel gets its own level, for about 13 bits of range.</summary>
    [JsonPropertyName("highDynamicRange")]
    [Setting(Color, Flag = "--hd", Needs = ChipTrait.LevelsAndNoWhite, Aliases = "hdr")]
    public bool? HighDynamicRange { get; set; }

    /// <summary>Gets or sets the APA102 level. The default is 31.</summary>
    [JsonPropertyName("level"), Setting(Color, Min = 0, Max = 31, Value = "0-31", Needs = ChipTrait.Levels)]
    public int? Level { get; set; }

    /// <summary>
    /// Gets or sets the current gain, on a chip that has one. <c>apa10x chips</c> gives its range and its low default.
    /// </summary>
    [JsonPropertyName("gain"), Setting(Color, Needs = ChipTrait.Gain)]
    public int? Gain { get; set; }
}
