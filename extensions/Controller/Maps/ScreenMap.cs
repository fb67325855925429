using System.Text.Json;

namespace Apa10x.Maps;

/// <summary>Reads FastLED's screen map: {"map": {"strip": {"x": [...], "y": [...]}}}.</summary>
/// <remarks>Its strips follow one another in the chain.</remarks>
internal static class ScreenMap
{
    private const int StripDepth = 2;

    public static WiringMap Read(MapText text, MapRequest request)
    {
        (List<double> xs, List<double> ys) = ([], []);
        List<double>? current = null;
        JsonScanner.Scan(text, (ref reader) =>
        {
            switch (reader.TokenType, reader.CurrentDepth)
            {
                case (JsonTokenType.PropertyName, StripDepth + 1):
                    current = reader.ValueTextEquals("x"u8) ? xs : reader.ValueTextEquals("y"u8) ? ys : null;
                    break;
                case (JsonTokenType.EndObject, StripDepth) when xs.Count != ys.Count:
                    throw new FormatException("""A strip of this screen map has not as many "x" as "y". Give both.""");
                case (_, <= StripDepth):
                    current = null;
                    break;
                case (_, StripDepth + 2) when current?.Count == Limits.Pixels:
                    throw new FormatException($"The map is over the limit of {Limits.Pixels} entries.");
                case (_, StripDepth + 2) when current is not null:
                    current.Add(JsonScanner.ReadNumber(ref reader) ?? throw new FormatException(
                        $"LED {current.Count} of the map is at {JsonScanner.Quote(ref reader)}. Give a number."));
                    break;
            }
        });
        if (xs.Count == 0)
        {
            throw new FormatException("""This screen map has no strip with lists of "x" and "y". Export it again.""");
        }

        return PointMap.Place(request, onLed => Enumerable.Range(0, xs.Count).ToList().ForEach(
            led => onLed(led, xs[led], ys[led])));
    }
}
