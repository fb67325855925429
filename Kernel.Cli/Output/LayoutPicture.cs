using System.Collections.Immutable;

namespace Apa10x.Cli.Output;

/// <summary>Writes the pixels as the viewer sees them, each as the number of its LED.</summary>
internal sealed class LayoutPicture
{
    private const int PixelsInRowOfStrip = 16;
    private const int RowsForSummary = 4;

    private readonly FrameSize _frame;
    private readonly LedsOfPixel[] _pixels;
    private readonly ImmutableArray<int> _indices;

    public LayoutPicture(InstallationInfo plan, FrameSize frame)
    {
        ImmutableArray<int> indices = plan.Layout?.Indices ?? [.. Enumerable.Range(0, frame.Pixels)];
        (_frame, _pixels, _indices) = (frame, new LedsOfPixel[frame.Pixels], indices);
        foreach ((int led, int pixel) in indices.Index().Where(each => each.Item != PixelLayout.Dark))
        {
            ref LedsOfPixel leds = ref _pixels[pixel];
            leds = new(First: leds.Count == 0 ? led : leds.First, Last: led, leds.Count + 1);
        }
    }

    public string Summary
    {
        get
        {
            string size = _frame.IsMatrix ? $"{_frame.Width}x{_frame.Height}" : $"{_frame.Pixels}";
            int unshown = _pixels.Count(leds => leds.Count == 0);
            int dark = _indices.Count(pixel => pixel == PixelLayout.Dark);
            return $"LEDs: {_indices.Length} ({dark} dark). Pixels: {size} ({unshown} with no LED).";
        }
    }

    /// <summary>Gives the number of an output's first LED, and the place of the first pixel that it shows.</summary>
    public string DescribeStart(OutputPlan output)
    {
        int pixel = _indices.Skip(output.FirstLed).Take(output.LedCount)
            .FirstOrDefault(each => each != PixelLayout.Dark, PixelLayout.Dark);
        string place = pixel == PixelLayout.Dark ? "shows no pixel"
            : _frame.IsMatrix ? $"at x {pixel % _frame.Width}, y {pixel / _frame.Width}"
            : $"at pixel {pixel}";
        return $"{TimingReport.Describe([output])}, from LED {output.FirstLed}, {place}.";
    }

    /// <summary>Writes the picture. One that is wider than a window is shrunk into it, by the ratio returned.</summary>
    public int Write(TextWriter output, (int Columns, int Rows)? window)
    {
        int cellWidth = GetCellWidth(_pixels);
        int across = Math.Max(1, (window?.Columns ?? int.MaxValue) / (cellWidth + 1));
        if (!_frame.IsMatrix || _frame.Width <= across)
        {
            WriteRows(output, _pixels, _frame.IsMatrix ? _frame.Width : Math.Min(across, PixelsInRowOfStrip));
            return 1;
        }

        // Each block shows its lowest LED, which is never wider than a pixel's cell.
        int rows = Math.Max(1, window!.Value.Rows - RowsForSummary);
        int side = (int)Math.Max(Arithmetic.DivideUp(_frame.Width, across), Arithmetic.DivideUp(_frame.Height, rows));
        int width = (int)Arithmetic.DivideUp(_frame.Width, side);
        var blocks = new LedsOfPixel[width * Arithmetic.DivideUp(_frame.Height, side)];
        foreach ((int pixel, LedsOfPixel leds) in _pixels.Index().Where(each => each.Item.Count > 0))
        {
            (int y, int x) = Math.DivRem(pixel, _frame.Width);
            ref LedsOfPixel block = ref blocks[(y / side * width) + (x / side)];
            block = block.Count > 0 && block.First < leds.First ? block : leds with { Count = 1 };
        }

        WriteRows(output, blocks, width);
        return side;
    }

    private static int GetCellWidth(LedsOfPixel[] cells) =>
        cells.Select(leds => leds.ToString().Length).DefaultIfEmpty().Max();

    private static void WriteRows(TextWriter output, LedsOfPixel[] cells, int rowLength)
    {
        int cellWidth = GetCellWidth(cells);
        for (int cell = 0; cell < cells.Length; cell++)
        {
            bool endsRow = (cell + 1) % rowLength == 0 || cell + 1 == cells.Length;
            output.Write(cells[cell].ToString().PadLeft(cellWidth));
            output.Write(endsRow ? '\n' : ' ');
        }
    }

    private readonly record struct LedsOfPixel(int First, int Last, int Count)
    {
        public override string ToString() =>
            Count == 0 ? "."
            : Count == 1 ? $"{First}"
            : Count == Last - First + 1 ? $"{First}-{Last}"
            : Count == 2 ? $"{First}+{Last}"
            : $"{First}+..+{Last}";
    }
}
