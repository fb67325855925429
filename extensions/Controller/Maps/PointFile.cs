using System.Text.Json;
using static Apa10x.Maps.TableWord;

namespace Apa10x.Maps;

/// <summary>Reads the formats that give each LED's place.</summary>
internal static class PointFile
{
    /// <summary>Reads Pixelblaze's [[x, y], ...], or Open Pixel Control's [{"point": [x, y, z]}, ...].</summary>
    public static WiringMap ReadJsonList(string text, MapRequest request)
    {
        using JsonDocument json = MapJson.Parse(text);
        IEnumerable<LedPlace> places =
            from entry in json.RootElement.Items().Index()
            let point = entry.Item.ValueKind == JsonValueKind.Object ? entry.Item.Get("point") : entry.Item
            select LedPlace.Of(entry.Index, ReadNumbers(point));
        return PointMap.Place([.. places], request);
    }

    /// <summary>Reads FastLED's screen map, {"map": {"strip": {"x": [...], "y": [...]}}}, strip after strip.</summary>
    public static WiringMap ReadScreenMap(JsonElement strips, MapRequest request)
    {
        List<LedPlace> places = [];
        foreach (JsonElement strip in strips.EnumerateObject().Select(member => member.Value))
        {
            double[] xs = ReadNumbers(strip.Get("x"));
            double[] ys = ReadNumbers(strip.Get("y"));
            if (xs.Length != ys.Length)
            {
                throw new FormatException("""A strip of this screen map has not as many "x" as "y". Give both.""");
            }

            int first = places.Count;
            places.AddRange(xs.Select((x, at) => LedPlace.Of(first + at, [x, ys[at]])));
        }

        return PointMap.Place(places, request);
    }

    /// <summary>Reads a row for each LED, as a camera scan has. An LED with no place stays dark.</summary>
    public static WiringMap ReadSheet(string text, SheetHead sheet, MapRequest request)
    {
        (int Led, int[] Axes)? labelled = sheet.FindPointColumns();
        List<LedPlace> places = [];
        foreach ((int row, string[] cells) in sheet.ReadRows(text, skipsLabels: labelled is not null).Index())
        {
            string GetCell(int column) => cells.ElementAtOrDefault(column) ?? "";
            string[] point = [.. labelled?.Axes.Select(GetCell) ?? cells];
            string led = labelled?.Led >= 0 ? GetCell(labelled.Value.Led) : $"{row}";
            int number = ParseIndex(led, takesDecimals: true) is >= 0 and int index ? index
                : throw new FormatException($"Row {row + 1} has the LED {Excerpt.Quote(led)}. Count them from 0.");
            if (point.Any(cell => cell.Length > 0))
            {
                // A comma that did not part the cells is a decimal one.
                places.Add(LedPlace.Of(number, [.. point.Select(cell => ParseNumber(cell.Replace(',', '.')))]));
            }
        }

        if (places.Count > 0 && places.Min(place => place.Led) is > 0 and int lowest)
        {
            request.Warn($"The first LED with a place is {lowest}. LEDs count from 0, so those before it stay dark.");
        }

        return PointMap.Place(places, request);
    }

    private static double[] ReadNumbers(JsonElement array) => [.. array.Items().Select(MapJson.ReadNumber)];
}
