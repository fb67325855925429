using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Apa10x.Maps;

/// <summary>Reads the custom model in an .xmodel of xLights, whose cells hold their LED, counted from 1.</summary>
internal static partial class XlightsMap
{
    /// <summary>The grid is one attribute, and splitting it takes many times its length in memory.</summary>
    private const int MaxFileBytes = 1 << 25;

    private const int MaxDepth = 16;

    public static WiringMap Read(string text, MapRequest request)
    {
        Model model = FindModel(text);
        (int width, int height) = ReadCells(model).Aggregate(
            (Width: 0, Height: 0),
            (size, cell) => (Math.Max(size.Width, cell.Column + 1), Math.Max(size.Height, cell.Row + 1)));

        // Some programs that write these files swap the width and the height, so the cells have the last word.
        bool isInside = width <= model.Width && height <= model.Height;
        (width, height) = isInside ? (model.Width, model.Height) : (width, height);
        FrameSize frame = request.Agree(width, height) with { IsMatrix = true };
        IEnumerable<(int, int)> pairs =
            from cell in ReadCells(model)
            where cell.Value > 0
            select (cell.Value - 1, (cell.Row * frame.Width) + cell.Column);
        return ChainBuilder.Build(pairs, frame, request.Warn);
    }

    private static Model FindModel(string text)
    {
        if (text.Length > MaxFileBytes)
        {
            throw new FormatException($"The file is over the limit of {MaxFileBytes >> 20} MB for an xLights model.");
        }

        // XmlReader.Create can fetch URLs, and so adds a network stack to a NativeAOT program. This reader cannot.
        // It takes no processing instruction, and the spaces keep it from looking for an encoding's name.
        byte[] xml = Encoding.UTF8.GetBytes($"    {Instructions().Replace(text, "")}");
        using var reader = XmlDictionaryReader.CreateTextReader(xml, XmlDictionaryReaderQuotas.Max);
        try
        {
            return FindOnlyModel(reader);
        }
        catch (XmlException)
        {
            throw new FormatException(text.Contains("<!DOCTYPE", StringComparison.Ordinal)
                ? "The XML has a DOCTYPE, which an xLights model never needs. Delete it."
                : $"Line {((IXmlLineInfo)reader).LineNumber}: this is not valid XML, or it is cut short. "
                    + "Export the model from xLights again.");
        }
    }

    [GeneratedRegex(@"<\?[^<>]*\?>")]
    private static partial Regex Instructions();

    private static Model FindOnlyModel(XmlReader reader)
    {
        Model? found = null;
        string? matrixSettings = null;
        while (reader.Read())
        {
            if (reader.Depth > MaxDepth)
            {
                throw new FormatException($"The XML is over the limit of {MaxDepth} levels.");
            }

            matrixSettings ??= reader.NodeType == XmlNodeType.Element ? XlightsMatrix.Describe(reader) : null;
            if (reader.NodeType == XmlNodeType.Element && ReadModel(reader) is { } model)
            {
                found = found is null ? model : throw new FormatException(
                    "The file has several custom models. In xLights, export the one that you want as an .xmodel.");
            }
        }

        string cure = matrixSettings is null
            ? "Export the model there as a custom model; a plain matrix needs only `Matrix` and its wiring options."
            : $"It is a plain matrix, so in place of the map give: {matrixSettings}";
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
    private static IEnumerable<TableCell> ReadCells(Model model)
    {
        string[] parts = model.Cells.Contains('|') ? throw HasLayers() : model.Cells.Split(';');
        IEnumerable<(int Index, string Item)> rows = parts.Index().Where(row => !string.IsNullOrWhiteSpace(row.Item));
        return model.IsCompressed
            ? rows.Select(entry => ReadPlacedCell(entry.Item))
            : from row in rows
              from cell in row.Item.Split(',').Index()
              select new TableCell(ReadNumber(cell.Item), row.Index, cell.Index);
    }

    /// <summary>Reads "led,row,column", which may end in a layer.</summary>
    private static TableCell ReadPlacedCell(string entry) =>
        Array.ConvertAll(entry.Split(',', StringSplitOptions.RemoveEmptyEntries), field => ReadNumber(field)) switch
        {
            [int led, int row, int column, .. [] or [0]] => new(led, row, column),
            [_, _, _, _] => throw HasLayers(),
            _ => throw new FormatException($"{Excerpt.Quote(entry)} in the model is not 'led,row,column'."),
        };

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
