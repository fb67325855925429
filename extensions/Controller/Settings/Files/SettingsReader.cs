using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Apa10x;

/// <summary>Runs the serializer on the text of a settings file, and gives each mistake its line and a cure.</summary>
/// <param name="text">The text.</param>
/// <param name="path">The file that it came from, if any.</param>
internal sealed partial class SettingsReader(string text, string? path)
{
    /// <summary>JSON has no zero character. UTF-16 without a byte-order mark has one beside each of ASCII.</summary>
    private readonly byte[] _json = text.Length <= SettingsLimits.FileBytes
        ? Encoding.UTF8.GetBytes(text.Replace("\0", "").ReplaceLineEndings("\n"))
        : throw new LedSettingsException(
            "", $"The text is over the limit of {SettingsLimits.FileBytes >> 20} MB. Put a long wiring into a map.")
        {
            Origin = path ?? "",
        };

    /// <summary>Reads no more than it takes to see that a file is too long, since a pipe may never end.</summary>
    public static string ReadFile(string path)
    {
        using StreamReader file = Directory.Exists(path)
            ? throw new IOException($"'{path}' is a folder. Name the settings file in it.")
            : new(path);
        var text = new StringBuilder();
        Span<char> block = stackalloc char[4096];
        while (text.Length <= SettingsLimits.FileBytes && file.Read(block) is > 0 and int count)
        {
            text.Append(block[..count]);
        }

        return text.ToString();
    }

    public LedSettings Read(string? folder, bool needsChip)
    {
        List<int> starts = FindParts();
        LedSettings settings;
        try
        {
            settings = JsonSerializer.Deserialize(_json, SettingsContext.Default.LedSettings)
                ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw Explain(error);
        }

        List<(string Place, SegmentSettings Part)> parts = SettingsLimits.ListParts(settings);
        List<string> placesWithChip = [];
        foreach (((string place, SegmentSettings part), int start) in parts.Zip(starts))
        {
            if (part.Map is { Length: > 0 } map && folder is not null)
            {
                part.Map = Path.Combine(folder, map);
            }

            placesWithChip.AddRange(part.Chip is null ? [] : [place]);
            bool isSegment = part is not (OutputSettings { Segments.Count: > 0 } or LedSettings { Outputs.Count: > 0 });
            if (needsChip && isSegment && !placesWithChip.Any(each => place.StartsWith(each, StringComparison.Ordinal)))
            {
                throw Refuse(start, Setting.Place(place, nameof(part.Chip)), SettingsPart.MissingChip);
            }
        }

        return settings;
    }

    /// <summary>Splits the serializer's path into a part's place, a key, and any position in a list.</summary>
    [GeneratedRegex(
        @"^\$\.?(?<part>(\.?(outputs|segments)\[\d+\])*)(\.|\[')?(?<key>.*?)(?<item>\[\d+\])?('\])?$",
        RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.CultureInvariant)]
    private static partial Regex JsonPath();

    /// <summary>Gives where each part starts. Too many are refused here, before memory is spent on them.</summary>
    private List<int> FindParts()
    {
        const int Most = 1 + SettingsLimits.Outputs + SettingsLimits.Segments;
        var reader = new Utf8JsonReader(
            _json, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        List<int> starts = [];
        try
        {
            while (starts.Count <= Most && reader.Read())
            {
                starts.AddRange(reader.TokenType == JsonTokenType.StartObject ? [(int)reader.TokenStartIndex] : []);
            }
        }
        catch (JsonException)
        {
            // The serializer will stop at the same fault, and tells its place too.
        }

        return starts.Count <= Most ? starts : throw Refuse(
            starts[^1],
            place: "",
            $"There are more than {SettingsLimits.Outputs} outputs or {SettingsLimits.Segments} segments. Use fewer.");
    }

    private LedSettingsException Explain(JsonException error)
    {
        int position = 0;
        for (long line = 0; line < error.LineNumber; line++)
        {
            position = Array.IndexOf(_json, (byte)'\n', position) + 1;
        }

        position = (int)Math.Min(position + error.BytePositionInLine.GetValueOrDefault(), _json.Length);
        ReadOnlySpan<byte> rest = _json.AsSpan(position);

        GroupCollection at = JsonPath().Match(Excerpt.List([error.Path ?? "$"])).Groups;
        (string part, string typed) = (at["part"].Value.ToLowerInvariant(), at["key"].Value);
        Type kind = part.Length == 0 ? typeof(LedSettings)
            : part.Contains("segments") ? typeof(SegmentSettings)
            : typeof(OutputSettings);
        Setting? key = Setting.On(kind).FirstOrDefault(
            each => each.Key.Equals(typed, StringComparison.OrdinalIgnoreCase));
        string reason = error switch
        {
            { InnerException: JsonException syntax } => ReadingHints.DescribeSyntax(syntax, rest, position == 0),
            _ when key is null && typed.Length > 0 => ReadingHints.DescribeUnknown(typed, kind, rest),
            _ when error.Message.StartsWith("Duplicate", StringComparison.Ordinal) =>
                $"'{typed}' is given twice. Keep one of them.",
            _ => ReadingHints.DescribeValue(key, isItem: at["item"].Success),
        };
        return Refuse(position, $"{part}.{key?.Key ?? typed}{at["item"]}".Trim('.'), reason, error);
    }

    /// <summary>Text of one line that came from no file, as configuration does, has no line to name.</summary>
    private LedSettingsException Refuse(int position, string place, string reason, Exception? cause = null)
    {
        string line = $"line {_json.AsSpan(0, position).Count((byte)'\n') + 1}";
        return new(place, reason, cause)
        {
            Origin = path is not null ? $"{path}, {line}" : _json.Contains((byte)'\n') ? line : "",
        };
    }
}
