namespace Apa10x.Maps;

/// <summary>Reads the text of a map, unless that is over a limit.</summary>
internal static class MapText
{
    private const int MaxFileBytes = 1 << 28;
    private const int MaxPipedLength = 1 << 24;

    public static string Read(string path)
    {
        using StreamReader reader = File.Exists(path)
            ? File.OpenText(path)
            : throw new FormatException($"'{path}' is not a file. Name a text file of indices.");
        long length = reader.BaseStream.CanSeek ? reader.BaseStream.Length : 0;
        if (length > MaxFileBytes)
        {
            throw new FormatException($"'{path}' is over the limit of {MaxFileBytes >> 20} MB for a map.");
        }

        if (length > 0)
        {
            // Counted before the text is loaded, which takes several times the size of the file.
            using StreamReader survey = File.OpenText(path);
            return length > 2L * Limits.Pixels && CountEntries(survey) > Limits.Pixels
                ? throw TooLong()
                : reader.ReadToEnd();
        }

        // A pipe or a device may never end.
        char[] text = GC.AllocateUninitializedArray<char>(MaxPipedLength);
        int count = reader.ReadBlock(text);
        return count < MaxPipedLength ? new(text, 0, count) : throw new FormatException(
            $"'{path}' is over the limit of {MaxPipedLength >> 20} MB for a map from a pipe. Save it as a file.");
    }

    public static FormatException TooLong() => new($"The map is over the limit of {Limits.Pixels} entries.");

    /// <summary>Counts a map's numbers. A short row may be a pair or a point, so it counts as one.</summary>
    public static int CountEntries(TextReader reader)
    {
        // An LED's number, and three coordinates.
        const int LongestPoint = 4;
        (int count, int inRow, bool isInWord) = (0, 0, false);
        while (count <= Limits.Pixels && reader.Read() is >= 0 and int letter)
        {
            bool isDigit = char.IsAsciiDigit((char)letter);
            if (isDigit && !isInWord)
            {
                count += ++inRow switch { 1 => 1, <= LongestPoint => 0, LongestPoint + 1 => LongestPoint, _ => 1 };
            }

            // Each key of JSON starts a list of its own.
            count = letter == ':' ? 0 : count;
            inRow = letter is '\r' or '\n' or ']' or ':' ? 0 : inRow;
            isInWord = isDigit || (isInWord && letter is '.' or 'e' or 'E' or '+' or '-');
        }

        return count;
    }
}
