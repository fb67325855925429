namespace Apa10x;

/// <summary>How a chain runs through a grid: the LEDs of a panel, or the panels of a display.</summary>
public enum Wiring
{
    /// <summary>Row by row, each from left to right.</summary>
    Rows,

    /// <summary>Row by row, turning back at each end.</summary>
    SerpentineRows,

    /// <summary>Column by column, each from top to bottom.</summary>
    Columns,

    /// <summary>Column by column, turning back at each end.</summary>
    SerpentineColumns,
}

/// <summary>
/// A matrix of LEDs. It is wired from the top left corner, then turned, then flipped. Sizes are as the viewer sees
/// them.
/// </summary>
/// <param name="Width">The LEDs across.</param>
/// <param name="Height">The LEDs down.</param>
public sealed record MatrixLayout(int Width, int Height)
{
    private const int MaxPixels = 1 << 26;

    /// <summary>Gets how the chain runs within each panel.</summary>
    public Wiring Wiring { get; init; }

    /// <summary>Gets the width of each tiled panel. By default, that of the whole matrix.</summary>
    public int? PanelWidth { get; init; }

    /// <summary>Gets the height of each tiled panel. By default, that of the whole matrix.</summary>
    public int? PanelHeight { get; init; }

    /// <summary>Gets how the chain runs from panel to panel.</summary>
    public Wiring PanelWiring { get; init; }

    /// <summary>Gets how far the whole matrix is turned clockwise: 0, 90, 180 or 270 degrees.</summary>
    public int Rotation { get; init; }

    /// <summary>Gets whether left and right are swapped.</summary>
    public bool FlipX { get; init; }

    /// <summary>Gets whether top and bottom are swapped.</summary>
    public bool FlipY { get; init; }

    internal int[] ToIndices()
    {
        Require.InRange(Width, 1, MaxPixels, nameof(Width));
        Require.InRange(Height, 1, MaxPixels / Width, nameof(Height));
        Require.Defined(Wiring, nameof(Wiring));
        Require.Defined(PanelWiring, nameof(PanelWiring));
        (int Across, int Down) panel =
            (CheckPanel(PanelWidth, Width, nameof(PanelWidth)), CheckPanel(PanelHeight, Height, nameof(PanelHeight)));
        (int Across, int Down) tiles = (Width / panel.Across, Height / panel.Down);
        if (CheckRotation(Rotation, nameof(Rotation)) is 90 or 270)
        {
            (panel, tiles) = ((panel.Down, panel.Across), (tiles.Down, tiles.Across));
        }

        int[] indices = new int[Width * Height];
        for (int led = 0; led < indices.Length; led++)
        {
            (int tile, int within) = Math.DivRem(led, panel.Across * panel.Down);
            (int tileX, int tileY) = Walk(PanelWiring, tile, tiles);
            (int x, int y) = Walk(Wiring, within, panel);
            (x, y) = Turn((tileX * panel.Across) + x, (tileY * panel.Down) + y);
            indices[led] = ((FlipY ? Height - 1 - y : y) * Width) + (FlipX ? Width - 1 - x : x);
        }

        return indices;
    }

    private static int CheckPanel(int? size, int whole, string name)
    {
        int panel = Require.InRange(size ?? whole, 1, whole, name);
        string refusal = $"`{name}` is {size}, which does not divide {whole}. Tile the matrix with whole panels.";
        Require.That(whole % panel == 0, refusal, name);
        return panel;
    }

    private static int CheckRotation(int degrees, string name) => degrees is 0 or 90 or 180 or 270
        ? degrees
        : throw Require.OutOfRange($"`{name}` is {degrees}; give 0, 90, 180 or 270.", name);

    private static (int X, int Y) Walk(Wiring wiring, int step, (int Across, int Down) grid)
    {
        bool isByColumns = wiring is Wiring.Columns or Wiring.SerpentineColumns;
        int lineLength = isByColumns ? grid.Down : grid.Across;
        (int line, int along) = Math.DivRem(step, lineLength);
        if (wiring is Wiring.SerpentineRows or Wiring.SerpentineColumns && line % 2 == 1)
        {
            along = lineLength - 1 - along;
        }

        return isByColumns ? (line, along) : (along, line);
    }

    private (int X, int Y) Turn(int x, int y) => Rotation switch
    {
        90 => (Width - 1 - y, x),
        180 => (Width - 1 - x, Height - 1 - y),
        270 => (y, Height - 1 - x),
        _ => (x, y),
    };
}
