using System.Globalization;
using System.Text.RegularExpressions;

namespace Apa10x.Maps;

/// <summary>Reads one cell of a table.</summary>
internal static partial class TableWord
{
    /// <summary>Gives an index, <see cref="PixelLayout.Dark"/>, or null if the cell is neither.</summary>
    public static int? ParseIndex(ReadOnlySpan<char> word, bool takesDecimals)
    {
        double value = long.TryParse(word, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole) ? whole
            : takesDecimals && Decimal().IsMatch(word) ? double.Parse(word, CultureInfo.InvariantCulture)
            : double.NaN;
        return double.IsInteger(value) && value is >= PixelLayout.Dark and < Limits.Pixels ? (int)value : null;
    }

    /// <summary>Gives any number, or NaN.</summary>
    public static double ParseNumber(string? word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    public static string Explain(ReadOnlySpan<char> word) =>
        $"{Excerpt.Quote(word.ToString())} is not a whole number from 0 to {Limits.Pixels - 1}, or -1 for none. "
        + "A map lists each LED's pixel, is a grid of LEDs, or has the labels led,pixel. # starts a comment. "
        + "If the rows are points on a plane or in space, add `MapFormat` pixelblaze.";

    /// <summary>A broken formula starts like a comment, and would hide the rest of its row.</summary>
    public static string? FindSheetError(ReadOnlySpan<char> comment) => SheetError().IsMatch(comment)
        ? $"'{SheetError().Match(comment.ToString()).Value}' is a spreadsheet's error. Mend or clear that cell."
        : null;

    public static FormatException Refuse(string text, int position, string fault)
    {
        ReadOnlySpan<char> before = text.AsSpan(0, position);
        return new($"Line {1 + before.Count('\n') + before.Count('\r') - before.Count("\r\n")}: {fault}");
    }

    /// <summary>As pandas and NumPy write whole numbers. But 1.000 may be a thousand.</summary>
    [GeneratedRegex(@"\A(?!.*\.[0-9]{3}\z)-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?\z")]
    private static partial Regex Decimal();

    /// <summary>Excel's errors in English, German, French and Spanish, and those of Google Sheets.</summary>
    [GeneratedRegex(
        """
        \A\#[¡¿]?
        ( N/[AD] | NV | (DIV/0|REF|VALUE|NAME|NUM|NULL|SPILL|CALC|ERROR|BEZUG|WERT|ZAHL|VALEUR|NOM|NOMBRE|VALOR)[!?] )
        (?= [,;\t"\r\n] | \z )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex SheetError();
}
