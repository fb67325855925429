using Apa10x.Maps;

namespace Apa10x;

/// <summary>All that decides how a map's file is read.</summary>
internal sealed record MapSource(string Path, MapFormat? Format, FrameSize? Size);

/// <summary>A map, and the doubts about how it was read.</summary>
internal sealed record LoadedMap(WiringMap Map, IReadOnlyList<Warning> Doubts);

/// <summary>Reads the matrix, the map or the indices of each part that has one.</summary>
/// <param name="known">The maps that an earlier plan has read.</param>
/// <param name="piped">The maps that came from pipes. This adds to them.</param>
internal sealed class WiringReader(
    IReadOnlyDictionary<MapSource, LoadedMap>? known, Dictionary<MapSource, LoadedMap> piped)
{
    private const string Matrix = nameof(LedSettings.Matrix), Map = nameof(LedSettings.Map);
    private const string Indices = nameof(LedSettings.Indices), Format = nameof(LedSettings.MapFormat);

    private static readonly string[] s_matrixWiring =
    [
        nameof(LedSettings.Serpentine), nameof(LedSettings.Columns), nameof(LedSettings.Panel),
        nameof(LedSettings.PanelWiring),
    ];

    /// <summary>These apply to a map and to indices too.</summary>
    private static readonly string[] s_turns =
        [nameof(LedSettings.Rotate), nameof(LedSettings.FlipX), nameof(LedSettings.FlipY)];

    private long _leds;

    public Dictionary<SettingsPart, WiringMap> Wirings { get; } = [];

    public Dictionary<MapSource, LoadedMap> Maps { get; } = [];

    public List<LedWarning> Warnings { get; } = [];

    /// <summary>Gives the name of the setting that gives a part its wiring, if one does.</summary>
    public static string? FindKey(SettingsPart part) => new[] { Map, Indices, Matrix }.FirstOrDefault(part.Has);

    /// <summary>Reads a width and a height, if the setting is set.</summary>
    public static FrameSize? ReadSize(SettingsPart part, string name) => part.Parse<FrameSize?>(name, text =>
    {
        (int width, int height) = SettingText.Pair(text, example: "16x8");
        return (long)width * height <= Limits.Pixels
            ? new(width, height, IsMatrix: true)
            : throw new FormatException($"{width}x{height} is over the limit of {Limits.Pixels} pixels. Use fewer.");
    });

    /// <summary>Reads the wiring of a part, or else those of the parts within it.</summary>
    /// <param name="part">The part.</param>
    /// <param name="outer">The place of a wiring that already covers it.</param>
    public void ReadAll(SettingsPart part, string? outer = null)
    {
        if (FindKey(part) is { } key && outer is not null)
        {
            throw part.Refuse(
                key, $"{outer} already gives the wiring of this part. If it is only the picture's size, write `Size`.");
        }

        if (Read(part) is { } wiring)
        {
            (Wirings[part], outer) = (wiring, part.PlaceOf(FindKey(part)!));
            if ((_leds += wiring.Indices.Length) > Limits.Pixels)
            {
                throw new LedSettingsException(outer, $"{_leds} LEDs are over the limit of {Limits.Pixels}.");
            }
        }

        part.Parts.ToList().ForEach(inner => ReadAll(inner, outer));
    }

    private WiringMap? Read(SettingsPart part)
    {
        LedSettings given = part.Values;
        string? key = FindKey(part);
        CheckKeys(part, key);
        FrameSize? size = ReadSize(part, Matrix);
        if (size is { } matrix && given.Pixels is int count && count != matrix.Pixels)
        {
            throw part.Refuse(
                nameof(given.Pixels),
                $"`Pixels` is {count}, but a {given.Matrix} matrix has {matrix.Pixels}. Leave `Pixels` out.");
        }

        if (key is null or Matrix)
        {
            return size is null ? null : ReadMatrix(part, size.Value);
        }

        // The matrix is the size after turning, as the viewer sees the LEDs.
        size = size is { } turned && given.Rotate is 90 or 270 ? new(turned.Height, turned.Width, true) : size;
        size ??= given.Pixels is int pixels ? new(pixels, 1, IsMatrix: false) : null;
        WiringMap map = key == Map ? ReadMap(part, size) : ReadIndices(part, size);
        return map.Turn(given.Rotate ?? 0, given.FlipX ?? false, given.FlipY ?? false);
    }

    private static void CheckKeys(SettingsPart part, string? key)
    {
        bool IsOn(string name) => Setting.Find(name)!.Get(part.Values) is not (null or false);
        if (key != Matrix && s_matrixWiring.Concat(key is null ? s_turns : []).FirstOrDefault(IsOn) is { } stray)
        {
            throw part.Refuse(stray, key is null
                ? $"`{stray}` describes a matrix. Add `Matrix`, such as 16x8."
                : $"`{key}` gives the whole wiring. Leave `{stray}` out.");
        }

        if (key == Map && part.Has(Indices))
        {
            throw part.Refuse(Indices, "`Map` and `Indices` both give the wiring. Leave one of them out.");
        }

        if (key != Map && part.Has(Format))
        {
            throw part.Refuse(Format, "`MapFormat` describes a map. Add `Map`, with the path of its file.");
        }

        if (part.Values.Rotate is not (null or 0 or 90 or 180 or 270) and int degrees)
        {
            throw part.Refuse(nameof(part.Values.Rotate), $"`Rotate` is {degrees}; give 0, 90, 180 or 270.");
        }
    }

    private static WiringMap ReadMatrix(SettingsPart part, FrameSize size)
    {
        LedSettings given = part.Values;
        FrameSize? panel = ReadSize(part, nameof(given.Panel));
        var matrix = new MatrixLayout(size.Width, size.Height)
        {
            Wiring = given.Columns is true
                ? (given.Serpentine is true ? Wiring.SerpentineColumns : Wiring.Columns)
                : (given.Serpentine is true ? Wiring.SerpentineRows : Wiring.Rows),
            Rotation = given.Rotate ?? 0,
            FlipX = given.FlipX ?? false,
            FlipY = given.FlipY ?? false,
            PanelWidth = panel?.Width,
            PanelHeight = panel?.Height,
            PanelWiring = part.Parse(nameof(given.PanelWiring), SettingText.Choice<Wiring>),
        };
        return new(part.Check(matrix.ToIndices), size) { DitherWidth = size.Width };
    }

    private static WiringMap ReadIndices(SettingsPart part, FrameSize? size)
    {
        int[] indices = [.. part.Values.Indices];
        FrameSize frame = size ?? new(Math.Clamp(indices.Max(), 0, Limits.Pixels - 1) + 1, 1, IsMatrix: false);
        int led = indices.AsSpan().IndexOfAnyExceptInRange(PixelLayout.Dark, frame.Pixels - 1);
        return led < 0 ? new(indices, frame) { DitherWidth = frame.IsMatrix ? frame.Width : null } : throw part.Refuse(
            Indices,
            $"LED {led} has index {indices[led]}, which is out of range. "
            + $"Use 0 to {frame.Pixels - 1}, or {PixelLayout.Dark} for a dark LED.");
    }

    private WiringMap ReadMap(SettingsPart part, FrameSize? size)
    {
        MapFormat? format = part.Parse<MapFormat?>(Format, text => SettingText.Choice<MapFormat>(text));
        var source = new MapSource(part.Values.Map!, format, size);
        LoadedMap loaded = Maps[source] =
            Maps.GetValueOrDefault(source) ?? known?.GetValueOrDefault(source) ?? piped.GetValueOrDefault(source)
            ?? part.Check(() => Load(source), Map);
        Warnings.AddRange(loaded.Doubts.Select(doubt => LedWarning.Create(part.PlaceOf(Map), doubt)));
        return loaded.Map;
    }

    private LoadedMap Load(MapSource source)
    {
        try
        {
            (string path, List<Warning> doubts) = (source.Path, []);
            var request = new MapRequest(source.Format, source.Size, text => doubts.Add(new(Warning.MapReading, text)));
            var loaded = new LoadedMap(MapFile.Read(path, request), doubts);
            FileSystemInfo file = File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path);
            return file is FileInfo { Exists: true, Length: > 0 } ? loaded : piped[source] = loaded;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new FormatException(error.Message, error);
        }
    }
}
