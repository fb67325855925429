using System.Globalization;
using System.Text.RegularExpressions;

namespace Apa10x.Maps;

/// <summary>Reads one cell of a <see cref="NumberTable"/>.</summary>
internal static partial class TableWord
{
    /// <param name="word">The cell.</param>
    /// <param name="line">Its line, for the message.</param>
    /// <param name="takesDecimals">Whether 3.0 is an index. In nested brackets it is a coordinate.</param>
    public static int ParseIndex(ReadOnlySpan<char> word, int line, bool takesDecimals)
    {
        double value = long.TryParse(word, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole) ? whole
            : takesDecimals && Decimal().IsMatch(word) ? double.Parse(word, CultureInfo.InvariantCulture)
            : double.NaN;
        if (!double.IsInteger(value))
        {
            throw IsNoNumber(word, line);
        }

        return value is >= PixelLayout.Dark and < Limits.Pixels
            ? (int)value
            : throw Refuse(word, line, $"is out of range; give an index up to {Limits.Pixels - 1}, or -1 for none.");
    }

    /// <summary>A broken formula starts like a comment, and would hide the rest of its row.</summary>
    public static void RefuseSheetError(ReadOnlySpan<char> comment, int line)
    {
        if (SheetError().IsMatch(comment))
        {
            string cell = SheetError().Match(comment.ToString()).Value;
            throw new FormatException($"Line {line}: '{cell}' is a spreadsheet's error. Mend or clear that cell.");
        }
    }

    public static FormatException IsNoNumber(ReadOnlySpan<char> word, int line) =>
        Refuse(word, line, "is not a whole number.");

    private static FormatException Refuse(ReadOnlySpan<char> word, int line, string fault) => new(
        $"Line {line}: {Excerpt.Quote(word.ToString())} {fault} A map lists each LED's pixel, is a grid of LEDs, "
        + "or has the labels led,pixel. # starts a comment.");

    /// <summary>As pandas and NumPy write whole numbers. But 1.000 may be a thousand.</summary>
    [GeneratedRegex(@"\A(?!.*\.[0-9]{3}\z)-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?\z")]
    private static partial Regex Decimal();

    /// <summary>Excel's errors in English, German, French and Spanish, and those of Google Sheets.</summary>
    [GeneratedRegex(
        """
        \A\#[¡¿]?
        ( N/[AD] | NV | (DIV/0|REF|VALUE|NAME|NUM|NULL|SPILL|CALC|ERROR|BEZUG|WERT|ZAHL|VALEUR|NOM|NOMBRE|VALOR)[!?] )
        (?= [,;\t"] | \z )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex SheetError();
}
