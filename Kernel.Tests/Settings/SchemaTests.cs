using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;
using System.Xml.Linq;
using Apa10x.Maps;

namespace Apa10x.Tests.Settings;

/// <summary>The schema is made from the types and their XML docs. APA10X_UPDATE_DOCS=1 writes it again.</summary>
public class SchemaTests
{
    private static readonly string s_path = Path.Combine(Workspace.Repository, "extensions/Controller/leds.schema.json");

    private static readonly XDocument s_docs =
        XDocument.Load(Path.ChangeExtension(typeof(LedSettings).Assembly.Location, ".xml"));

    private static readonly JsonSerializerOptions s_options = new()
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Names are read in any spelling, so an editor offers these, and refuses no others.</summary>
    private static readonly Dictionary<string, IEnumerable<string>> s_examples = new()
    {
        ["chip"] = ChipInfo.All.SelectMany(chip => chip.Aliases.Prepend(chip.Name)),
        ["endFrame"] = ValueParser.GetNames<EndFrame>(),
        ["panelWiring"] = ValueParser.GetNames<Wiring>(),
        ["mapFormat"] = ValueParser.GetNames<MapFormat>(),
    };

    private static readonly Dictionary<string, (double Min, double Max)> s_ranges = new()
    {
        ["pixels"] = (0, Limits.Pixels),
        ["brightness"] = (0, 1),
        ["whiteStrength"] = (0, 1),
        ["gamma"] = (0.1, 10),
        ["level"] = (0, 31),
        ["slots"] = (3, 8),
        ["maxMilliamps"] = (0, Currents.NoLimit),
    };

    [Fact]
    public void The_schema_is_current()
    {
        string current = CreateSchema().ToJsonString(s_options) + "\n";
        if (Environment.GetEnvironmentVariable("APA10X_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(s_path, current);
        }

        Assert.Equal(current, File.ReadAllText(s_path), ignoreLineEndingDifferences: true);
    }

    [Fact]
    public void The_schemas_ranges_are_those_that_are_checked() => Assert.All(s_ranges, range =>
    {
        string chip = range.Key == "level" ? "apa102" : "sk6812-rgbw";
        string json = $$"""{ "chip": "{{chip}}", "pixels": 0, "{{range.Key}}": {{range.Value.Max + 1}} }""";
        var error = Assert.Throws<LedSettingsException>(() => InstallationPlan.Create(Routes.Read("JSON", json)));
        Assert.Contains($"from {range.Value.Min} to {range.Value.Max}.", error.Message);
    });

    /// <summary>The exporter spells each key out at every level. Here the inner levels refer to the top.</summary>
    private static JsonObject CreateSchema()
    {
        JsonSchemaExporterOptions export =
            new() { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = Describe };
        JsonObject whole = s_options.GetJsonSchemaAsNode(typeof(LedSettings), export).AsObject();
        JsonNode keys = whole["properties"]!;
        keys["outputs"]!["items"] = ReferToTop(SettingKey.OfOutput);
        keys["outputs"]!["maxItems"] = SettingsLimits.Outputs;
        keys["segments"]!["items"] = ReferToTop(SettingKey.OfSegment);
        keys["segments"]!["maxItems"] = SettingsLimits.Segments;
        whole.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        whole.Insert(1, "title", "Apa10x LED settings");
        return whole;
    }

    private static JsonObject ReferToTop(IEnumerable<SettingKey> keys) => new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject(keys.Select(key =>
            KeyValuePair.Create<string, JsonNode?>(key.Key, new JsonObject { ["$ref"] = $"#/properties/{key.Key}" }))),
        ["additionalProperties"] = false,
    };

    private static JsonNode Describe(JsonSchemaExporterContext context, JsonNode schema)
    {
        if (context.PropertyInfo is not { AttributeProvider: PropertyInfo property, Name: string key })
        {
            return schema;
        }

        schema.AsObject().Insert(0, "description", ReadSummary(property));
        if (s_examples.TryGetValue(key, out IEnumerable<string>? names))
        {
            schema["examples"] = new JsonArray([.. names.Select(name => JsonValue.Create(name))]);
        }

        if (s_ranges.TryGetValue(key, out (double Min, double Max) range))
        {
            (schema["minimum"], schema["maximum"]) = range;
        }

        return schema;
    }

    private static string ReadSummary(PropertyInfo property)
    {
        string name = $"P:{property.DeclaringType!.FullName}.{property.Name}";
        string summary = s_docs.Descendants("member").Single(each => (string?)each.Attribute("name") == name).Value;
        string[] words = summary.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        string text = string.Join(' ', words)["Gets or sets ".Length..];
        return char.ToUpperInvariant(text[0]) + text[1..];
    }
}
