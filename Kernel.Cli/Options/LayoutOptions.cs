using System.CommandLine;
using Apa10x.Cli.Input;
using Apa10x.Maps;

namespace Apa10x.Cli.Options;

/// <summary>The options that say how many pixels and LEDs there are, and which pixel each LED shows.</summary>
/// <param name="pixelsHelp">What <c>--pixels</c> does in this command.</param>
internal sealed class LayoutOptions(string pixelsHelp)
{
    private readonly MatrixOptions _matrix = new();

    private readonly Option<string> _map = Values.Text(
        "--map", "FILE", "Your own wiring: a list of each LED's pixel, a grid, WLED's ledmap.json or an .xmodel.");

    private readonly Option<string> _mapFormat = Values.Text(
        "--map-format", "list|grid|wled|xlights", "How to read --map, where its content does not tell.");

    private readonly Option<string> _skip = Values.Text("--skip", "N", "Keep N more LEDs dark in front of the chain.");
    private readonly Option<bool> _reverse = Values.Flag("--reverse", "The chain runs backwards.");
    private readonly Option<string> _group = Values.Text("--group", "N", "N LEDs in a row show each pixel.");

    /// <summary>Kept, since the file may be a pipe that can be read only once.</summary>
    private WiringMap? _wiring;

    public Option<string> Pixels { get; } = Values.Text("--pixels", "N", pixelsHelp);

    public Option[] Wiring => [.. _matrix.All, _map, _mapFormat, _skip, _reverse, _group];

    /// <summary>Gives the frame that these options describe, or else the strip that fills a number of LEDs.</summary>
    public FrameSize? ReadSize(ParseResult parsed, int? leds = null) =>
        ReadMap(parsed)?.Size
        ?? ReadGivenSize(parsed)
        ?? (leds is int count ? new(ReadEdits(parsed).CountPixels(count), 1, IsMatrix: false) : null);

    /// <summary>Gives the layout, or null where each LED shows the pixel of its own number.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="frame">The size of a frame, which a plain strip needs.</param>
    public PixelLayout? ReadLayout(ParseResult parsed, FrameSize? frame)
    {
        PixelLayout? wiring = ReadWiring(parsed);
        ChainEdits edits = ReadEdits(parsed);
        if (edits.ChangeNothing)
        {
            return wiring;
        }

        if (wiring is not null)
        {
            int[] indices = edits.Apply(wiring.Count, led => wiring.Indices[led]);
            return PixelLayout.Create(indices, wiring.PixelCount, wiring.Width);
        }

        int pixels = frame?.Pixels
            ?? throw new UsageException("--skip, --reverse and --group need the number of pixels. Add --pixels N.");
        return PixelLayout.Create(edits.Apply(pixels, led => led), pixels, width: null);
    }

    private ChainEdits ReadEdits(ParseResult parsed) => new(
        Group: parsed.ReadWhole(_group, 1, Limits.Pixels) ?? 1,
        IsReversed: parsed.GetValue(_reverse),
        Skip: parsed.ReadWhole(_skip, 0, Limits.Pixels) ?? 0);

    private PixelLayout? ReadWiring(ParseResult parsed) =>
        ReadMap(parsed) is { } map ? PixelLayout.Create(map.Indices, map.Size.Pixels, map.DitherWidth)
        : _matrix.Read(parsed) is { } matrix ? PixelLayout.FromMatrix(matrix)
        : null;

    private FrameSize? ReadGivenSize(ParseResult parsed)
    {
        int? count = parsed.ReadWhole(Pixels, 0, Limits.Pixels);
        if (_matrix.Read(parsed) is not { } matrix)
        {
            return count is null ? null : new(count.Value, 1, IsMatrix: false);
        }

        var size = new FrameSize(matrix.Width, matrix.Height, IsMatrix: true);
        return count is null || count == size.Pixels ? size : throw new UsageException(
            $"--pixels is {count}, but a {size.Width}x{size.Height} matrix has {size.Pixels}. Leave --pixels out.");
    }

    private WiringMap? ReadMap(ParseResult parsed)
    {
        MapFormat? format = parsed.ReadChoice<MapFormat>(_mapFormat);
        if (parsed.GetValue(_map) is null)
        {
            return format is null ? null : throw new UsageException("--map-format describes a map. Add --map FILE.");
        }

        if (_matrix.FindWiringOption(parsed) is { } given)
        {
            throw new UsageException($"--map gives the whole wiring. Leave {given.Name} out.");
        }

        void Warn(string warning) => parsed.InvocationConfiguration.Error.WriteLine($"warning: --map: {warning}");
        return _wiring ??= parsed.Read(_map, path => MapFile.Read(path, new(format, ReadGivenSize(parsed), Warn)));
    }
}
