using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Apa10x.Cli.Output;

internal static class JsonLines
{
    /// <summary>Writes one object on one line.</summary>
    public static void WriteJson(this TextWriter output, Action<Utf8JsonWriter> writeMembers) =>
        WriteLine(output, json =>
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        });

    /// <summary>Writes one array of objects on one line.</summary>
    public static void WriteJsonArray<T>(
        this TextWriter output, IEnumerable<T> items, Action<Utf8JsonWriter, T> writeMembers) =>
        WriteLine(output, json => WriteArray(json, items, item => writeMembers(json, item)));

    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is double number)
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WritePropertyName(name);
        WriteArray(json, items, write);
    }

    private static void WriteArray<T>(Utf8JsonWriter json, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray();
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteLine(TextWriter output, Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            write(json);
        }

        output.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }
}
