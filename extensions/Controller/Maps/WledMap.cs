using System.Text.Json;

namespace Apa10x.Maps;

/// <summary>Reads WLED's ledmap.json, whose "map" has each pixel's LED, counted from 0, or -1.</summary>
internal sealed class WledMap
{
    /// <summary>WLED keeps its map in 16 bits, so this is its -1.</summary>
    private const int NoLed = ushort.MaxValue;

    private readonly Action<int, int> _onLedAndPixel;
    private Member _member = Member.Other;
    private int? _mapDepth;
    private bool _hasMap;
    private int _entries;
    private int? _width;
    private int? _height;

    private WledMap(MapText text, Action<int, int> onLedAndPixel)
    {
        _onLedAndPixel = onLedAndPixel;
        JsonScanner.Scan(text, Visit);
    }

    private enum Member
    {
        Other,
        Map,
        Width,
        Height,
    }

    public static WiringMap Read(MapText text, MapRequest request)
    {
        int lastLed = -1;
        var survey = new WledMap(text, (led, _) => lastLed = Math.Max(lastLed, led == NoLed ? -1 : led));
        if (survey._entries == 0)
        {
            throw new FormatException("""This JSON has no "map" of LEDs, so it is not WLED's ledmap.json.""");
        }

        // Only a chain that is too long for WLED reaches that number.
        bool reachesNoLed = lastLed >= NoLed - 1 && survey._entries > NoLed;
        FrameSize frame = survey.GetFrame(request);
        var chain = new ChainBuilder(firstLed: 0, reachesNoLed ? Math.Max(lastLed, NoLed) : lastLed, frame);
        _ = new WledMap(text, (led, pixel) =>
        {
            if (pixel < frame.Pixels && (led != NoLed || reachesNoLed))
            {
                chain.Add(led, pixel);
            }
        });
        return chain.Finish(request.Warn);
    }

    /// <summary>WLED takes a size of 0 for none.</summary>
    private static int? ReadSide(ref Utf8JsonReader reader) =>
        (reader.TokenType == JsonTokenType.Null ? 0 : JsonScanner.ReadWhole(ref reader)) is int side and >= 0
            ? (side == 0 ? null : side)
            : throw new FormatException($"A width or height is {JsonScanner.Quote(ref reader)}. Write a whole number.");

    private FrameSize GetFrame(MapRequest request)
    {
        if (_width is int across && _height is int down && _entries > (long)across * down)
        {
            return GetFrameWithStrip(across, down, request);
        }

        FrameSize frame = (_width, _height) switch
        {
            (int width, int height) => request.Agree(width, height) with { IsMatrix = true },
            (int width, null) => request.Agree(width, request.Matrix?.Height ?? Arithmetic.DivideUp(_entries, width)),
            (null, int height) => request.Agree(request.Matrix?.Width ?? Arithmetic.DivideUp(_entries, height), height),
            _ => request.Size ?? request.Agree(_entries, 1),
        };
        if (_entries > frame.Pixels)
        {
            throw new FormatException($"The map has {_entries} entries, but a frame of {frame.Width}x{frame.Height} "
                + $"has {frame.Pixels} pixels. Correct the size.");
        }

        if (_entries < frame.Pixels)
        {
            request.Warn($"The map has {_entries} entries for {frame.Pixels} pixels. The other pixels get no LED.");
        }

        return frame;
    }

    /// <summary>In WLED a plain strip may follow the matrix. Its pixels become further rows.</summary>
    private FrameSize GetFrameWithStrip(int width, int height, MapRequest request)
    {
        string subject = $"{_entries - (width * height)} pixels of a strip follow the {width}x{height} matrix";
        if (request.Size?.Pixels == width * height)
        {
            request.Warn($"{subject}. The frame ends before them, so their LEDs stay dark.");
            return request.Agree(width, height) with { IsMatrix = true };
        }

        if (request.Size is { IsMatrix: false } strip && strip.Pixels == _entries)
        {
            return strip;
        }

        FrameSize frame = request.Agree(width, Arithmetic.DivideUp(_entries, width));
        request.Warn($"{subject}, so the frame is {width}x{frame.Height}. "
            + $"To light only the matrix, add --matrix {width}x{height}.");
        return frame;
    }

    private void Visit(ref Utf8JsonReader reader)
    {
        if (_mapDepth is int depth)
        {
            if (reader.CurrentDepth == depth)
            {
                _mapDepth = null;
            }
            else
            {
                ReadEntry(ref reader);
            }
        }
        else if (reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 })
        {
            _member = reader.ValueSpan.SequenceEqual("map"u8) ? Member.Map
                : reader.ValueSpan.SequenceEqual("width"u8) ? Member.Width
                : reader.ValueSpan.SequenceEqual("height"u8) ? Member.Height
                : Member.Other;
        }
        else
        {
            ReadValue(ref reader);
            _member = Member.Other;
        }
    }

    private void ReadValue(ref Utf8JsonReader reader)
    {
        _width = _member == Member.Width ? ReadSide(ref reader) : _width;
        _height = _member == Member.Height ? ReadSide(ref reader) : _height;

        // People also keep the array by itself.
        if (reader.TokenType == JsonTokenType.StartArray && (_member == Member.Map || reader.CurrentDepth == 0))
        {
            if (_hasMap)
            {
                throw new FormatException("""There is a second "map". Keep one.""");
            }

            (_hasMap, _mapDepth) = (true, reader.CurrentDepth);
        }
    }

    private void ReadEntry(ref Utf8JsonReader reader)
    {
        if (JsonScanner.ReadWhole(ref reader) is not int led || led >= Limits.Pixels)
        {
            throw new FormatException($"Entry {_entries} of the map is {JsonScanner.Quote(ref reader)}. "
                + $"Give the pixel's LED, from 0 to {Limits.Pixels - 1}, or -1 for none.");
        }

        if (_entries == Limits.Pixels)
        {
            throw new FormatException($"The map is over the limit of {Limits.Pixels} entries.");
        }

        if (led >= 0)
        {
            _onLedAndPixel(led, _entries);
        }

        _entries++;
    }
}
