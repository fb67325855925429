using System.CommandLine;
using Apa10x.Cli.Input;

namespace Apa10x.Cli.Options;

/// <summary>The options that say how many LEDs there are, and which pixel each shows.</summary>
internal sealed class LayoutOptions
{
    private readonly Option<string> _matrix = Values.Text("--matrix", "WxH", "The LEDs form a matrix. Images are scaled to it.");
    private readonly Option<bool> _serpentine = Values.Flag("--serpentine", "The chain turns back at the end of each row or column.");
    private readonly Option<bool> _columns = Values.Flag("--columns", "The chain runs down the columns.");
    private readonly Option<string> _rotate = Values.Text("--rotate", "0|90|180|270", "How far the matrix is turned clockwise.");
    private readonly Option<bool> _flipX = Values.Flag("--flip-x", "Swap left and right.");
    private readonly Option<bool> _flipY = Values.Flag("--flip-y", "Swap top and bottom.");
    private readonly Option<string> _panel = Values.Text("--panel", "WxH", "The matrix is tiled from panels of this size.");
    private readonly Option<string> _panelWiring = Values.Text("--panel-wiring", "NAME", "From panel to panel: rows, serpentine-rows, columns or serpentine-columns.");
    private readonly Option<string> _map = Values.Text("--map", "FILE", "Your own wiring: a list of each LED's source pixel, counted from 0.");

    /// <summary>Kept, since the file may be a pipe that can be read only once.</summary>
    private PixelLayout? _mapLayout;

    public Option<string> Pixels { get; } = Values.Text("--pixels", "N", "The number of LEDs. Raw input is then a stream of frames.");

    public Option[] ForMatrices => [_matrix, .. WiringOptions, _map];

    private Option[] WiringOptions => [_serpentine, _columns, _rotate, _flipX, _flipY, _panel, _panelWiring];

    public PixelLayout? ReadLayout(ParseResult parsed) => ReadMap(parsed) ?? (ReadMatrix(parsed) is { } matrix ? PixelLayout.FromMatrix(matrix) : null);

    public FrameSize? ReadSize(ParseResult parsed)
    {
        int? mapped = ReadMap(parsed)?.Count;
        FrameSize? size = (ReadMatrix(parsed), parsed.ReadWhole(Pixels, 0, Limits.Pixels)) switch
        {
            (null, null) => mapped is int count ? new(count, 1, IsMatrix: false) : null,
            (null, int count) => new(count, 1, IsMatrix: false),
            ({ } matrix, int count) when count != matrix.Width * matrix.Height =>
                throw new UsageException($"--pixels is {count}, but a {matrix.Width}x{matrix.Height} matrix has {matrix.Width * matrix.Height}. Leave --pixels out."),
            ({ } matrix, _) => new(matrix.Width, matrix.Height, IsMatrix: true),
        };
        return mapped is null || mapped == size?.Pixels ? size : throw new UsageException($"--map lists {mapped} LEDs, but the frame has {size?.Pixels} pixels. Give one index for each.");
    }

    private static (int, int)? ReadPair(ParseResult parsed, Option<string> option) => parsed.Read<(int, int)?>(option, text => Values.Pair(text, "16x8", Limits.Pixels));

    private Option? FindWiringOption(ParseResult parsed) => WiringOptions.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false });

    private PixelLayout? ReadMap(ParseResult parsed) => parsed.GetValue(_map) is not null && FindWiringOption(parsed) is { } given
        ? throw new UsageException($"--map gives the whole wiring. Leave {given.Name} out.")
        : _mapLayout ??= parsed.Read(_map, MapFile.Read);

    private MatrixLayout? ReadMatrix(ParseResult parsed)
    {
        if (ReadPair(parsed, _matrix) is not (int width, int height))
        {
            return FindWiringOption(parsed) is { } given ? throw new UsageException($"{given.Name} describes a matrix. Add --matrix WxH.") : null;
        }

        if ((long)width * height > Limits.Pixels)
        {
            throw new UsageException($"--matrix: {width}x{height} is over the limit of {Limits.Pixels} pixels.");
        }

        (int Width, int Height)? panel = ReadPair(parsed, _panel);
        return new(width, height)
        {
            Wiring = parsed.GetValue(_columns)
                ? (parsed.GetValue(_serpentine) ? Wiring.SerpentineColumns : Wiring.Columns)
                : (parsed.GetValue(_serpentine) ? Wiring.SerpentineRows : Wiring.Rows),
            Rotation = parsed.ReadWhole(_rotate) ?? 0,
            FlipX = parsed.GetValue(_flipX),
            FlipY = parsed.GetValue(_flipY),
            PanelWidth = panel?.Width,
            PanelHeight = panel?.Height,
            PanelWiring = parsed.ReadChoice<Wiring>(_panelWiring) ?? Wiring.Rows,
        };
    }
}
