using System.Globalization;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Configuration;

namespace Apa10x.Hosting;

/// <summary>Writes a section as the text of a settings file, so that one reader judges both.</summary>
/// <remarks>Configuration has only strings, and keeps the items of a list under the keys 0, 1, 2.</remarks>
internal static class SectionText
{
    public static string Write(IConfiguration section)
    {
        using var text = new MemoryStream();
        using (var json = new Utf8JsonWriter(text))
        {
            WriteObject(json, section.GetChildren());
        }

        return Encoding.UTF8.GetString(text.ToArray());
    }

    private static void WriteObject(Utf8JsonWriter json, IEnumerable<IConfigurationSection> keys)
    {
        json.WriteStartObject();
        foreach (IConfigurationSection key in keys)
        {
            // An empty list arrives as an empty string. A key with both a value and children is refused as repeated.
            IConfigurationSection[] children = [.. key.GetChildren()];
            bool isEmptyList = key.Value == "" && Setting.Find(key.Key)?.Type is { IsInterface: true };
            if (key.Value is not null ? !isEmptyList : children.Length == 0)
            {
                json.WriteString(key.Key, key.Value);
            }

            if (children.Length > 0)
            {
                json.WritePropertyName(key.Key);
                WriteChildren(json, children);
            }
        }

        json.WriteEndObject();
    }

    /// <summary>A list with a gap stays an object, which the reader refuses, so no item changes its place.</summary>
    private static void WriteChildren(Utf8JsonWriter json, IConfigurationSection[] children)
    {
        if (children.Where((child, index) => child.Key != index.ToString(CultureInfo.InvariantCulture)).Any())
        {
            WriteObject(json, children);
            return;
        }

        json.WriteStartArray();
        foreach (IConfigurationSection item in children)
        {
            if (item.Value is null)
            {
                WriteObject(json, item.GetChildren());
            }
            else
            {
                json.WriteStringValue(item.Value);
            }
        }

        json.WriteEndArray();
    }
}
