using System.Collections;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Apa10x;

/// <summary>Writes the settings that are set, with no nulls and no empty lists.</summary>
internal static class SettingsWriter
{
    private static readonly JsonSerializerOptions s_options = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new OneLineConverter() },
        TypeInfoResolver = SettingsContext.Default.WithAddedModifier(type => type.Properties.ToList().ForEach(
            property => property.ShouldSerialize = (_, value) => value is not (null or ICollection { Count: 0 }))),
    };

    public static string Write(LedSettings settings)
    {
        foreach ((string place, SegmentSettings part) in SettingsLimits.ListParts(settings))
        {
            if (Setting.On(part.GetType()).FirstOrDefault(each => each.Get(part) is double n && !double.IsFinite(n))
                is { } endless)
            {
                throw new LedSettingsException(
                    Setting.Place(place, endless.Name), "JSON has only finite numbers. Give one, or leave it unset.");
            }
        }

        return JsonSerializer.Serialize(settings, s_options.GetTypeInfo(typeof(LedSettings)));
    }

    /// <summary>Keeps a list of indices from taking a line for each.</summary>
    private sealed class OneLineConverter : JsonConverter<IList<int>>
    {
        public override IList<int> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, IList<int> value, JsonSerializerOptions options) =>
            writer.WriteRawValue($"[{string.Join(", ", value.Select(n => n.ToString(CultureInfo.InvariantCulture)))}]");
    }
}
