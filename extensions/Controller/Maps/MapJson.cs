using System.Text.Json;

namespace Apa10x.Maps;

/// <summary>Reads JSON as people leave it when they edit a map by hand.</summary>
internal static class MapJson
{
    public static JsonDocument Parse(string text)
    {
        JsonDocumentOptions lax = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        try
        {
            return JsonDocument.Parse(text, lax);
        }
        catch (JsonException error)
        {
            throw new FormatException($"Line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}: "
                + "this is not valid JSON, or it is cut short. Check its commas and brackets.");
        }
    }

    /// <summary>Gives a member of an object, or an undefined value.</summary>
    public static JsonElement Get(this JsonElement parent, string key) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(key, out JsonElement value) ? value : default;

    /// <summary>Gives the items of an array. Any other value has none.</summary>
    public static IEnumerable<JsonElement> Items(this JsonElement array) =>
        array.ValueKind == JsonValueKind.Array ? array.EnumerateArray() : Enumerable.Empty<JsonElement>();

    /// <summary>Reads a number, which may be in quotes, or gives NaN.</summary>
    public static double ReadNumber(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number when value.TryGetDouble(out double number) => number,
        JsonValueKind.String => TableWord.ParseNumber(value.GetRawText().Trim('"')),
        _ => double.NaN,
    };

    public static string Quote(this JsonElement value) => Excerpt.Quote(value.GetRawText());
}
