using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>The options that describe a regular matrix.</summary>
internal sealed class MatrixOptions
{
    private readonly Option<string> _matrix =
        Values.Text("--matrix", "WxH", "The LEDs form a matrix. Images are scaled to it.");

    private readonly Option<bool> _serpentine =
        Values.Flag("--serpentine", "The chain turns back at the end of each row or column.");

    private readonly Option<bool> _columns = Values.Flag("--columns", "The chain runs down the columns.");

    private readonly Option<string> _rotate =
        Values.Text("--rotate", "0|90|180|270", "How far the matrix is turned clockwise.");

    private readonly Option<bool> _flipX = Values.Flag("--flip-x", "Swap left and right.");
    private readonly Option<bool> _flipY = Values.Flag("--flip-y", "Swap top and bottom.");

    private readonly Option<string> _panel =
        Values.Text("--panel", "WxH", "The matrix is tiled from panels of this size.");

    private readonly Option<string> _panelWiring = Values.Text(
        "--panel-wiring", "NAME", "From panel to panel: rows, serpentine-rows, columns or serpentine-columns.");

    public Option[] All => [_matrix, .. WiringOptions];

    private Option[] WiringOptions => [_serpentine, _columns, _rotate, _flipX, _flipY, _panel, _panelWiring];

    /// <summary>Gives one of the options that say how the matrix is wired, if any was given.</summary>
    public Option? FindWiringOption(ParseResult parsed) =>
        WiringOptions.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false });

    public MatrixLayout? Read(ParseResult parsed)
    {
        if (ReadPair(parsed, _matrix) is not (int width, int height))
        {
            return FindWiringOption(parsed) is { } given
                ? throw new UsageException($"{given.Name} describes a matrix. Add --matrix WxH.")
                : null;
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

    private static (int, int)? ReadPair(ParseResult parsed, Option<string> option) =>
        parsed.Read<(int, int)?>(option, text => ValueParser.Pair(text, "16x8", Limits.Pixels));
}
