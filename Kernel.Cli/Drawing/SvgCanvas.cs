using System.Xml.Linq;
using static System.FormattableString;

namespace Apa10x.Cli.Drawing;

/// <summary>The few SVG shapes that a waveform needs.</summary>
internal sealed class SvgCanvas
{
    private static readonly XNamespace s_svg = "http://www.w3.org/2000/svg";

    private readonly XElement _root = new(s_svg + "svg");

    public void Text(double x, double y, string text, double size, string color, string anchor = "middle")
    {
        XElement element = Element("text", ("x", x), ("y", y), ("font-size", size), ("fill", color));
        element.Add(new XAttribute("text-anchor", anchor), text);
        _root.Add(element);
    }

    public void Fill(double x, double y, double width, double height, string color) =>
        _root.Add(Element("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("fill", color)));

    public void Outline(double x, double y, double width, double height, string color)
    {
        XElement box = Element("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("rx", 4.0));
        box.Add(new XAttribute("fill", "none"), new XAttribute("stroke", color));
        _root.Add(box);
    }

    /// <summary>Draws a line that is high or low for equal steps.</summary>
    public void Trace(bool[] levels, double left, double top, double width, double height, string color)
    {
        double step = width / levels.Length;
        IEnumerable<string> moves = levels.Select(
            (isHigh, i) => Invariant($"V{(isHigh ? top : top + height):0.#}H{left + ((i + 1) * step):0.#}"));
        string path = Invariant($"M{left} {top + height}") + string.Concat(moves);
        _root.Add(Element("path", ("d", path), ("fill", "none"), ("stroke", color), ("stroke-width", 2.0)));
    }

    /// <summary>Puts a white page of this size behind the shapes, and gives the document.</summary>
    public XElement Finish(double width, double height)
    {
        _root.AddFirst(Element("rect", ("width", width), ("height", height), ("fill", "#fff")));
        _root.Add(
            new XAttribute("width", width),
            new XAttribute("height", height),
            new XAttribute("viewBox", Invariant($"0 0 {width} {height}")),
            new XAttribute("font-family", "sans-serif"));
        return _root;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes)
    {
        static object Round(object value) => value is double number ? Math.Round(number, 1) : value;
        return new(s_svg + name, attributes.Select(each => new XAttribute(each.Name, Round(each.Value))));
    }
}
