using System.Text.Json;

namespace Apa10x.Maps;

/// <summary>Reads WLED's ledmap.json, whose "map" has each pixel's LED, counted from 0, or -1.</summary>
internal static class WledMap
{
    /// <summary>WLED keeps its map in 16 bits, so this is its -1.</summary>
    private const int NoLed = ushort.MaxValue;

    public static WiringMap Read(JsonElement root, MapRequest request)
    {
        if (root.ValueKind == JsonValueKind.Object && root.EnumerateObject().Count(each => each.NameEquals("map")) > 1)
        {
            throw new FormatException("""There is a second "map". Keep one.""");
        }

        // People also keep the array by itself.
        int[] leds = [.. (root.ValueKind == JsonValueKind.Array ? root : root.Get("map")).Items().Select(ReadEntry)];
        if (leds.Length == 0)
        {
            throw new FormatException("""This JSON has no "map" of LEDs, so it is not WLED's ledmap.json.""");
        }

        // Only a chain that is too long for WLED reaches that number.
        bool reachesNoLed = leds.Length > NoLed && leds.Any(led => led is >= NoLed - 1 and not NoLed);
        FrameSize frame = GetFrame(ReadSide(root.Get("width")), ReadSide(root.Get("height")), leds.Length, request);
        IEnumerable<(int, int)> pairs =
            from entry in leds.Index()
            where entry.Item >= 0 && (entry.Item != NoLed || reachesNoLed)
            select (entry.Item, entry.Index < frame.Pixels ? entry.Index : PixelLayout.Dark);
        return ChainBuilder.Build(pairs, frame, request.Warn);
    }

    private static int ReadEntry(JsonElement entry, int index) =>
        entry.ReadNumber() is < Limits.Pixels and double led && double.IsInteger(led) ? (int)led
        : throw new FormatException($"Entry {index} of the map is {entry.Quote()}. "
            + $"Give the pixel's LED, from 0 to {Limits.Pixels - 1}, or -1 for none.");

    /// <summary>WLED takes a size of 0 for none.</summary>
    private static int? ReadSide(JsonElement value) =>
        value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null || value.ReadNumber() == 0 ? null
        : value.ReadNumber() is > 0 and double side && double.IsInteger(side) ? (int)side
        : throw new FormatException($"A width or height is {value.Quote()}. Write a whole number.");

    private static FrameSize GetFrame(int? across, int? down, int entries, MapRequest request)
    {
        if (entries > (long?)across * down)
        {
            return GetFrameWithStrip(across!.Value, down!.Value, entries, request);
        }

        FrameSize frame = (across, down) switch
        {
            (int width, int height) => request.Agree(width, height) with { IsMatrix = true },
            (int width, null) => request.Agree(width, request.Matrix?.Height ?? Arithmetic.DivideUp(entries, width)),
            (null, int height) => request.Agree(request.Matrix?.Width ?? Arithmetic.DivideUp(entries, height), height),
            _ => request.Size ?? request.Agree(entries, 1),
        };
        if (entries > frame.Pixels)
        {
            throw new FormatException($"The map has {entries} entries, but a frame of {frame.Width}x{frame.Height} "
                + $"has {frame.Pixels} pixels. Correct the size.");
        }

        if (entries < frame.Pixels)
        {
            request.Warn($"The map has {entries} entries for {frame.Pixels} pixels. The other pixels get no LED.");
        }

        return frame;
    }

    /// <summary>In WLED a plain strip may follow the matrix. Its pixels become further rows.</summary>
    private static FrameSize GetFrameWithStrip(int width, int height, int entries, MapRequest request)
    {
        string subject = $"{entries - (width * height)} pixels of a strip follow the {width}x{height} matrix";
        if (request.Size?.Pixels == width * height)
        {
            request.Warn($"{subject}. The frame ends before them, so their LEDs stay dark.");
            return request.Agree(width, height) with { IsMatrix = true };
        }

        if (request.Size is { IsMatrix: false } strip && strip.Pixels == entries)
        {
            return strip;
        }

        FrameSize frame = request.Agree(width, Arithmetic.DivideUp(entries, width));
        request.Warn($"{subject}, so the frame is {width}x{frame.Height}. "
            + $"To light only the matrix, add `Matrix` {width}x{height}.");
        return frame;
    }
}
