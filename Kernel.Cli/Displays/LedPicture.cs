using Apa10x.Simulation;

namespace Apa10x.Cli.Displays;

/// <summary>What simulated LEDs show, each put where its pixel lies in the source.</summary>
/// <remarks>A dark LED has no pixel, so it is left out. Of several that share one, the first stands for all.</remarks>
internal sealed class LedPicture(IReadOnlyList<SimulatedStrip> lanes, FrameSize size, PixelLayout? layout)
{
    private const string Grey = "\e[90m";
    private const int Foreground = 38, Background = 48;

    /// <summary>Null where no LED shows the pixel.</summary>
    private readonly WidePixel?[] _pixels = new WidePixel?[size.Pixels];

    /// <summary>Gets the first pixel that each output shows, if there are several outputs.</summary>
    public int[] Starts { get; } = lanes.Count > 1 ? [.. FindStarts(lanes, layout)] : [];

    public int ViolationCount => lanes.Sum(lane => lane.Violations.Count);

    /// <summary>Gets the pixels row by row, with black for those that no LED shows.</summary>
    public IEnumerable<WidePixel> Pixels => _pixels.Select(pixel => pixel ?? new WidePixel(0, 0, 0));

    public void Refresh()
    {
        Array.Clear(_pixels);
        int led = 0;
        foreach (WidePixel shown in lanes.SelectMany(lane => lane.WidePixels))
        {
            int index = layout?.Indices[led] ?? led;
            led++;
            if (index != PixelLayout.Dark)
            {
                _pixels[index] ??= shown;
            }
        }
    }

    /// <summary>Draws in colour, within a window. The note says what had to be left out.</summary>
    public (IEnumerable<string> Lines, string Note) Draw(int columns, int rows)
    {
        if (!size.IsMatrix)
        {
            return DrawDots(across: columns / 2, rows);
        }

        return size.Width > columns / 2 || size.Height > rows ? DrawDense(columns, rows) : DrawDots(size.Width, rows);
    }

    private static Rgb GetLight(WidePixel pixel)
    {
        byte Light(ushort value) =>
            (byte)(Math.Min(byte.MaxValue, (value + pixel.W + pixel.C) >> 8) * pixel.Level / Apa102Format.MaxLevel);
        return new(Light(pixel.R), Light(pixel.G), Light(pixel.B));
    }

    private static string Paint(int layer, WidePixel? pixel)
    {
        Rgb light = pixel is { } shown ? GetLight(shown) : default;
        return $"\e[{layer};2;{light.R};{light.G};{light.B}m";
    }

    private static List<int> FindStarts(IReadOnlyList<SimulatedStrip> lanes, PixelLayout? layout)
    {
        List<int> starts = [];
        int firstLed = 0;
        foreach (int count in lanes.Select(lane => lane.WidePixels.Count))
        {
            IEnumerable<int> pixels = Enumerable.Range(firstLed, count).Select(led => layout?.Indices[led] ?? led);
            starts.AddRange(pixels.Where(pixel => pixel != PixelLayout.Dark).Take(1));
            firstLed += count;
        }

        return starts;
    }

    private static IEnumerable<int> Steps(int end, int step) =>
        Enumerable.Range(0, (int)Arithmetic.DivideUp(end, step)).Select(index => index * step);

    private string DrawDot(WidePixel? pixel, int index) => (pixel, Starts.Contains(index)) switch
    {
        (null, _) => "  ",
        ({ R: 0, G: 0, B: 0, W: 0, C: 0 } or { Level: 0 }, bool isStart) => Grey + (isStart ? "◇ " : "· "),
        (_, bool isStart) => Paint(Foreground, pixel) + (isStart ? "◆ " : "● "),
    };

    private (IEnumerable<string> Lines, string Note) DrawDots(int across, int rows) => (
        _pixels.Select(DrawDot).Chunk(across).Take(rows).Select(line => string.Concat(line)),
        _pixels.Length > across * rows ? $"; first {across * rows} drawn" : "");

    /// <summary>Takes a block's first lit LED, so that a sparse model does not fall between the samples.</summary>
    private WidePixel? PickFromBlock(int left, int top, int side)
    {
        for (int y = top; y < Math.Min(top + side, size.Height); y++)
        {
            foreach (WidePixel? pixel in _pixels.AsSpan((y * size.Width) + left, Math.Min(side, size.Width - left)))
            {
                if (pixel is { } shown && GetLight(shown) != default)
                {
                    return shown;
                }
            }
        }

        return null;
    }

    /// <summary>Half blocks give two pixels for each character. Beyond that, one LED stands for a block.</summary>
    private (IEnumerable<string> Lines, string Note) DrawDense(int columns, int rows)
    {
        int step = (int)Math.Max(Arithmetic.DivideUp(size.Width, columns), Arithmetic.DivideUp(size.Height, 2 * rows));
        WidePixel? At(int x, int y) => PickFromBlock(x, y, step);
        string DrawPair(int x, int y) => $"{Paint(Foreground, At(x, y))}{Paint(Background, At(x, y + step))}▀";
        string DrawLine(int y) => string.Concat(Steps(size.Width, step).Select(x => DrawPair(x, y)));
        return (Steps(size.Height, 2 * step).Select(DrawLine), step > 1 ? $"; drawn at 1:{step}" : "");
    }
}
