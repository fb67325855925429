using System.Text.Json;

namespace Apa10x.Maps;

/// <summary>Reads Pixelblaze's [[x, y], ...]: where each LED is, in any unit, with y downwards.</summary>
internal static class PixelblazeMap
{
    public static WiringMap Read(MapText text, MapRequest request)
    {
        WiringMap map = PointMap.Place(request, onLed => Scan(text, onLed));

        // Nested rows of a list that repeats a pixel look the same.
        if (request.Format is null)
        {
            request.Warn($"Read as Pixelblaze coordinates of {map.Indices.Length} LEDs, on {map.Size.Width}x"
                + $"{map.Size.Height} pixels. Confirm it with --map-format pixelblaze. If it is a list of each LED's "
                + "pixel, add --map-format list.");
        }

        return map;
    }

    private static void Scan(MapText text, Action<int, double, double> onLed)
    {
        int led = 0;
        List<double> point = [];
        FormatException NotAPair() => new($"In this Pixelblaze map, LED {led} is not [x, y]. Only 2D maps are read; "
            + "if these are rows of indices, add --map-format list or --map-format grid.");

        JsonScanner.Scan(text, (ref reader) =>
        {
            switch (reader.TokenType, reader.CurrentDepth)
            {
                case (JsonTokenType.StartArray, <= 1) or (JsonTokenType.EndArray, 0):
                    break;
                case (_, 2) when JsonScanner.ReadNumber(ref reader) is double value && (point.Count < 2 || value == 0):
                    // A flat model may still have a z, which is 0.
                    point.AddRange(point.Count < 2 ? [value] : []);
                    break;
                case (JsonTokenType.EndArray, 1) when led == Limits.Pixels:
                    throw new FormatException($"The map is over the limit of {Limits.Pixels} entries.");
                case (JsonTokenType.EndArray, 1) when point is [double x, double y]:
                    onLed(led++, x, y);
                    point.Clear();
                    break;
                default:
                    throw NotAPair();
            }
        });
    }
}
