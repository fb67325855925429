namespace Apa10x.Maps;

/// <summary>Reads a table whose cells are the pixels, each with its LED, counted from 0 or 1.</summary>
internal static class GridTable
{
    public static WiringMap Read(TableSurvey survey, MapRequest request)
    {
        int firstLed = survey.Lowest == 0 || survey.IsCode ? 0 : 1;
        if (survey.Lowest > 1 && !survey.IsCode)
        {
            request.Warn($"The grid has no LED 0 or 1. It is counted from 1, so {survey.Lowest - 1} LEDs stay dark "
                + "in front.");
        }

        (FrameSize frame, (int Row, int Column)? corner) = Place(survey, request);
        IEnumerable<(int Led, int Pixel)> pairs = survey.Cells.Select((cell, at) => (
            cell.Value - firstLed,
            corner is var (top, left) ? ((cell.Row - top) * frame.Width) + cell.Column - left : at));
        return ChainBuilder.Build(pairs.Where(pair => pair.Led >= 0), frame, request.Warn);
    }

    /// <summary>Finds the cell that is the matrix's first pixel, if the table has the matrix's shape.</summary>
    public static (int Row, int Column)? FindCorner(TableSurvey survey, FrameSize matrix)
    {
        if ((survey.Width, survey.Height) == (matrix.Width, matrix.Height))
        {
            return (survey.Top, survey.Left);
        }

        // A spreadsheet does not save the blank rows and columns after its last cell.
        bool isWhole = (survey.Shape.Width, survey.Shape.Rows) == (matrix.Width, matrix.Height);
        bool isInside = survey.Right < matrix.Width && survey.Bottom < matrix.Height;
        return isWhole || (isInside && survey.HasHoles) ? (0, 0) : null;
    }

    /// <summary>Gives the frame and its first cell; or no cell, if the numbers only run on from line to line.</summary>
    private static (FrameSize Frame, (int Row, int Column)? Corner) Place(TableSurvey survey, MapRequest request)
    {
        bool isArray = survey.Shape.Depth == 1;
        if (request.Matrix is not { } matrix)
        {
            return isArray && !survey.IsFull
                ? (request.Agree(survey.Count, 1), null)
                : (request.Agree(survey.Width, survey.Height), (survey.Top, survey.Left));
        }

        if (FindCorner(survey, matrix) is { } corner)
        {
            return (matrix, corner);
        }

        bool hasOwnShape = !isArray && survey is { IsFull: true, Width: > 1, Height: > 1 };
        return survey.Count == matrix.Pixels && !hasOwnShape && !survey.HasHoles
            ? (matrix, null)
            : throw new FormatException($"The grid is {survey.Width}x{survey.Height}, but `Matrix` is "
                + $"{matrix.Width}x{matrix.Height}. Correct or leave out `Matrix`; for a list, add `MapFormat` list.");
    }
}
