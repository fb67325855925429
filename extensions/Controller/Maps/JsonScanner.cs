using System.Globalization;
using System.Text.Json;

namespace Apa10x.Maps;

/// <summary>Shows each token of a JSON file to a visitor, through a fixed buffer.</summary>
internal static class JsonScanner
{
    private const int MaxDepth = 16;
    private const int MaxTokenBytes = 1 << 16;

    /// <summary>Maps are often edited by hand.</summary>
    private static readonly JsonReaderOptions s_options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = MaxDepth,
    };

    public delegate void Visitor(ref Utf8JsonReader reader);

    public static void Scan(MapText text, Visitor visit)
    {
        Stream stream = text.OpenUtf8();
        byte[] buffer = new byte[MaxTokenBytes];
        var state = new JsonReaderState(s_options);
        int length = 0;
        for (bool isAtEnd = false; !isAtEnd;)
        {
            if (length == buffer.Length)
            {
                throw new FormatException($"A value or a comment is over the limit of {MaxTokenBytes} bytes.");
            }

            int count = stream.Read(buffer.AsSpan(length));
            (length, isAtEnd) = (length + count, count == 0);
            var reader = new Utf8JsonReader(buffer.AsSpan(0, length), isAtEnd, state);
            while (Read(ref reader))
            {
                visit(ref reader);
            }

            state = reader.CurrentState;
            length -= (int)reader.BytesConsumed;
            buffer.AsSpan((int)reader.BytesConsumed, length).CopyTo(buffer);
        }
    }

    /// <summary>Reads a number, which may be in quotes.</summary>
    public static double? ReadNumber(ref Utf8JsonReader reader) =>
        reader.TokenType is JsonTokenType.Number or JsonTokenType.String
        && double.TryParse(reader.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && Math.Abs(value) <= int.MaxValue
            ? value
            : null;

    /// <summary>Reads a whole number, which may be in quotes or end in .0.</summary>
    public static int? ReadWhole(ref Utf8JsonReader reader) =>
        reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out int whole) ? whole
        : ReadNumber(ref reader) is double value && double.IsInteger(value) ? (int)value
        : null;

    public static string Quote(ref Utf8JsonReader reader) => reader.TokenType == JsonTokenType.String
        ? $"the text {Excerpt.Quote(reader.ValueSpan)}"
        : Excerpt.Quote(reader.ValueSpan);

    private static bool Read(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.Read();
        }
        catch (JsonException error)
        {
            string place = $"Line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}";
            throw new FormatException(reader.CurrentDepth >= MaxDepth - 1
                ? $"{place}: the JSON is over the limit of {MaxDepth} levels."
                : $"{place}: this is not valid JSON, or it is cut short. Check its commas and brackets.");
        }
    }
}
