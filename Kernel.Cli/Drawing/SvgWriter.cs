using static System.FormattableString;

namespace Apa10x.Cli.Drawing;

/// <summary>
/// Draws the start of a frame: a row for each one-wire byte or clocked pixel, with its bits, SPI bytes and pulse times.
/// </summary>
internal sealed class SvgWriter(LedEncoder encoder, OutputPlan strip)
{
    public const int MaxPixels = 16;

    private const double Margin = 16;
    private const double Left = 104;
    private const double TraceWidth = 800;
    private const double TraceHeight = 28;
    private const double RowHeight = 118;
    private const string Ink = "#1f2328";
    private const string Muted = "#59636e";

    private readonly SvgCanvas _canvas = new();
    private readonly double _bitNs = 1e9 / encoder.Clock.Hertz;
    private double _top = 62;

    private int Slots => encoder.Waveform?.Symbols.Slots ?? 1;

    public void Write(TextWriter output, ReadOnlySpan<byte> frame)
    {
        FrameFormat format = encoder.ChipInfo.Format;
        int leds = strip.LedCount;
        int start = encoder.GetStartLength(leds);
        int end = start + (leds * encoder.BytesPerPixel);
        DrawTitle(frame.Length, before: start, after: frame.Length - end);

        var order = new ChannelOrder(strip.Chip.PixelFormat == PixelFormat.White ? "WWW" : strip.Channels);
        DrawPart(frame[(start - (format.HeaderBytes * Slots))..], prefix: "", ByteLabels.Of(format.Header, order));
        string[] labels = ByteLabels.Of(format.Pixel, order);
        for (int led = 0; led < Math.Min(leds, MaxPixels); led++)
        {
            DrawPart(frame[(start + (led * encoder.BytesPerPixel))..], Invariant($"{led}: "), labels);
        }

        if (leds > MaxPixels)
        {
            Note(_top + 10, Invariant($"{leds - MaxPixels} more pixels are not drawn."), size: 12);
            _top += 24;
        }

        DrawPart(frame[end..], prefix: "", [.. Enumerable.Repeat("trailer", format.TrailerBytes)]);
        output.Write($"{_canvas.Finish(Left + TraceWidth + Margin, _top)}\n");
    }

    private static bool[] ToBits(ReadOnlySpan<byte> bytes) =>
        [.. bytes.ToArray().SelectMany(value => Enumerable.Range(0, 8).Select(bit => (value & (0x80 >> bit)) != 0))];

    private static string ColorOf(string label) =>
        label[0] switch { 'R' => "#cf222e", 'G' => "#1a7f37", 'B' => "#0969da", _ => Ink };

    private void DrawTitle(int length, int before, int after)
    {
        string title = encoder.Waveform is { } waveform
            ? $"{encoder.ChipInfo}, {waveform}: margin {Digits.Keeping(waveform.MarginNs, margin => margin < 0)} ns"
            : Invariant($"{encoder.ChipInfo} at {encoder.Clock}: {_bitNs:0.#} ns a bit, read as the clock rises");
        string Time(int bytes) => Invariant($"{bytes * 8 * _bitNs / 1000:0.#} µs");

        _canvas.Text(Margin, 24, title, size: 15, Ink, "start");
        string framing = $"{before} before the pixels ({Time(before)}) and {after} after ({Time(after)})";
        Note(44, $"{length} SPI bytes: {framing}.", 12);
    }

    /// <summary>Draws a header, a pixel or a trailer, which has a label for each of its wire bytes.</summary>
    private void DrawPart(ReadOnlySpan<byte> bytes, string prefix, string[] labels)
    {
        if (encoder.Waveform is { } waveform)
        {
            for (int i = 0; i < labels.Length; i++)
            {
                DrawOneWireRow(bytes.Slice(i * Slots, Slots), prefix, labels[i], waveform.Symbols);
            }
        }
        else if (labels.Length > 0)
        {
            DrawClockedRow(bytes[..labels.Length], prefix, labels);
        }
    }

    private void DrawOneWireRow(ReadOnlySpan<byte> bytes, string prefix, string label, SymbolPair symbols)
    {
        bool[] bits = ToBits(bytes);
        double step = TraceWidth / bits.Length;
        string color = ColorOf(label);
        int value = 0;
        for (int first = 0; first < bits.Length; first += Slots)
        {
            // Counted from the symbol's first slot, so that an inverted line reads the same.
            int pulse = bits.Skip(first).TakeWhile(bit => bit == bits[first]).Count();
            value = (value << 1) | (pulse == symbols.OneHighSlots ? 1 : 0);
            double x = Left + (first * step);
            _canvas.Fill(x, _top, Slots * step, height: 66, first / Slots % 2 == 0 ? "#f0f3f6" : "#fff");
            _canvas.Text(x + (Slots * step / 2), _top + 15, Invariant($"{value & 1}"), 14, color);
            _canvas.Text(x + (pulse * step / 2), _top + 29, Invariant($"{pulse * _bitNs:0}"), 10, Muted);
            string restNs = Invariant($"{(Slots - pulse) * _bitNs:0}");
            _canvas.Text(x + ((pulse + Slots) * step / 2), _top + 54, restNs, 10, Muted);
        }

        _canvas.Text(Margin, _top + 15, Invariant($"{prefix}{label} = {value:X2}"), 14, color, "start");
        Note(_top + 51, "line (ns)");
        _canvas.Trace(bits, Left, _top + 33, TraceWidth, TraceHeight, color);
        DrawBitsAndBytes(bytes, getLabel: _ => "");
    }

    private void DrawClockedRow(ReadOnlySpan<byte> bytes, string prefix, string[] labels)
    {
        bool[] bits = ToBits(bytes);
        _canvas.Text(Margin, _top + 15, $"{prefix}clock", 14, Ink, "start");
        Note(_top + 51, "data");
        _canvas.Trace([.. bits.SelectMany(_ => (bool[])[false, true])], Left, _top + 4, TraceWidth, height: 18, Muted);
        _canvas.Trace(bits, Left, _top + 33, TraceWidth, TraceHeight, Ink);
        DrawBitsAndBytes(bytes, index => $"{labels[index]} = ");
    }

    private void DrawBitsAndBytes(ReadOnlySpan<byte> bytes, Func<int, string> getLabel)
    {
        bool[] bits = ToBits(bytes);
        double step = TraceWidth / bits.Length;
        Note(_top + 79, "SPI bits");
        Note(_top + 99, "SPI bytes");
        for (int i = 0; i < bits.Length; i++)
        {
            _canvas.Text(Left + ((i + 0.5) * step), _top + 79, bits[i] ? "1" : "0", 11, Ink);
        }

        for (int i = 0; i < bytes.Length; i++)
        {
            _canvas.Outline(Left + (i * 8 * step) + 1, _top + 85, (8 * step) - 2, height: 20, "#b7bdc4");
            _canvas.Text(Left + ((i + 0.5) * 8 * step), _top + 99, Invariant($"{getLabel(i)}{bytes[i]:X2}"), 12, Ink);
        }

        _top += RowHeight;
    }

    private void Note(double y, string text, double size = 11) => _canvas.Text(Margin, y, text, size, Muted, "start");
}
