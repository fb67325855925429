namespace Apa10x.Maps;

/// <summary>Reads a table with the labels led and pixel, both counted from 0, and a row for each LED.</summary>
internal static class PairTable
{
    public static WiringMap Read(NumberTable table, bool isLedFirst, MapRequest request)
    {
        (int lowestLed, int highestLed, int highestPixel) = (int.MaxValue, -1, 0);
        Scan(table, isLedFirst, (led, pixel) =>
        {
            (lowestLed, highestLed) = (Math.Min(lowestLed, led), Math.Max(highestLed, led));
            highestPixel = Math.Max(highestPixel, pixel);
        });
        if (lowestLed != 0)
        {
            throw new FormatException("Under led and pixel, the lowest LED must be 0. Count both from 0, and give "
                + "a dark LED the pixel -1.");
        }

        var chain = new ChainBuilder(firstLed: 0, highestLed, ListOrGrid.GetListFrame(highestPixel, request));
        Scan(table, isLedFirst, chain.Add);
        return chain.Finish(request.Warn);
    }

    private static void Scan(NumberTable table, bool isLedFirst, Action<int, int> onLedAndPixel)
    {
        static FormatException NotAPair(int row) =>
            new($"Row {row + 1} under led and pixel is not two numbers. Give a dark LED the pixel -1.");

        TableCell? first = null;
        int lastRow = -1;
        table.Scan(cell =>
        {
            if (first is not { } left)
            {
                first = cell.Row != lastRow ? cell : throw NotAPair(cell.Row);
                return;
            }

            (first, lastRow) = (null, cell.Row == left.Row ? cell.Row : throw NotAPair(left.Row));
            (int led, int pixel) = isLedFirst ? (left.Value, cell.Value) : (cell.Value, left.Value);
            onLedAndPixel(led, pixel);
        });
        if (first is { } unpaired)
        {
            throw NotAPair(unpaired.Row);
        }
    }
}
