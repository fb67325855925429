namespace Apa10x.Maps;

/// <summary>
/// Reads a table of numbers as a list of each LED's pixel, or as a grid of each pixel's LED. One is the inverse of the
/// other, so the wrong reading scrambles the picture. Where both would do, it is a list, with a warning.
/// </summary>
internal sealed class ListOrGrid(TableSurvey survey, MapRequest request)
{
    /// <summary>Gets whether the numbers stand in the rows and columns of the frame, where that is known.</summary>
    private bool IsShapedLikeFrame =>
        survey is { Width: > 1, Height: > 1 }
        && (survey.IsFull || survey.HasHoles || !survey.Shape.IsRagged)
        && (request.Matrix is not { } matrix || GridTable.FindCorner(survey, matrix) is not null);

    /// <summary>Gives the frame of a list, which must hold its highest pixel.</summary>
    public static FrameSize GetListFrame(int highestPixel, MapRequest request)
    {
        FrameSize frame = request.Size ?? new(highestPixel + 1, 1, IsMatrix: false);
        return highestPixel < frame.Pixels ? frame : throw new FormatException(
            $"The list names pixel {highestPixel}, but the frame has {frame.Pixels} pixels, counted from 0. "
            + "Check the size; if the numbers are each pixel's LED, add `MapFormat` grid.");
    }

    public WiringMap Read()
    {
        if (request.Format is not null)
        {
            return request.Format == MapFormat.Grid ? GridTable.Read(survey, request) : ReadList();
        }

        if (FindSignOfGrid() is { } sign)
        {
            WiringMap grid = GridTable.Read(survey, request);
            if (request.Matrix is null)
            {
                request.Warn($"Read as a {grid.Size.Width}x{grid.Size.Height} grid of each pixel's LED, since {sign}. "
                    + "Confirm it with `MapFormat` grid, or give `MapFormat` list.");
            }

            return grid;
        }

        RefuseLookalikes();
        WiringMap list = ReadList();
        if (FindDoubt(list) is { } doubt)
        {
            request.Warn($"Read as a list of each LED's pixel. {doubt} `MapFormat` list ends this warning.");
        }

        return list;
    }

    private string? FindSignOfGrid()
    {
        FrameSize? frame = request.Size;
        bool isWholeList = survey.CountsFrom(0) && (frame is null || frame.Value.Pixels == survey.Count);
        bool isSheetOfItsOwn = frame is null && survey.Height > 1 && !survey.Shape.IsRagged;
        if (survey.HasHoles && (!isWholeList || isSheetOfItsOwn))
        {
            return "it has blank cells";
        }

        if (isWholeList || !IsShapedLikeFrame)
        {
            return null;
        }

        return survey.Count < request.Matrix?.Pixels ? "it has blank cells"
            : survey.CountsFrom(1) && !(survey.Highest < frame?.Pixels) ? "it counts from 1"
            : survey.Highest >= request.Matrix?.Pixels ? "its numbers cannot be pixels"
            : null;
    }

    /// <summary>Refuses what would pass for a list that leaves out or repeats pixels, but is hardly ever one.</summary>
    private void RefuseLookalikes()
    {
        const int MinGapEntries = 9;
        if (request.Size is null && survey.CountsFrom(1))
        {
            throw new FormatException("The numbers start at 1, but a list counts pixels from 0. If they are each "
                + "pixel's LED, add `MapFormat` grid; to leave pixel 0 out, add `MapFormat` list.");
        }

        if (survey is { Shape.Depth: 1, Highest: 1, Count: >= MinGapEntries })
        {
            throw new FormatException("This looks like WLED's 2d-gaps.json, which does not give the order of the "
                + "LEDs. Use a ledmap.json; if it is a list of each LED's pixel, add `MapFormat` list.");
        }
    }

    private string? FindDoubt(WiringMap list)
    {
        const string AskForGrid = "If it gives each pixel's LED instead, add `MapFormat` grid.";
        int[] indices = list.Indices;
        bool IsOwnInverse() => survey.CountsFrom(0) && survey.IsFull
            && Enumerable.Range(0, indices.Length).All(led => indices[indices[led]] == led);

        // Rows of indices seldom repeat a number, and points nearly always do.
        bool mayBePoints = survey.HasRepeats || (survey.Shape.Depth == 2 && !survey.CountsFrom(0));
        if (mayBePoints && survey is { Width: 3, Height: > 1, IsFull: true })
        {
            return "If its rows are points in space, they need `MapFormat` pixelblaze, and must lie on a plane. "
                + AskForGrid;
        }

        if (mayBePoints && survey is { Width: 2, Height: > 1, IsFull: true })
        {
            return "If its rows are an LED and its pixel, put led,pixel above them. If they are points, add "
                + $"`MapFormat` pixelblaze. {AskForGrid}";
        }

        bool hasEntryForEachPixel = survey.Count == request.Matrix?.Pixels;
        bool hasGaps = survey.HasHoles || (survey.HasMinusOne && hasEntryForEachPixel);
        if (hasGaps || (IsShapedLikeFrame && !IsOwnInverse()))
        {
            return AskForGrid;
        }

        return survey.CountsFrom(0) && survey.Count < list.Size.Pixels
            ? $"It shows only the first {survey.Count} of the frame's {list.Size.Pixels} pixels."
            : null;
    }

    private WiringMap ReadList() =>
        new([.. survey.Cells.Select(cell => cell.Value)], GetListFrame(survey.Highest, request));
}
