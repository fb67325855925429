namespace Apa10x.Maps;

/// <summary>
/// Reads a table of numbers as a list of each LED's pixel, or as a grid of each pixel's LED. One is the inverse of the
/// other, so the wrong reading scrambles the picture. Where both would do, it is a list, with a warning.
/// </summary>
internal sealed class ListOrGrid
{
    private readonly NumberTable _table;
    private readonly MapRequest _request;
    private readonly TableSurvey _survey;

    private ListOrGrid(NumberTable table, MapRequest request) =>
        (_table, _request, _survey) = (table, request, new TableSurvey(table));

    /// <summary>Gets whether the numbers stand in the rows and columns of the frame, where that is known.</summary>
    private bool IsShapedLikeFrame =>
        _survey is { Width: > 1, Height: > 1 }
        && (_survey.IsFull || _survey.HasHoles || !_survey.Shape.IsRagged)
        && (_request.Matrix is not { } matrix || GridTable.FindCorner(_survey, matrix) is not null);

    public static WiringMap Read(NumberTable table, MapRequest request) => new ListOrGrid(table, request).Read();

    /// <summary>Gives the frame of a list, which must hold its highest pixel.</summary>
    public static FrameSize GetListFrame(int highestPixel, MapRequest request)
    {
        FrameSize frame = request.Size ?? new(highestPixel + 1, 1, IsMatrix: false);
        return highestPixel < frame.Pixels ? frame : throw new FormatException(
            $"The list names pixel {highestPixel}, but the frame has {frame.Pixels} pixels, counted from 0. "
            + "Check the size; if the numbers are each pixel's LED, add --map-format grid.");
    }

    private WiringMap Read()
    {
        if (_request.Format is not null)
        {
            return _request.Format == MapFormat.Grid ? GridTable.Read(_table, _survey, _request) : ReadList();
        }

        if (FindSignOfGrid() is { } sign)
        {
            WiringMap grid = GridTable.Read(_table, _survey, _request);
            if (_request.Matrix is null)
            {
                _request.Warn($"Read as a {grid.Size.Width}x{grid.Size.Height} grid of each pixel's LED, since {sign}. "
                    + "Confirm it with --map-format grid, or give --map-format list.");
            }

            return grid;
        }

        RefuseLookalikes();
        WiringMap list = ReadList();
        if (FindDoubt(list) is { } doubt)
        {
            _request.Warn($"Read as a list of each LED's pixel. {doubt} --map-format list ends this warning.");
        }

        return list;
    }

    private string? FindSignOfGrid()
    {
        FrameSize? frame = _request.Size;
        bool isWholeList = _survey.CountsFrom(0) && (frame is null || frame.Value.Pixels == _survey.Count);
        bool isSheetOfItsOwn = frame is null && _survey.Height > 1 && !_survey.Shape.IsRagged;
        if (_survey.HasHoles && (!isWholeList || isSheetOfItsOwn))
        {
            return "it has blank cells";
        }

        if (isWholeList || !IsShapedLikeFrame)
        {
            return null;
        }

        return _survey.Count < _request.Matrix?.Pixels ? "it has blank cells"
            : _survey.CountsFrom(1) && !(_survey.Highest < frame?.Pixels) ? "it counts from 1"
            : _survey.Highest >= _request.Matrix?.Pixels ? "its numbers cannot be pixels"
            : null;
    }

    /// <summary>Refuses what would pass for a list that leaves out or repeats pixels, but is hardly ever one.</summary>
    private void RefuseLookalikes()
    {
        const int MinGapEntries = 9;
        if (_request.Size is null && _survey.CountsFrom(1))
        {
            throw new FormatException("The numbers start at 1, but a list counts pixels from 0. If they are each "
                + "pixel's LED, add --map-format grid; to leave pixel 0 out, add --map-format list.");
        }

        if (_survey is { Shape.Depth: 1, Highest: 1, Count: >= MinGapEntries })
        {
            throw new FormatException("This looks like WLED's 2d-gaps.json, which does not give the order of the "
                + "LEDs. Use a ledmap.json; if it is a list of each LED's pixel, add --map-format list.");
        }
    }

    private string? FindDoubt(WiringMap list)
    {
        const string AskForGrid = "If it gives each pixel's LED instead, add --map-format grid.";
        int[] indices = list.Indices;
        bool IsOwnInverse() => _survey.CountsFrom(0) && _survey.IsFull
            && Enumerable.Range(0, indices.Length).All(led => indices[indices[led]] == led);

        if (_survey is { Shape.Depth: 2, Width: 2 or 3, Height: > 1, IsFull: true } && !_survey.CountsFrom(0))
        {
            return $"If it gives each LED's place as [x, y], add --map-format pixelblaze. {AskForGrid}";
        }

        if (_survey is { Width: 2, Height: > 1, IsFull: true, HasRepeats: true })
        {
            return $"If its rows are an LED and its pixel, put led,pixel above them. {AskForGrid}";
        }

        bool hasEntryForEachPixel = _survey.Count == _request.Matrix?.Pixels;
        bool hasGaps = _survey.HasHoles || (_survey.HasMinusOne && hasEntryForEachPixel);
        if (hasGaps || (IsShapedLikeFrame && !IsOwnInverse()))
        {
            return AskForGrid;
        }

        return _survey.CountsFrom(0) && _survey.Count < list.Size.Pixels
            ? $"It shows only the first {_survey.Count} of the frame's {list.Size.Pixels} pixels."
            : null;
    }

    private WiringMap ReadList()
    {
        FrameSize frame = GetListFrame(_survey.Highest, _request);
        int[] indices = new int[_survey.Count];
        int led = 0;
        _table.Scan(cell =>
        {
            bool isAsSurveyed = led < indices.Length && cell.Value < frame.Pixels;
            indices[isAsSurveyed ? led++ : throw MapText.HasChanged()] = cell.Value;
        });
        return led == indices.Length ? new(indices, frame) : throw MapText.HasChanged();
    }
}
