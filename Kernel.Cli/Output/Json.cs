using System.Text.Json.Nodes;

namespace Apa10x.Cli.Output;

internal static class Json
{
    public static JsonArray ToJson(this IEnumerable<string> texts) => texts.ToJson(text => text);

    public static JsonArray ToJson<T>(this IEnumerable<T> items, Func<T, JsonNode> convert) =>
        new([.. items.Select(convert)]);

    /// <summary>Writes a value on one line.</summary>
    public static void WriteJson(this TextWriter output, JsonNode value) => output.WriteLine(value.ToJsonString());
}
