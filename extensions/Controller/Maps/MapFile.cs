using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Apa10x.Maps;

/// <summary>Opens a map, and tells its format by its content.</summary>
/// <remarks>A fault is a <see cref="FormatException"/>. Messages are <see cref="Wording"/> templates.</remarks>
internal static partial class MapFile
{
    /// <summary>The format, the title and the labels are told from this many characters.</summary>
    private const int HeadLength = 1 << 16;

    public static WiringMap Read(string path, MapRequest request) => Parse(MapText.Read(path), request);

    public static WiringMap Parse(string text, MapRequest request)
    {
        // Blanked and not removed, so that a position in the head is one in the file.
        string head = SheetHead.Comment().Replace(
            text[..Math.Min(text.Length, HeadLength)], comment => new string(' ', comment.Length));
        if (head.StartsWith("PK\u0003\u0004", StringComparison.Ordinal))
        {
            throw new FormatException("This is a workbook or a zip archive. Save the sheet as CSV, or unpack the map.");
        }

        MapFormat? format = request.Format
            ?? (head.TrimStart().StartsWith('<') ? MapFormat.Xlights
            : JsonObjectStart().IsMatch(head) ? MapFormat.Wled
            : null);
        return format switch
        {
            MapFormat.Xlights => XlightsMap.Read(text, request),
            MapFormat.Wled => ReadJsonObject(text, request),
            MapFormat.Pixelblaze when JsonObjectStart().IsMatch(head) => ReadJsonObject(text, request),
            MapFormat.Pixelblaze when JsonListStart().IsMatch(head) => PointFile.ReadJsonList(text, request),
            null when PointObjectStart().IsMatch(head) => PointFile.ReadJsonList(text, request),
            _ => ReadTable(text, head, request),
        };
    }

    [GeneratedRegex("""\A\s*\{\s*"[^"]*"\s*:""")]
    private static partial Regex JsonObjectStart();

    [GeneratedRegex(@"\b(?<name>[A-Za-z_]\w*)\s*(\[[^\][]*\]\s*){1,2}(PROGMEM\s*)?=\s*(?=\{)")]
    private static partial Regex ArrayDeclaration();

    [GeneratedRegex(@"\A\s*function\b")]
    private static partial Regex ScriptStart();

    [GeneratedRegex(@"\A\s*\[\s*\[[^\][,]+(,[^\][,]+){1,2}\]")]
    private static partial Regex CoordinatesStart();

    [GeneratedRegex(@"\A\s*\[\s*[][{]")]
    private static partial Regex JsonListStart();

    [GeneratedRegex("""\A\s*\[\s*\{[^{}]*"point"\s*:""")]
    private static partial Regex PointObjectStart();

    [GeneratedRegex(@"\bLAST_VISIBLE_LED\b[ \t=(]+(?<number>[0-9]{1,8})\b")]
    private static partial Regex LastVisibleLed();

    private static WiringMap ReadJsonObject(string text, MapRequest request)
    {
        using JsonDocument json = MapJson.Parse(text);
        return json.RootElement.Get("map") is { ValueKind: JsonValueKind.Object } strips
            ? PointFile.ReadScreenMap(strips, request)
            : WledMap.Read(json.RootElement, request);
    }

    private static WiringMap ReadTable(string text, string head, MapRequest request)
    {
        if (ScriptStart().IsMatch(head))
        {
            throw new FormatException(
                "This is a Pixelblaze map in JavaScript. Save the array that it returns, as [[x, y], ...].");
        }

        if (ArrayDeclaration().Matches(head) is { Count: > 0 } arrays)
        {
            return ReadArray(text, arrays, request);
        }

        var sheet = new SheetHead(head);
        if (sheet.Title is { } title)
        {
            request.Warn($"{Excerpt.Quote(title)} is taken for a title. Start the line with # to end this warning.");
        }

        bool tabsPartCells = !head.AsSpan(sheet.TableStart).ContainsAny(',', ';');
        if (request.Format is not MapFormat.Pixelblaze && sheet.FindPairColumns() is (int led, int pixel))
        {
            Predicate<int> isNote = column => column != led && column != pixel;
            var pairs = new NumberTable(text, sheet.LabelsEnd)
            {
                IgnoredColumns = sheet.ColumnCount > 2 ? (isNote, sheet.Delimiter) : null,
                TabsPartCells = tabsPartCells || (sheet.Delimiter == '\t' && sheet.ColumnCount > 2),
                MaxCells = 2 * Limits.Pixels,
            };
            return PairTable.Read(pairs.Read(), isLedFirst: led < pixel, request);
        }

        if (request.Format is MapFormat.Pixelblaze || (request.Format is null && sheet.FindPointColumns() is not null))
        {
            return PointFile.ReadSheet(text, sheet, request);
        }

        if (request.Format != MapFormat.List && sheet.HasGridLabels())
        {
            request.Warn("The first row and column are taken for labels, and the rest for a grid of each pixel's LED.");
            var grid = new NumberTable(text, sheet.LabelsEnd)
            {
                IgnoredColumns = (column => column == 0, sheet.Delimiter),
                TabsPartCells = tabsPartCells,
                FirstColumn = 1,
            };
            return GridTable.Read(grid.Read(), request);
        }

        var table = new NumberTable(text, sheet.TableStart)
        {
            TabsPartCells = tabsPartCells,
            HasNoCoordinates = request.Format is not null,
        };
        return request.Format is null && CoordinatesStart().IsMatch(head)
            ? ReadNestedRows(text, table, request)
            : new ListOrGrid(table.Read(), request).Read();
    }

    /// <summary>Reads an array in C. By FastLED's custom, an XYTable holds each pixel's LED, counted from 0.</summary>
    private static WiringMap ReadArray(string text, MatchCollection arrays, MapRequest request)
    {
        Match? xyTable = arrays.FirstOrDefault(
            array => array.Groups["name"].Value.Contains("XY", StringComparison.OrdinalIgnoreCase));
        Match chosen = xyTable ?? arrays[0];
        if (request.Format is null && xyTable is null)
        {
            throw new FormatException($"{Excerpt.Quote(chosen.Groups["name"].Value)} is an array in C. Add "
                + "`MapFormat` list if it gives each LED's pixel, or grid if it gives each pixel's LED.");
        }

        // FastLED's generator gives the gaps the numbers after the last real LED.
        Match last = LastVisibleLed().Match(text, 0, Math.Min(text.Length, HeadLength));
        bool hidesGaps = last.Success && request.Format != MapFormat.List;
        var table = new NumberTable(text, chosen.Index + chosen.Length)
        {
            IsCode = true,
            LastLed = hidesGaps ? int.Parse(last.Groups["number"].Value, CultureInfo.InvariantCulture) : int.MaxValue,
        };
        return new ListOrGrid(table.Read(), request with { Format = request.Format ?? MapFormat.Grid }).Read();
    }

    /// <summary>Coordinates have fractions, or come again and again; the nested rows of a list do neither.</summary>
    private static WiringMap ReadNestedRows(string text, NumberTable table, MapRequest request)
    {
        if (TryRead(table) is { HasRepeats: false } indices)
        {
            return new ListOrGrid(indices, request).Read();
        }

        WiringMap map = PointFile.ReadJsonList(text, request);
        request.Warn($"Read as Pixelblaze coordinates of {map.Indices.Length} LEDs, on {map.Size.Width}x"
            + $"{map.Size.Height} pixels. Confirm it with `MapFormat` pixelblaze. If it is a list of each LED's "
            + "pixel, add `MapFormat` list.");
        return map;
    }

    private static TableSurvey? TryRead(NumberTable table)
    {
        try
        {
            return table.Read();
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
