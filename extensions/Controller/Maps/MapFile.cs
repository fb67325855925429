using System.Globalization;
using System.Text.RegularExpressions;

namespace Apa10x.Maps;

/// <summary>Opens a map, and tells its format by its content. A fault is a <see cref="FormatException"/>.</summary>
internal static partial class MapFile
{
    public static WiringMap Read(string path, MapRequest request)
    {
        if (!File.Exists(path))
        {
            throw new FormatException($"'{path}' is not a file. Name a text file of indices.");
        }

        using FileStream file = File.OpenRead(path);
        using Stream? content = Spool.GetLength(file) switch
        {
            null => Spool.TryCopy(file, Limits.FileBytes),
            <= Limits.FileBytes => file,
            _ => null,
        };
        return content is null
            ? throw new FormatException($"'{path}' is over the limit of {Limits.FileBytes >> 20} MB for a map.")
            : Read(new MapText(content), request);
    }

    public static WiringMap Read(MapText text, MapRequest request)
    {
        // Blanked and not removed, so that a position in the head is one in the file.
        string head = Comment().Replace(text.Head, comment => new string(' ', comment.Length));
        if (head.StartsWith("PK\u0003\u0004", StringComparison.Ordinal))
        {
            throw new FormatException("This is a workbook or a zip archive. Save the sheet as CSV, or unpack the map.");
        }

        MapFormat? format = request.Format
            ?? (head.TrimStart().StartsWith('<') ? MapFormat.Xlights
            : JsonObjectStart().IsMatch(head) ? MapFormat.Wled
            : null);
        bool isScreenMap = ScreenMapStart().IsMatch(head) && !WledMapStart().IsMatch(head);
        return format switch
        {
            MapFormat.Xlights => XlightsMap.Read(text, request),
            MapFormat.Wled or MapFormat.Pixelblaze when isScreenMap => ScreenMap.Read(text, request),
            MapFormat.Wled => WledMap.Read(text, request),
            MapFormat.Pixelblaze when !ScriptStart().IsMatch(head) => PixelblazeMap.Read(text, request),
            _ => ReadTable(text, head, request),
        };
    }

    [GeneratedRegex(@"(#|//)[^\r\n]*|/\*[\s\S]*?(\*/|\z)")]
    private static partial Regex Comment();

    [GeneratedRegex("""\A\s*\{\s*"[^"]*"\s*:""")]
    private static partial Regex JsonObjectStart();

    [GeneratedRegex(@"\b(?<name>[A-Za-z_]\w*)\s*(\[[^\][]*\]\s*){1,2}(PROGMEM\s*)?=\s*(?=\{)")]
    private static partial Regex ArrayDeclaration();

    [GeneratedRegex(@"\A\s*function\b")]
    private static partial Regex ScriptStart();

    [GeneratedRegex(@"\A\s*\[\s*\[[^\][,]+(,[^\][,]+){1,2}\]")]
    private static partial Regex CoordinatesStart();

    [GeneratedRegex("""["]map["]\s*:\s*\{""")]
    private static partial Regex ScreenMapStart();

    [GeneratedRegex("""["]map["]\s*:\s*\[""")]
    private static partial Regex WledMapStart();

    [GeneratedRegex(@"\bLAST_VISIBLE_LED\b[ \t=(]+(?<number>[0-9]{1,8})\b")]
    private static partial Regex LastVisibleLed();

    private static WiringMap ReadTable(MapText text, string head, MapRequest request)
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

        var table = new NumberTable(text, sheet.TableStart)
        {
            TabsPartCells = !head.AsSpan(sheet.TableStart).ContainsAny(',', ';'),
            HasNoCoordinates = request.Format is not null,
        };
        if (sheet.FindPairColumns() is (int led, int pixel))
        {
            Predicate<int> isNote = column => column != led && column != pixel;
            table = table with
            {
                Start = sheet.LabelsEnd,
                IgnoredColumns = sheet.ColumnCount > 2 ? (isNote, sheet.Delimiter) : null,
                TabsPartCells = table.TabsPartCells || (sheet.Delimiter == '\t' && sheet.ColumnCount > 2),
            };
            return PairTable.Read(table, isLedFirst: led < pixel, request);
        }

        if (request.Format != MapFormat.List && sheet.HasGridLabels())
        {
            request.Warn("The first row and column are taken for labels, and the rest for a grid of each pixel's LED.");
            Predicate<int> isLabel = column => column == 0;
            table = table with
            {
                Start = sheet.LabelsEnd,
                IgnoredColumns = (isLabel, sheet.Delimiter),
                FirstColumn = 1,
            };
            return ListOrGrid.Read(table, request with { Format = MapFormat.Grid });
        }

        return request.Format is null && CoordinatesStart().IsMatch(head) && !IsOfDistinctIndices(table)
            ? PixelblazeMap.Read(text, request)
            : ListOrGrid.Read(table, request);
    }

    /// <summary>Reads an array in C. By FastLED's custom, an XYTable holds each pixel's LED, counted from 0.</summary>
    private static WiringMap ReadArray(MapText text, MatchCollection arrays, MapRequest request)
    {
        Match? xyTable = arrays.FirstOrDefault(
            array => array.Groups["name"].Value.Contains("XY", StringComparison.OrdinalIgnoreCase));
        Match chosen = xyTable ?? arrays[0];
        if (request.Format is null && xyTable is null)
        {
            throw new FormatException($"{Excerpt.Quote(chosen.Groups["name"].Value)} is an array in C. Add "
                + "--map-format list if it gives each LED's pixel, or grid if it gives each pixel's LED.");
        }

        // FastLED's generator gives the gaps the numbers after the last real LED.
        Match last = LastVisibleLed().Match(text.Head);
        bool hidesGaps = last.Success && request.Format != MapFormat.List;
        var table = new NumberTable(text, chosen.Index + chosen.Length)
        {
            IsCode = true,
            LastLed = hidesGaps ? int.Parse(last.Groups["number"].Value, CultureInfo.InvariantCulture) : int.MaxValue,
        };
        return ListOrGrid.Read(table, request with { Format = request.Format ?? MapFormat.Grid });
    }

    /// <summary>Coordinates have fractions, or come again and again; the nested rows of a list do neither.</summary>
    private static bool IsOfDistinctIndices(NumberTable table)
    {
        try
        {
            return !new TableSurvey(table).HasRepeats;
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
