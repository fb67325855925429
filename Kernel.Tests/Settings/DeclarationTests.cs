using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Apa10x.Maps;
using static System.FormattableString;

namespace Apa10x.Tests.Settings;

/// <summary>The schema and the reference are made from the declarations, which must agree with Kernel.</summary>
public class DeclarationTests
{
    private static readonly XDocument s_docs =
        XDocument.Load(Path.ChangeExtension(typeof(LedSettings).Assembly.Location, ".xml"));

    /// <summary>Names are read in any spelling, so an editor offers these, and refuses no others.</summary>
    private static readonly Dictionary<string, IEnumerable<string>> s_examples = new()
    {
        ["chip"] = ChipInfo.All.SelectMany(chip => chip.Aliases.Prepend(chip.Name)),
        ["board"] = Devices.Boards.All,
        ["endFrame"] = Enum.GetNames<EndFrame>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName),
        ["panelWiring"] = Enum.GetNames<Wiring>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName),
        ["mapFormat"] = Enum.GetNames<MapFormat>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName),
    };

    private static readonly Dictionary<SettingTopic, string> s_headings = new()
    {
        [SettingTopic.Parts] = "Parts",
        [SettingTopic.Chip] = "The chip",
        [SettingTopic.Port] = "The port",
        [SettingTopic.Layout] = "Which pixel each LED shows",
        [SettingTopic.Color] = "Colour",
        [SettingTopic.Power] = "The power limit",
        [SettingTopic.Line] = "The signal",
        [SettingTopic.Solver] = "The choice of waveform",
    };

    /// <summary>For each trait, how the reference words it, a chip that has it, and one that does not.</summary>
    private static readonly Dictionary<ChipTrait, (string Words, string With, string Without)> s_traits = new()
    {
        [ChipTrait.OneWire] = ("one-wire chips", "ws2812b", "apa102"),
        [ChipTrait.Levels] = ("the APA102 family", "apa102", "ws2801"),
        [ChipTrait.LevelsAndNoWhite] = ("the APA102 family, with no white in the order", "apa102", "ws2801"),
        [ChipTrait.Gain] = ("chips with a current gain", "tm1814", "ws2812b"),
        [ChipTrait.Colors] = ("chips with colours", "ws2812b", "apa104-white"),
        [ChipTrait.White] = ("chips with a white", "sk6812-rgbw", "ws2812b"),
        [ChipTrait.ExtractedOrTwoWhites] = ("two whites, or one that is extracted", "ws2805", "ws2812b"),
        [ChipTrait.TwoWhites] = ("chips with a warm and a cold white", "ws2805", "sk6812-rgbw"),
    };

    private static IEnumerable<Setting> Ranged => Setting.All.Where(setting => double.IsFinite(setting.Declared.Min));

    [Fact]
    public void The_schema_is_current()
    {
        var keys = new JsonObject(Setting.All.Select(each => KeyValuePair.Create(each.Key, (JsonNode?)Describe(each))));
        JsonObject schema = DescribePart(keys);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "Apa10x LED settings");
        var readable = new JsonSerializerOptions(JsonSerializerOptions.Default)
        {
            WriteIndented = true,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        GeneratedFile.AssertCurrent("extensions/Controller/leds.schema.json", schema.ToJsonString(readable) + "\n");
    }

    [Fact]
    public void The_reference_is_current()
    {
        const string Introduction = """
            # Settings

            These are all the keys of a settings file. [The guide](../guides/settings.md) explains how they combine.
            In C#, each is the property of `LedSettings` with the same name. A switch is off unless its row says
            otherwise. A file with no `outputs` is its own only output, so its top also takes the keys of an output.
            A flag sets its key at the top of the file, and [the tool's guide](../guides/tool.md) has the spellings that
            only flags take. This page is generated from the declarations in `extensions/Controller/Settings`.

            """;
        IEnumerable<string> tables =
            from heading in s_headings
            let rows = Setting.All.Where(setting => setting.Topic == heading.Key).Select(WriteRow)
            select $"""

                ## {heading.Value}

                | Key | Value | Default | Stands | Inherited | Flag | Meaning |
                |---|---|---|---|---|---|---|
                {string.Join('\n', rows)}

                """;
        Assert.Equal(Enum.GetValues<SettingTopic>().Order(), s_headings.Keys.Order());
        GeneratedFile.AssertCurrent("docs/reference/settings.md", Introduction + string.Concat(tables));
    }

    [Fact]
    public void A_settings_help_is_its_summary() =>
        Assert.All(Setting.All, setting => Assert.Equal(ReadSummary(setting, quote: ""), setting.Help));

    [Fact]
    public void A_number_just_outside_its_range_is_refused_at_its_place() => Assert.All(Ranged, setting =>
    {
        (double min, double max) = (setting.Declared.Min, setting.Declared.Max);
        foreach (double value in new[] { min - 1, max + 1 }.Where(value => value <= int.MaxValue))
        {
            var error = Assert.Throws<LedSettingsException>(() => Plan(setting, value, ChipFor(setting)));
            Assert.Equal((setting.Key, setting), (error.Place, error.Setting));
            Assert.Contains(Invariant($"from {min} to {max}."), error.Message);
        }
    });

    [Fact]
    public void Kernel_has_the_same_ranges() => Assert.All(Ranged, setting =>
    {
        if (typeof(LedOptions).GetProperty(setting.Name) is { } option)
        {
            // Another rule may refuse a bound, such as a clock of 1 Hz, but not as out of range.
            bool IsOutOfRange(double value)
            {
                LedOptions options = new();
                option.SetValue(options, Convert.ChangeType(value, setting.Type, provider: null));
                return Record.Exception(() => new LedEncoder(ChipInfo.Parse(ChipFor(setting)).Chip, options))
                    is ArgumentOutOfRangeException;
            }

            (double min, double max) = (setting.Declared.Min, setting.Declared.Max);
            double step = setting.Type == typeof(int) ? 1 : 0.01;
            Assert.Equal((true, false, false), (IsOutOfRange(min - step), IsOutOfRange(min), IsOutOfRange(max)));
            Assert.True(max == int.MaxValue || IsOutOfRange(max + step));
        }
    });

    [Fact]
    public void A_setting_is_refused_for_a_chip_that_it_does_not_suit() => Assert.All(
        Setting.All.Where(setting => setting.Declared.Needs != ChipTrait.None),
        setting =>
        {
            object value = setting.Type == typeof(bool) ? true
                : setting.Type == typeof(string) ? setting.Declared.Example ?? s_examples[setting.Key].Last()
                : double.IsFinite(setting.Declared.Min) ? setting.Declared.Min : 1;
            string chip = s_traits[setting.Declared.Needs].Without;
            Assert.Equal(setting, Assert.Throws<LedSettingsException>(() => Plan(setting, value, chip)).Setting);
        });

    [Fact]
    public void Only_settings_for_single_channels_share_a_flag() => Assert.Equal(
        ["--channel-current", "--gamma", "--white-balance"],
        Setting.All.Where(each => each.Flag is not null).GroupBy(each => each.Flag).Where(each => each.Count() > 1)
            .Select(each => each.Key).Order());

    private static string ChipFor(Setting setting) =>
        s_traits.GetValueOrDefault(setting.Declared.Needs).With ?? "ws2812b";

    private static InstallationInfo Plan(Setting setting, object value, string chip)
    {
        LedSettings settings = new() { Chip = chip, Pixels = 1 };
        setting.Set(settings, Convert.ChangeType(value, setting.Type, provider: null));
        return InstallationInfo.Of(settings);
    }

    private static JsonObject DescribePart(JsonObject keys) =>
        new() { ["type"] = "object", ["properties"] = keys, ["additionalProperties"] = false };

    private static JsonObject Describe(Setting setting)
    {
        var schema = new JsonObject { ["description"] = ReadSummary(setting, quote: "") };
        schema["type"] = new JsonArray(NameType(setting.Type), "null");
        if (s_examples.TryGetValue(setting.Key, out IEnumerable<string>? names))
        {
            schema["examples"] = new JsonArray([.. names.Select(name => JsonValue.Create(name))]);
        }

        if (Ranged.Contains(setting))
        {
            (schema["minimum"], schema["maximum"]) = (setting.Declared.Min, setting.Declared.Max);
        }

        if (setting.Type == typeof(IList<int>))
        {
            schema["items"] = new JsonObject { ["type"] = "integer" };
        }
        else if (setting.Type.GenericTypeArguments is [Type part])
        {
            // The inner levels refer to the keys at the top.
            schema["maxItems"] = part == typeof(OutputSettings) ? SettingsLimits.Outputs : SettingsLimits.Segments;
            schema["items"] = DescribePart(new(Setting.On(part).Select(each => KeyValuePair.Create(
                each.Key, (JsonNode?)new JsonObject { ["$ref"] = $"#/properties/{each.Key}" }))));
        }

        return schema;
    }

    private static string NameType(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.String => "string",
        TypeCode.Boolean => "boolean",
        TypeCode.Int32 => "integer",
        TypeCode.Double => "number",
        _ => "array",
    };

    private static string WriteRow(Setting setting)
    {
        SettingAttribute declared = setting.Declared;
        string[] help = ReadSummary(setting, quote: "`").Split(" The default is ");
        string suits = declared.Needs == ChipTrait.None ? "" : $" Only for {s_traits[declared.Needs].Words}.";
        (string Name, bool Holds)[] levels =
        [
            ("top", !declared.IsForOneOutput),
            ("output", setting.StandsOn(typeof(OutputSettings))),
            ("segment", setting.StandsOn(typeof(SegmentSettings))),
        ];
        string[] cells =
        [
            $"`{setting.Key}`",
            NameType(setting.Type).Replace("boolean", "switch").Replace("array", "list").Replace("string", "text")
                + (Ranged.Contains(setting) ? Invariant($", {declared.Min:#,0.#} to {declared.Max:#,0.#}") : ""),
            help is [_, string usual] ? usual.TrimEnd('.') : "",
            string.Join(", ", levels.Where(level => level.Holds).Select(level => level.Name)),
            declared.IsOwn || declared.IsForOneOutput ? "no" : setting.Key == "skip" ? "by each first segment" : "yes",
            setting.Flag is { } flag ? $"`{flag}`" : "",
            help[0] + suits,
        ];
        return $"| {string.Join(" | ", cells)} |";
    }

    private static string ReadSummary(Setting setting, string quote)
    {
        string name = $"P:{typeof(LedSettings).GetProperty(setting.Name)!.DeclaringType}.{setting.Name}";
        XElement summary = s_docs.Descendants("member").Single(each => (string?)each.Attribute("name") == name);
        IEnumerable<string> pieces = summary.Element("summary")!.Nodes()
            .Select(node => node is XElement code ? quote + code.Value + quote : ((XText)node).Value);
        string text = Regex.Replace(string.Concat(pieces), @"\s+", " ").Trim();
        text = Regex.Replace(text, "^Gets or sets (whether )?", "");
        return char.ToUpperInvariant(text[0]) + text[1..];
    }
}
