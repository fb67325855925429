using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Apa10x;

/// <summary>Writes the settings that are set, as people would: no nulls, and a list of numbers on one line.</summary>
internal static class SettingsWriter
{
    private static readonly JsonWriterOptions s_readable =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Write(LedSettings settings)
    {
        using var text = new MemoryStream();
        using (var json = new Utf8JsonWriter(text, s_readable))
        {
            WritePart(json, settings, SettingKey.OfWhole, place: "");
        }

        return Encoding.UTF8.GetString(text.ToArray());
    }

    private static void WritePart(
        Utf8JsonWriter json, SegmentSettings part, IReadOnlyList<SettingKey> keys, string place)
    {
        SettingsPart.CheckKind(part, keys, place);
        json.WriteStartObject();
        foreach (SettingKey key in keys)
        {
            if (key.Get(part) is { } value)
            {
                json.WritePropertyName(key.Key);
                WriteValue(json, value, SettingKey.Join(place, key.Key));
            }
        }

        json.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter json, object value, string place)
    {
        switch (value)
        {
            case string text:
                json.WriteStringValue(text);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int whole:
                json.WriteNumberValue(whole);
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            case IList<int> indices:
                IEnumerable<string> numbers = indices.Select(index => index.ToString(CultureInfo.InvariantCulture));
                json.WriteRawValue($"[{string.Join(", ", numbers)}]");
                break;
            case IEnumerable<SegmentSettings> parts:
                bool areOutputs = place == SettingKey.Place("", nameof(LedSettings.Outputs));
                WriteParts(json, parts, areOutputs ? SettingKey.OfOutput : SettingKey.OfSegment, place);
                break;
            default:
                throw new LedSettingsException(place, "JSON has only finite numbers. Give one, or leave it unset.");
        }
    }

    private static void WriteParts(
        Utf8JsonWriter json, IEnumerable<SegmentSettings> parts, IReadOnlyList<SettingKey> keys, string place)
    {
        json.WriteStartArray();
        foreach ((int index, SegmentSettings part) in parts.Index())
        {
            WritePart(json, part, keys, $"{place}[{index}]");
        }

        json.WriteEndArray();
    }
}
