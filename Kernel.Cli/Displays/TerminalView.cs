using Apa10x.Cli.Output;

namespace Apa10x.Cli.Displays;

/// <summary>
/// Draws what simulated LEDs have decoded: in place and in colour on a terminal, and otherwise as hex with no escape
/// codes.
/// </summary>
internal sealed class TerminalView(Host host, TextWriter output, LedController leds, FrameSize size)
{
    /// <summary>The blank line, the three lines of status and the prompt.</summary>
    private const int ReservedRows = 5;

    private const string EndOfLine = "\e[0m\e[K";

    private readonly LedPicture _picture =
        new([.. leds.Outputs.Select(each => each.Simulation!)], size, leds.Info.Layout);

    /// <summary>Decides the digits of a pixel in hex. One with more channels gets more where it lights them.</summary>
    private readonly ChipInfo _narrowestChip = leds.Info.Chips.MinBy(chip => chip.PixelFormat.BytesPerPixel())!;

    private long _frames;
    private long _start;
    private double _seconds;
    private int _linesDrawn;

    public bool ShowsCurrent { get; init; }

    public static bool DrawsInPlace(Host host) => host.OutputIsTerminal && host.AllowsColor;

    public void Draw()
    {
        _picture.Refresh();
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
            int pixelsPerLine = size.IsMatrix ? size.Width : PixelText.PixelsPerLine;
            PixelText.Write(output, _picture.Pixels, _narrowestChip, pixelsPerLine);
        }

        output.Flush();
    }

    public void Finish() => output.Write(DrawsInPlace(host) ? "" : $"\n{string.Join('\n', GetStatus(note: ""))}\n");

    private string[] GetStatus(string note)
    {
        string frames = _frames == 1 ? "1 frame" : $"{_frames} frames";
        string rate = _seconds > 0 && _frames > 1 ? $" at {(_frames - 1) / _seconds:0.0} a second" : "";
        string current = ShowsCurrent ? $", {leds.Outputs.Sum(each => each.EstimatedMilliamps):0} mA" : "";
        string violations = $"{_picture.ViolationCount} timing violations";
        string starts = string.Join(
            ", ", _picture.Starts.Select(at => size.IsMatrix ? $"({at % size.Width}, {at / size.Width})" : $"{at}"));
        string[] outputs = _picture.Starts is [] ? [] : [$"The outputs begin at the pixels {starts}"];
        return [.. leds.Summary, .. outputs, $"Simulated: {frames}{rate}, {violations}{current}{note}"];
    }

    private void DrawInPlace()
    {
        // A line that wraps or scrolls would throw the count of lines out, so the picture keeps inside the window.
        (int columns, int rows) = host.GetTerminalSize();
        columns = Math.Max(columns - 1, 2);
        rows = Math.Max(rows - ReservedRows - (_picture.Starts is [] ? 0 : 1), 1);
        (IEnumerable<string> drawn, string note) = _picture.Draw(columns, rows);
        string[] lines = [.. drawn, "", .. GetStatus(note).Select(line => line[..Math.Min(line.Length, columns)])];
        output.Write(_linesDrawn > 0 ? $"\r\e[{_linesDrawn}A" : "");
        output.Write($"{string.Join(EndOfLine + "\n", lines)}{EndOfLine}\n\e[J");
        _linesDrawn = lines.Length;
    }
}
