using System.Globalization;
using System.Xml;

namespace Apa10x.Maps;

/// <summary>Words a matrix model of xLights, which has no cells, as the settings that say the same.</summary>
internal static class XlightsMatrix
{
    /// <summary>Gives the settings, or null if the element is no matrix or none describe its wiring.</summary>
    public static string? Describe(XmlReader element)
    {
        int Count(string name, string oldName) => int.TryParse(
            element.GetAttribute(name) ?? element.GetAttribute(oldName), CultureInfo.InvariantCulture, out int count)
            ? count
            : 0;

        string? kind = element.GetAttribute("DisplayAs");
        bool isVertical = kind == "Vert Matrix" || element.GetAttribute("Vertical") == "true";
        (int strings, int nodes) = (Count("NumStrings", "parm1"), Count("NodesPerString", "parm2"));
        int strandsPerString = Count("StrandsPerString", "parm3");
        if (kind is not ("Horiz Matrix" or "Vert Matrix" or "Matrix") || strings < 1 || nodes < 1
            || strandsPerString < 1 || nodes % strandsPerString != 0
            || element.GetAttribute("AlternateNodes") == "true")
        {
            return null;
        }

        // Each string starts on the same side, so after an odd number of strands the zigzag breaks.
        bool zigzags = strandsPerString > 1 && element.GetAttribute("NoZig") != "true";
        if (zigzags && strings > 1 && strandsPerString % 2 == 1)
        {
            return null;
        }

        (long strands, long length) = ((long)strings * strandsPerString, nodes / strandsPerString);
        return $"`Matrix` {(isVertical ? $"{strands}x{length} `Columns`" : $"{length}x{strands}")}"
            + (zigzags ? " `Serpentine`" : "")
            + (element.GetAttribute("Dir") == "R" ? " `FlipX`" : "")
            + (element.GetAttribute("StartSide") == "T" ? "" : " `FlipY`");
    }
}
