using Apa10x.Maps;

namespace Apa10x;

/// <summary>The picture, as far as a matrix, a map or a list of indices describes it.</summary>
/// <param name="Wiring">The pixel at each position along all outputs, or null if they run in step.</param>
/// <param name="WiringName">The setting that gives the wiring.</param>
/// <param name="Size">Its size, if the top level gives one.</param>
/// <param name="Warnings">The doubts about how the map was read.</param>
internal sealed record Picture(PixelLayout? Wiring, string WiringName, FrameSize? Size, IReadOnlyList<Warning> Warnings)
{
    private const string Matrix = nameof(LedSettings.Matrix);
    private const string Map = nameof(LedSettings.Map);
    private const string Indices = nameof(LedSettings.Indices);
    private const string Format = nameof(LedSettings.MapFormat);

    private static readonly string[] s_matrixWiring =
    [
        nameof(LedSettings.Serpentine), nameof(LedSettings.Columns), nameof(LedSettings.Panel),
        nameof(LedSettings.PanelWiring),
    ];

    /// <summary>These apply to a map and to indices too.</summary>
    private static readonly string[] s_turns =
        [nameof(LedSettings.Rotate), nameof(LedSettings.FlipX), nameof(LedSettings.FlipY)];

    /// <summary>Reads the top level alone, which needs no chip, and applies its skip, reverse and group.</summary>
    public static Picture ReadAlone(LedSettings settings)
    {
        SettingsPart whole = SettingsPart.Of(settings);
        Picture picture = Read(settings, whole);
        return (picture.Wiring?.Count ?? picture.Size?.Pixels) is int count
            ? picture with { Wiring = SegmentLayout.Read(whole, picture.Wiring, position: 0, count, ledsBefore: 0) }
            : picture;
    }

    public static Picture Read(LedSettings settings, SettingsPart whole)
    {
        CheckOneWiring(settings, whole);
        FrameSize? size = ReadSize(settings, whole);
        return settings switch
        {
            { Map: { } path } => ReadMap(path, settings, Unturn(size, settings), whole),
            { Indices.Count: > 0 } => ReadIndices(settings, Unturn(size, settings), whole),
            _ when size is { IsMatrix: true } matrix => new(ReadMatrix(settings, matrix, whole), Matrix, size, []),
            _ => new(Wiring: null, WiringName: "", size, Warnings: []),
        };
    }

    private static void CheckOneWiring(LedSettings settings, SettingsPart whole)
    {
        bool IsSet(string name) => SettingKey.Find(name)!.Get(settings) is not (null or false);
        string? own = new[] { Map, Indices }.FirstOrDefault(IsSet);
        string? given = s_matrixWiring.Concat(own is null ? s_turns : []).FirstOrDefault(IsSet);
        if (given is not null && (own is not null || settings.Matrix is null))
        {
            throw whole.Refuse(given, own is null
                ? $"{SettingKey.Quote(given)} describes a matrix. Add \"matrix\", such as 16x8."
                : $"{SettingKey.Quote(own)} gives the whole wiring. Leave {SettingKey.Quote(given)} out.");
        }

        if (settings is { Map: not null, Indices.Count: > 0 })
        {
            throw whole.Refuse(Indices, "\"map\" and \"indices\" both give the wiring. Leave one of them out.");
        }

        if (settings is { Map: null, MapFormat: not null })
        {
            throw whole.Refuse(Format, "\"mapFormat\" describes a map. Add \"map\", with the path of its file.");
        }
    }

    private static FrameSize? ReadSize(LedSettings settings, SettingsPart whole)
    {
        int? count = PixelCounts.Read(whole);
        if (ReadPair(whole, Matrix, settings.Matrix) is not (int width, int height))
        {
            return count is null ? null : new(count.Value, 1, IsMatrix: false);
        }

        if ((long)width * height > Limits.Pixels)
        {
            throw whole.Refuse(Matrix, $"{width}x{height} is over the limit of {Limits.Pixels} pixels. Use fewer.");
        }

        var size = new FrameSize(width, height, IsMatrix: true);
        return count is null || count == size.Pixels ? size : throw whole.Refuse(
            nameof(settings.Pixels),
            $"\"pixels\" is {count}, but a {width}x{height} matrix has {size.Pixels}. Leave \"pixels\" out.");
    }

    private static (int Width, int Height)? ReadPair(SettingsPart whole, string name, string? text) =>
        whole.Parse<(int, int)?>(name, text, pair => ValueParser.Pair(pair, "16x8", Limits.Pixels));

    private static PixelLayout ReadMatrix(LedSettings settings, FrameSize size, SettingsPart whole)
    {
        (int Width, int Height)? panel = ReadPair(whole, nameof(settings.Panel), settings.Panel);
        var matrix = new MatrixLayout(size.Width, size.Height)
        {
            Wiring = (settings.Columns ?? false, settings.Serpentine ?? false) switch
            {
                (false, false) => Apa10x.Wiring.Rows,
                (false, true) => Apa10x.Wiring.SerpentineRows,
                (true, false) => Apa10x.Wiring.Columns,
                (true, true) => Apa10x.Wiring.SerpentineColumns,
            },
            Rotation = settings.Rotate ?? 0,
            FlipX = settings.FlipX ?? false,
            FlipY = settings.FlipY ?? false,
            PanelWidth = panel?.Width,
            PanelHeight = panel?.Height,
            PanelWiring = whole.Parse(nameof(settings.PanelWiring), settings.PanelWiring, ValueParser.Choice<Wiring>),
        };
        try
        {
            return PixelLayout.FromMatrix(matrix);
        }
        catch (ArgumentException error)
        {
            throw whole.Refuse(SettingsWording.FindSetting(error, [])!, SettingsWording.Describe(error), error);
        }
    }

    private static Picture ReadMap(string path, LedSettings settings, FrameSize? size, SettingsPart whole)
    {
        List<Warning> warnings = [];
        var request = new MapRequest(
            whole.Parse<MapFormat?>(Format, settings.MapFormat, text => ValueParser.Choice<MapFormat>(text)),
            size,
            Warn: doubt => warnings.Add(new(Warning.MapReading, $"map: {SettingsWording.WithKeys(doubt)}")));
        try
        {
            WiringMap map = settings.PipedMap is { } piped && piped.Path == path
                ? piped.Map
                : whole.Blame(Map, () => MapFile.Read(path, request));
            settings.PipedMap = IsRegularFile(path) ? null : (path, map);
            return Turn(map, Map, settings, whole) with { Warnings = warnings };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw whole.Refuse(Map, Names.Printable(error.Message), error);
        }
    }

    private static bool IsRegularFile(string path) =>
        (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path))
        is FileInfo { Exists: true, Length: > 0 };

    private static Picture ReadIndices(LedSettings settings, FrameSize? size, SettingsPart whole)
    {
        int[] indices = [.. settings.Indices!];
        if (indices.Length > Limits.Pixels)
        {
            throw whole.Refuse(Indices, $"{indices.Length} LEDs are over the limit of {Limits.Pixels}. Use fewer.");
        }

        FrameSize frame = size ?? new(Math.Clamp(indices.Max(), 0, Limits.Pixels - 1) + 1, 1, IsMatrix: false);
        int? width = frame.IsMatrix ? frame.Width : null;

        // Turning looks each index up, so they are checked first.
        whole.Blame(Indices, () => PixelLayout.Create(indices, frame.Pixels, width));
        return Turn(new(indices, frame) { DitherWidth = width }, Indices, settings, whole);
    }

    /// <summary>Gives the size before turning. "matrix" is the size after it, as the viewer sees the LEDs.</summary>
    private static FrameSize? Unturn(FrameSize? size, LedSettings settings) =>
        size is { IsMatrix: true } matrix && settings.Rotate is 90 or 270
            ? new(matrix.Height, matrix.Width, IsMatrix: true)
            : size;

    private static Picture Turn(WiringMap map, string name, LedSettings settings, SettingsPart whole)
    {
        if (settings.Rotate is not (null or 0 or 90 or 180 or 270))
        {
            throw whole.Refuse(nameof(settings.Rotate), $"\"rotate\" is {settings.Rotate}; give 0, 90, 180 or 270.");
        }

        WiringMap turned = map.Turn(settings.Rotate ?? 0, settings.FlipX ?? false, settings.FlipY ?? false);
        return new(PixelLayout.Create(turned.Indices, turned.Size.Pixels, turned.DitherWidth), name, turned.Size, []);
    }
}
