using System.Globalization;
using System.Text.Json;

namespace Apa10x;

/// <summary>
/// Reads the JSON of a settings file. Unlike the serializer, it gives each mistake its line, its place and a cure.
/// </summary>
/// <param name="path">The file, for messages.</param>
/// <param name="json">Its text as UTF-8, with line feeds alone.</param>
internal sealed class SettingsReader(string path, byte[] json)
{
    private static readonly JsonReaderOptions s_lenient =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    /// <summary>Where each part starts in the text.</summary>
    private readonly Dictionary<string, long> _starts = [];

    /// <summary>The place that is being read.</summary>
    private string _place = "";
    private int _segmentCount;

    private delegate T ItemReader<T>(ref Utf8JsonReader reader, int index);

    public LedSettings Read(bool needsChip)
    {
        var reader = new Utf8JsonReader(json, s_lenient);
        try
        {
            reader.Read();
            LedSettings settings = ReadPart(ref reader, new LedSettings(), SettingKey.OfWhole);

            // Throws if anything but comments follows.
            reader.Read();
            if (needsChip)
            {
                RequireChips(settings, place: "");
            }

            return settings;
        }
        catch (JsonException error)
        {
            throw new LedSettingsException(_place, Explain(error), error, $"{path}, line {error.LineNumber + 1}");
        }
    }

    /// <summary>Cuts the reader's position and its advice for programmers from its message.</summary>
    private string Explain(JsonException error)
    {
        string[] tails = [" LineNumber:", " Expected the input to start"];
        string cause = error.Message.Split(tails, StringSplitOptions.None)[0];
        string cure = _starts.Count == 0
            ? """Settings look like { "chip": "ws2812b", "pixels": 60 }."""
            : FindCure(GetTextFrom(error));
        return $"This is not JSON: {Excerpt.List([cause])} {cure}";
    }

    /// <summary>Text that is pasted from a web page or from Python has faults that are hard to see.</summary>
    private static string FindCure(ReadOnlySpan<byte> rest) => rest switch
    {
        [(byte)'\'', ..] => "Use straight double quotes.",
        _ when rest.StartsWith("\u201C"u8) || rest.StartsWith("\u201D"u8) => "Use straight double quotes.",
        _ when rest.StartsWith("\u00A0"u8) => "That is a no-break space; type a plain one.",
        _ when rest.StartsWith("True"u8) || rest.StartsWith("False"u8) => "Write true and false in lower case.",
        [(byte)'.', >= (byte)'0' and <= (byte)'9', ..] => "A number starts with a digit, as in 0.5.",
        _ => @"Check the commas, quotes and brackets up to here, and write \ as \\.",
    };

    private ReadOnlySpan<byte> GetTextFrom(JsonException error)
    {
        ReadOnlySpan<byte> rest = json;
        for (long line = 0; line < error.LineNumber; line++)
        {
            rest = rest[(rest.IndexOf((byte)'\n') + 1)..];
        }

        return rest[(int)Math.Min(error.BytePositionInLine ?? 0, rest.Length)..];
    }

    /// <summary>Refuses the first segment that has no chip, and inherits none.</summary>
    private void RequireChips(SegmentSettings part, string place)
    {
        (string list, SegmentSettings[] parts) = part switch
        {
            { Chip: not null } => ("", []),
            LedSettings { Outputs.Count: > 0 } whole => (nameof(whole.Outputs), [.. whole.Outputs]),
            OutputSettings { Segments.Count: > 0 } output => (nameof(output.Segments), output.Segments.ToArray()),
            _ => throw Refuse(_starts[place], SettingsPart.MissingChip, SettingKey.Place(place, nameof(part.Chip))),
        };
        foreach ((int index, SegmentSettings each) in parts.Index())
        {
            RequireChips(each, $"{SettingKey.Place(place, list)}[{index}]");
        }
    }

    private T ReadPart<T>(ref Utf8JsonReader reader, T part, IReadOnlyList<SettingKey> keys)
        where T : SegmentSettings
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            throw RefuseValue(ref reader, """settings in braces, such as { "chip": "ws2812b", "pixels": 60 }""");
        }

        string partPlace = _place;
        _starts[partPlace] = reader.TokenStartIndex;
        Dictionary<SettingKey, long> seen = [];
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            SettingKey key = ReadKey(ref reader, keys, partPlace);
            if (!seen.TryAdd(key, reader.TokenStartIndex))
            {
                string reason = $"'{key.Key}' is given twice, first on line {CountLines(seen[key])}. Keep one of them.";
                throw Refuse(reader.TokenStartIndex, reason);
            }

            reader.Read();
            key.Set(part, ReadValue(ref reader, key.Type));
            _place = partPlace;
        }

        return part;
    }

    private SettingKey ReadKey(ref Utf8JsonReader reader, IReadOnlyList<SettingKey> keys, string partPlace)
    {
        string text = ReadText(ref reader);
        SettingKey? key = keys.FirstOrDefault(each => each.Key.Equals(text, StringComparison.OrdinalIgnoreCase));
        _place = SettingKey.Join(partPlace, key?.Key ?? Excerpt.List([text]));
        return key ?? throw Refuse(
            reader.TokenStartIndex,
            partPlace.Length == 0 && IsBeforeBraces(reader)
                ? KeyHints.DescribeSection(text, keys)
                : KeyHints.DescribeUnknown(text, keys));
    }

    /// <summary>Tells whether the value of the key at the reader starts with a brace.</summary>
    private bool IsBeforeBraces(Utf8JsonReader reader) =>
        json.AsSpan((int)reader.BytesConsumed).TrimStart(" \t\n"u8) is [(byte)'{', ..];

    private object? ReadValue(ref Utf8JsonReader reader, Type type) => type switch
    {
        _ when reader.TokenType == JsonTokenType.Null => null,
        _ when type == typeof(string) => ReadText(ref reader),
        _ when type == typeof(bool) => ReadFlag(ref reader),
        _ when type == typeof(int) => ReadWhole(ref reader),
        _ when type == typeof(double) => ReadNumber(ref reader, "a number, without commas or a unit"),
        _ when type == typeof(IList<int>) => ReadList(ref reader, (ref item, _) => ReadWhole(ref item)),
        _ when type == typeof(IList<OutputSettings>) => ReadList(ref reader, ReadOutput),
        _ => ReadList(ref reader, ReadSegment),
    };

    private List<T> ReadList<T>(ref Utf8JsonReader reader, ItemReader<T> readItem)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw RefuseValue(ref reader, "a list in square brackets");
        }

        string listPlace = _place;
        List<T> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            _place = $"{listPlace}[{items.Count}]";
            items.Add(readItem(ref reader, items.Count));
        }

        return items;
    }

    private OutputSettings ReadOutput(ref Utf8JsonReader reader, int index) => index < SettingsLimits.Outputs
        ? ReadPart(ref reader, new OutputSettings(), SettingKey.OfOutput)
        : throw Refuse(reader.TokenStartIndex, SettingsLimits.TooManyOutputs);

    private SegmentSettings ReadSegment(ref Utf8JsonReader reader, int index) =>
        ++_segmentCount <= SettingsLimits.Segments
            ? ReadPart(ref reader, new SegmentSettings(), SettingKey.OfSegment)
            : throw Refuse(reader.TokenStartIndex, SettingsLimits.TooManySegments);

    private string ReadText(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            // Another kind of value, or an escape that is half of a character.
            string example = KeyHints.FindExample(_place) is { } value ? $", such as \"{value}\"" : "";
            throw RefuseValue(ref reader, $"text in quotes{example}");
        }
    }

    // A flag or a number may stand in quotes, as it may for a configuration binder.
    private bool ReadFlag(ref Utf8JsonReader reader) =>
        bool.TryParse(Excerpt.Printable(reader.ValueSpan), out bool flag)
            ? flag
            : throw RefuseValue(ref reader, "true or false");

    private int ReadWhole(ref Utf8JsonReader reader)
    {
        const string Wanted = "a whole number up to 2147483647, without commas or a unit";
        double value = ReadNumber(ref reader, Wanted);
        return value == (int)value ? (int)value : throw RefuseValue(ref reader, Wanted);
    }

    private double ReadNumber(ref Utf8JsonReader reader, string wanted) =>
        double.TryParse(reader.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw RefuseValue(ref reader, wanted);

    private LedSettingsException RefuseValue(ref Utf8JsonReader reader, string wanted)
    {
        string found = reader.TokenType switch
        {
            JsonTokenType.StartArray => "A list",
            JsonTokenType.StartObject => "A part in braces",
            JsonTokenType.String => $"The text {Excerpt.Quote(reader.ValueSpan)}",
            _ => Excerpt.Quote(reader.ValueSpan),
        };
        bool mayBeThreeGammas = _place.EndsWith("gamma", StringComparison.Ordinal);
        string hint = mayBeThreeGammas ? " For a curve for each colour, set redGamma, greenGamma and blueGamma." : "";
        return Refuse(reader.TokenStartIndex, $"{found} cannot stand here. Write {wanted}.{hint}");
    }

    private LedSettingsException Refuse(long position, string reason, string? place = null) =>
        new(place ?? _place, reason, origin: $"{path}, line {CountLines(position)}");

    private int CountLines(long position) => json.AsSpan(0, (int)position).Count((byte)'\n') + 1;
}
