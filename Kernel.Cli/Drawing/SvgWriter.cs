using System.Xml.Linq;
using static System.FormattableString;

namespace Apa10x.Cli.Drawing;

/// <summary>Draws the start of a frame: a row for each one-wire byte or clocked pixel, with its bits, SPI bytes and pulse times.</summary>
internal sealed class SvgWriter
{
    public const int MaxPixels = 16;

    private const double Left = 104;
    private const double TraceWidth = 800;
    private const double TraceHeight = 28;
    private const double RowHeight = 118;
    private const string Ink = "#1f2328";
    private const string Muted = "#59636e";

    private static readonly XNamespace s_svg = "http://www.w3.org/2000/svg";

    private readonly XElement _root = new(s_svg + "svg");
    private readonly LedEncoder _encoder;
    private readonly double _bitNs;
    private double _top = 62;

    private SvgWriter(LedEncoder encoder) => (_encoder, _bitNs) = (encoder, 1e9 / encoder.Clock.Hertz);

    public static void Write(TextWriter output, LedEncoder encoder, ReadOnlySpan<byte> frame, int pixelCount) =>
        output.Write(new SvgWriter(encoder).Draw(frame, pixelCount) + "\n");

    private static bool[] ToBits(ReadOnlySpan<byte> bytes) => [.. from value in bytes.ToArray() from bit in Enumerable.Range(0, 8) select (value & (0x80 >> bit)) != 0];

    private static string ColorOf(char channel) => channel switch { 'R' => "#cf222e", 'G' => "#1a7f37", 'B' => "#0969da", _ => Ink };

    private XElement Draw(ReadOnlySpan<byte> frame, int pixelCount)
    {
        Waveform? waveform = _encoder.Waveform;
        int start = _encoder.GetStartLength(pixelCount);
        int end = frame.Length - start - (pixelCount * _encoder.BytesPerPixel);
        Text(16, 24, waveform is null ? Invariant($"{_encoder.ChipInfo} at {_encoder.Clock}: {_bitNs:0.#} ns a bit, read as the clock rises") : Invariant($"{_encoder.ChipInfo}, {waveform}: margin {waveform.MarginNs:0.#} ns"), 15, Ink, "start");
        Text(16, 44, Invariant($"{frame.Length} SPI bytes: {start} before the pixels ({start * _bitNs / 125:0.#} µs) and {end} after ({end * _bitNs / 125:0.#} µs)."), 12, Muted, "start");
        string channels = _encoder.ChipInfo.PixelFormat == PixelFormat.White ? "WWW" : _encoder.Order.ToString().ToUpperInvariant() + "W";
        for (int pixel = 0; pixel < Math.Min(pixelCount, MaxPixels); pixel++)
        {
            ReadOnlySpan<byte> bytes = frame.Slice(start + (pixel * _encoder.BytesPerPixel), _encoder.BytesPerPixel);
            if (waveform is null)
            {
                DrawClockedRow(bytes, pixel, (bytes.Length == 4 ? "L" : "") + channels);
                continue;
            }

            int slots = waveform.Symbols.Slots;
            for (int channel = 0; channel < _encoder.ChipInfo.Channels; channel++)
            {
                DrawOneWireRow(bytes.Slice(channel * slots, slots), pixel, channels[channel], waveform.Symbols);
            }
        }

        if (pixelCount > MaxPixels)
        {
            Text(16, _top += 10, Invariant($"{pixelCount - MaxPixels} more pixels are not drawn."), 12, Muted, "start");
            _top += 14;
        }

        double width = Left + TraceWidth + 16;
        _root.AddFirst(Element("rect", ("width", width), ("height", _top), ("fill", "#fff")));
        _root.Add(new XAttribute("width", width), new XAttribute("height", _top), new XAttribute("viewBox", Invariant($"0 0 {width} {_top}")), new XAttribute("font-family", "sans-serif"));
        return _root;
    }

    private void DrawOneWireRow(ReadOnlySpan<byte> bytes, int pixel, char channel, SymbolPair symbols)
    {
        bool[] bits = ToBits(bytes);
        double step = TraceWidth / bits.Length;
        int value = 0;
        for (int first = 0; first < bits.Length; first += symbols.Slots)
        {
            // Counted from the symbol's first slot, so that an inverted line reads the same.
            int pulse = bits.Skip(first).TakeWhile(bit => bit == bits[first]).Count();
            value = (value << 1) | (pulse == symbols.OneHighSlots ? 1 : 0);
            double x = Left + (first * step);
            _root.Add(Element("rect", ("x", x), ("y", _top), ("width", symbols.Slots * step), ("height", 66.0), ("fill", first / symbols.Slots % 2 == 0 ? "#f0f3f6" : "#fff")));
            Text(x + (symbols.Slots * step / 2), _top + 15, Invariant($"{value & 1}"), 14, ColorOf(channel));
            Text(x + (pulse * step / 2), _top + 29, Invariant($"{pulse * _bitNs:0}"), 10, Muted);
            Text(x + ((pulse + symbols.Slots) * step / 2), _top + 54, Invariant($"{(symbols.Slots - pulse) * _bitNs:0}"), 10, Muted);
        }

        Text(16, _top + 15, Invariant($"{pixel}: {channel} = {value:X2}"), 14, ColorOf(channel), "start");
        Text(16, _top + 51, "line (ns)", 11, Muted, "start");
        Trace(bits, _top + 33, TraceHeight, ColorOf(channel));
        DrawBitsAndBytes(bytes, _ => "");
    }

    private void DrawClockedRow(ReadOnlySpan<byte> bytes, int pixel, string channels)
    {
        bool[] bits = ToBits(bytes);
        Text(16, _top + 15, Invariant($"{pixel}: clock"), 14, Ink, "start");
        Text(16, _top + 51, "data", 11, Muted, "start");
        Trace([.. bits.SelectMany(_ => (bool[])[false, true])], _top + 4, 18, Muted);
        Trace(bits, _top + 33, TraceHeight, Ink);
        DrawBitsAndBytes(bytes, index => channels[index] == 'L' ? "111 + level = " : $"{channels[index]} = ");
    }

    private void DrawBitsAndBytes(ReadOnlySpan<byte> bytes, Func<int, string> getLabel)
    {
        bool[] bits = ToBits(bytes);
        double step = TraceWidth / bits.Length;
        Text(16, _top + 79, "SPI bits", 11, Muted, "start");
        Text(16, _top + 99, "SPI bytes", 11, Muted, "start");
        for (int i = 0; i < bits.Length; i++)
        {
            Text(Left + ((i + 0.5) * step), _top + 79, bits[i] ? "1" : "0", 11, Ink);
        }

        for (int i = 0; i < bytes.Length; i++)
        {
            _root.Add(Element("rect", ("x", Left + (i * 8 * step) + 1), ("y", _top + 85), ("width", (8 * step) - 2), ("height", 20.0), ("rx", 4.0), ("fill", "none"), ("stroke", "#b7bdc4")));
            Text(Left + ((i + 0.5) * 8 * step), _top + 99, Invariant($"{getLabel(i)}{bytes[i]:X2}"), 12, Ink);
        }

        _top += RowHeight;
    }

    private void Trace(bool[] levels, double top, double height, string color)
    {
        double step = TraceWidth / levels.Length;
        IEnumerable<string> moves = levels.Select((isHigh, i) => Invariant($"V{(isHigh ? top : top + height):0.#}H{Left + ((i + 1) * step):0.#}"));
        _root.Add(Element("path", ("d", Invariant($"M{Left} {top + height}") + string.Concat(moves)), ("fill", "none"), ("stroke", color), ("stroke-width", 2.0)));
    }

    private void Text(double x, double y, string text, double size, string color, string anchor = "middle")
    {
        XElement element = Element("text", ("x", x), ("y", y), ("font-size", size), ("fill", color), ("text-anchor", anchor));
        element.Value = text;
        _root.Add(element);
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(s_svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value is double number ? Math.Round(number, 1) : attribute.Value)));
}
