using Apa10x.Cli.Input;
using Apa10x.Cli.Output;
using Apa10x.Simulation;

namespace Apa10x.Cli.Displays;

/// <summary>Draws what a simulated strip has decoded: in place and in colour on a terminal, and otherwise as hex with no escape codes.</summary>
internal sealed class TerminalView(Host host, TextWriter output, SimulatedStrip leds, LedEncoder encoder, FrameSize size, PixelLayout? layout)
{
    /// <summary>The blank line, the three lines of status and the prompt.</summary>
    private const int ReservedRows = 5;

    private const string EndOfLine = "\e[0m\e[K";

    private readonly WidePixel[] _image = new WidePixel[size.Pixels];
    private long _frames;
    private long _start;
    private double _seconds;
    private int _linesDrawn;

    public static bool DrawsInPlace(Host host) => host.OutputIsTerminal && host.AllowsColor;

    public void Draw()
    {
        // Each LED is drawn where it sits in the matrix.
        IReadOnlyList<WidePixel> chain = leds.WidePixels;
        for (int led = 0; led < chain.Count; led++)
        {
            if ((layout?.Indices[led] ?? led) is not PixelLayout.Dark and int pixel)
            {
                _image[pixel] = chain[led];
            }
        }

        _start = _frames == 0 ? host.Time.GetTimestamp() : _start;
        _seconds = host.Time.GetElapsedTime(_start).TotalSeconds;
        _frames++;
        if (DrawsInPlace(host))
        {
            DrawInPlace();
        }
        else
        {
            output.WriteLine($"frame {_frames - 1}");
            PixelText.Write(output, _image, encoder.ChipInfo, size.IsMatrix ? size.Width : PixelText.PixelsPerLine);
        }

        output.Flush();
    }

    public void Finish() => output.Write(DrawsInPlace(host) ? "" : $"\n{string.Join('\n', GetStatus(""))}\n");

    private static string Paint(int layer, WidePixel pixel)
    {
        int Light(ushort value) => Math.Min(255, (value + pixel.W + pixel.C) >> 8) * pixel.Level / Apa102Frame.MaxLevel;
        return $"\e[{layer};2;{Light(pixel.R)};{Light(pixel.G)};{Light(pixel.B)}m";
    }

    private string[] GetStatus(string note) =>
    [
        TimingReport.Headline(encoder),
        TimingReport.FrameLine(encoder, size.Pixels),
        $"Simulated: {_frames} {(_frames == 1 ? "frame" : "frames")}{(_seconds > 0 && _frames > 1 ? $" at {(_frames - 1) / _seconds:0.0} a second" : "")}, {leds.Violations.Count} timing violations"
            + (encoder.EstimatedMilliamps is double milliamps ? $", {milliamps:0} mA" : "") + note,
    ];

    private void DrawInPlace()
    {
        // A line that wraps or scrolls would throw the count of lines out, so the picture keeps inside the window.
        (int columns, int rows) = host.GetTerminalSize();
        (columns, rows) = (Math.Max(columns - 1, 2), Math.Max(rows - ReservedRows, 1));
        (IEnumerable<string> picture, string note) = size.IsMatrix && (size.Width > columns / 2 || size.Height > rows) ? DrawDense(columns, rows) : DrawDots(size.IsMatrix ? size.Width : columns / 2, rows);
        string[] lines = [.. picture, "", .. GetStatus(note).Select(line => line[..Math.Min(line.Length, columns)])];
        output.Write(_linesDrawn > 0 ? $"\r\e[{_linesDrawn}A" : "");
        output.Write($"{string.Join(EndOfLine + "\n", lines)}{EndOfLine}\n\e[J");
        _linesDrawn = lines.Length;
    }

    private (IEnumerable<string> Lines, string Note) DrawDots(int across, int rows) => (
        _image.Chunk(across).Take(rows).Select(line => string.Concat(line.Select(pixel => pixel is { R: 0, G: 0, B: 0, W: 0, C: 0 } or { Level: 0 } ? "\e[90m· " : $"{Paint(38, pixel)}● "))),
        _image.Length > across * rows ? $"; first {across * rows} drawn" : "");

    /// <summary>Half blocks give two pixels for each character. A larger matrix is thinned out.</summary>
    private (IEnumerable<string> Lines, string Note) DrawDense(int columns, int rows)
    {
        int step = (int)Math.Max(Arithmetic.DivideUp(size.Width, columns), Arithmetic.DivideUp(size.Height, 2 * rows));
        WidePixel At(int x, int y) => y < size.Height ? _image[(y * size.Width) + x] : default;
        IEnumerable<int> Steps(int end, int by) => Enumerable.Range(0, (int)Arithmetic.DivideUp(end, by)).Select(i => i * by);
        return (
            Steps(size.Height, 2 * step).Select(y => string.Concat(Steps(size.Width, step).Select(x => $"{Paint(38, At(x, y))}{Paint(48, At(x, y + step))}▀"))),
            step > 1 ? $"; drawn at 1:{step}" : "");
    }
}
