using System.Globalization;
using System.Xml;

namespace Apa10x.Maps;

/// <summary>Reads the custom model in an .xmodel of xLights, whose cells hold their LED, counted from 1.</summary>
internal static class XlightsMap
{
    /// <summary>XmlReader holds a whole attribute in memory, and the grid is one.</summary>
    private const int MaxFileBytes = 1 << 25;

    private const int MaxDepth = 16;

    public static WiringMap Read(MapText text, MapRequest request)
    {
        Model model = FindModel(text);
        (int lastLed, int width, int height) = (0, 0, 0);
        Scan(model, cell =>
        {
            lastLed = Math.Max(lastLed, cell.Value);
            (width, height) = (Math.Max(width, cell.Column + 1), Math.Max(height, cell.Row + 1));
        });

        // Some programs that write these files swap the width and the height, so the cells have the last word.
        bool isInside = width <= model.Width && height <= model.Height;
        (width, height) = isInside ? (model.Width, model.Height) : (width, height);
        FrameSize frame = request.Agree(width, height) with { IsMatrix = true };
        var chain = new ChainBuilder(firstLed: 1, lastLed, frame);
        Scan(model, cell =>
        {
            if (cell.Value > 0)
            {
                chain.Add(cell.Value, (cell.Row * frame.Width) + cell.Column);
            }
        });
        return chain.Finish(request.Warn);
    }

    private static Model FindModel(MapText text)
    {
        if (text.Length > MaxFileBytes)
        {
            throw new FormatException($"The file is over the limit of {MaxFileBytes >> 20} MB for an xLights model.");
        }

        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };
        using StreamReader characters = text.OpenText();
        try
        {
            using var reader = XmlReader.Create(characters, settings);
            return FindOnlyModel(reader);
        }
        catch (XmlException error)
        {
            throw new FormatException(text.Head.Contains("<!DOCTYPE", StringComparison.Ordinal)
                ? "The XML has a DOCTYPE, which an xLights model never needs. Delete it."
                : $"Line {Math.Max(error.LineNumber, 1)}: this is not valid XML, or it is cut short. "
                    + "Export the model from xLights again.");
        }
    }

    private static Model FindOnlyModel(XmlReader reader)
    {
        Model? found = null;
        string? matrixFlags = null;
        while (reader.Read())
        {
            if (reader.Depth > MaxDepth)
            {
                throw new FormatException($"The XML is over the limit of {MaxDepth} levels.");
            }

            matrixFlags ??= reader.NodeType == XmlNodeType.Element ? XlightsMatrix.Describe(reader) : null;
            if (reader.NodeType == XmlNodeType.Element && ReadModel(reader) is { } model)
            {
                found = found is null ? model : throw new FormatException(
                    "The file has several custom models. In xLights, export the one that you want as an .xmodel.");
            }
        }

        string cure = matrixFlags is null
            ? "Export the model there as a custom model; a plain matrix needs only --matrix and its wiring options."
            : $"It is a plain matrix, so in place of the map give: {matrixFlags}";
        return found ?? throw new FormatException($"The XML has no custom model of xLights. {cure}");
    }

    private static Model? ReadModel(XmlReader element)
    {
        int ReadSide(string name, string oldName) =>
            ReadNumber(element.GetAttribute(name) ?? element.GetAttribute(oldName));

        // Where a model has both forms, xLights reads the compressed one.
        bool isCompressed = !string.IsNullOrWhiteSpace(element.GetAttribute("CustomModelCompressed"));
        string? cells = element.GetAttribute(isCompressed ? "CustomModelCompressed" : "CustomModel");
        return string.IsNullOrWhiteSpace(cells)
            ? null
            : new(cells, isCompressed, ReadSide("CustomWidth", "parm1"), ReadSide("CustomHeight", "parm2"));
    }

    /// <summary>Gives each cell. A blank one has the value 0.</summary>
    private static void Scan(Model model, Action<TableCell> onCell)
    {
        ReadOnlySpan<char> cells = model.Cells.AsSpan().Trim();
        if (cells.Contains('|'))
        {
            throw HasLayers();
        }

        int row = 0;
        foreach (Range range in cells.Split(';'))
        {
            ReadOnlySpan<char> part = cells[range];
            if (!model.IsCompressed)
            {
                ScanRow(part, row++, onCell);
            }
            else if (!part.IsWhiteSpace())
            {
                onCell(ReadPlacedCell(part));
            }
        }
    }

    private static void ScanRow(ReadOnlySpan<char> cells, int row, Action<TableCell> onCell)
    {
        if (cells.IsWhiteSpace())
        {
            return;
        }

        int column = 0;
        foreach (Range range in cells.Split(','))
        {
            onCell(new(ReadNumber(cells[range]), row, column++));
        }
    }

    /// <summary>Reads "led,row,column", which may end in a layer.</summary>
    private static TableCell ReadPlacedCell(ReadOnlySpan<char> entry)
    {
        Span<Range> fields = stackalloc Range[4];
        int count = entry.Split(fields, ',', StringSplitOptions.RemoveEmptyEntries);
        if (count < 3)
        {
            throw new FormatException($"{Excerpt.Quote(entry.ToString())} in the model is not 'led,row,column'.");
        }

        return count == 3 || ReadNumber(entry[fields[3]]) == 0
            ? new(ReadNumber(entry[fields[0]]), ReadNumber(entry[fields[1]]), ReadNumber(entry[fields[2]]))
            : throw HasLayers();
    }

    private static int ReadNumber(ReadOnlySpan<char> text)
    {
        int value = 0;
        ReadOnlySpan<char> digits = text.TrimEnd().EndsWith(".0") ? text.TrimEnd()[..^2] : text;
        bool isNumber = text.IsWhiteSpace()
            || int.TryParse(digits, NumberStyles.Integer, CultureInfo.InvariantCulture, out value);
        return isNumber && value is >= 0 and <= Limits.Pixels ? value : throw new FormatException(
            $"{Excerpt.Quote(text.ToString())} in the model is not a whole number from 0 to {Limits.Pixels}.");
    }

    private static FormatException HasLayers() =>
        new("The model has several layers, and a picture has only one. In xLights, give it a depth of 1.");

    private sealed record Model(string Cells, bool IsCompressed, int Width, int Height);
}
