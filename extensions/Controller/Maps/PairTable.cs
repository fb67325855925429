namespace Apa10x.Maps;

/// <summary>Reads a table with the labels led and pixel, both counted from 0, and a row for each LED.</summary>
internal static class PairTable
{
    public static WiringMap Read(TableSurvey table, bool isLedFirst, MapRequest request)
    {
        (int Led, int Pixel) ReadRow(IGrouping<int, int> row) => row.ToArray() is [int first, int second]
            ? (isLedFirst ? (first, second) : (second, first))
            : throw new FormatException(
                $"Row {row.Key + 1} under led and pixel is not two numbers. Give a dark LED the pixel -1.");

        (int Led, int Pixel)[] pairs = [.. table.Cells.GroupBy(cell => cell.Row, cell => cell.Value).Select(ReadRow)];
        if (pairs.Min(pair => pair.Led) != 0)
        {
            throw new FormatException("Under led and pixel, the lowest LED must be 0. Count both from 0, and give "
                + "a dark LED the pixel -1.");
        }

        int highestPixel = Math.Max(pairs.Max(pair => pair.Pixel), 0);
        return ChainBuilder.Build(pairs, ListOrGrid.GetListFrame(highestPixel, request), request.Warn);
    }
}
