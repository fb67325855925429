using System.Globalization;

namespace Apa10x.Cli.Input;

/// <summary>
/// Tells text from raw pixels. Dim colours are printable bytes too, so text must also be shaped like a list of
/// colours, like markup, or like lines of words.
/// </summary>
internal static class TextDetector
{
    private const int MinDistinctLetters = 8;
    private const double MinAsciiShare = 0.9;

    private static readonly string[] s_markupStarts = ["{\"", "[{\"", "[[\"", "<?xml", "<!DOCTYPE", "<html", "<svg"];
    private static readonly char[] s_separators = [.. ",;\t\n []{}()\"'"];

    /// <summary>Judges the first bytes of a file, whose last word may be cut.</summary>
    public static bool IsText(byte[] head, int bytesPerPixel)
    {
        if (IsPlainPicture(head, bytesPerPixel))
        {
            return false;
        }

        string text = InputFile.ToText(head).Replace("\r\n", "\n").Replace('\r', '\n');
        bool hasControls = text.Any(letter => char.IsControl(letter) && letter is not ('\n' or '\t'));
        return !hasControls && (IsList(text) || IsListUnderHeading(text) || IsMarkup(text) || IsProse(text));
    }

    /// <summary>One colour throughout, or only greys.</summary>
    private static bool IsPlainPicture(byte[] head, int bytesPerPixel)
    {
        bool isOneColor = head.Skip(bytesPerPixel).SequenceEqual(head.SkipLast(bytesPerPixel));
        bool isGrey = bytesPerPixel > 1 && head.Chunk(bytesPerPixel).All(pixel => pixel.Distinct().Count() == 1);
        return isOneColor || isGrey;
    }

    private static bool IsList(string text, int minValues = 1)
    {
        string[] words = text.Split(s_separators, StringSplitOptions.RemoveEmptyEntries);
        string[] wholeWords = words.Length > 2 ? words[..^1] : words;
        return text.AsSpan().ContainsAny(",;\n") && words.Length >= minValues && wholeWords.All(IsValue);
    }

    private static bool IsListUnderHeading(string text) =>
        text.Split('\n', 2) is [_, string body] && IsList(body, minValues: 3);

    private static bool IsValue(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out _) || ColorParser.IsColor(word);

    private static bool IsMarkup(string text) =>
        IsVariedAscii(text) && s_markupStarts.Any(start => text.StartsWith(start, StringComparison.OrdinalIgnoreCase));

    /// <summary>A channel that stays at 10 ends a line in every pixel, so the lines must be longer than that.</summary>
    private static bool IsProse(string text)
    {
        int lineEnds = text.AsSpan().Count('\n');
        return IsVariedAscii(text) && lineEnds > 0 && text.Length > 5 * lineEnds;
    }

    private static bool IsVariedAscii(string text) =>
        text.Distinct().Count() >= MinDistinctLetters && text.Count(char.IsAscii) >= MinAsciiShare * text.Length;
}
