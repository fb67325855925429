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
            return length > 2L * Limits.Pixels && HasTooManyNumbers(path) ? throw TooLong() : reader.ReadToEnd();
        }

        // A pipe or a device may never end.
        char[] text = GC.AllocateUninitializedArray<char>(MaxPipedLength);
        int count = reader.ReadBlock(text);
        return count < MaxPipedLength ? new(text, 0, count) : throw new FormatException(
            $"'{path}' is over the limit of {MaxPipedLength >> 20} MB for a map from a pipe. Save it as a file.");
    }

    public static FormatException TooLong() => new($"The map is over the limit of {Limits.Pixels} entries.");

    /// <summary>Looks before the text is loaded, which takes several times the size of the file.</summary>
    private static bool HasTooManyNumbers(string path)
    {
        using StreamReader reader = File.OpenText(path);
        (int count, bool isInWord) = (0, false);
        while (count <= Limits.Pixels && reader.Read() is >= 0 and int letter)
        {
            // Each key of JSON starts a list of its own.
            bool isDigit = char.IsAsciiDigit((char)letter);
            count = letter == ':' ? 0 : count + (isDigit && !isInWord ? 1 : 0);
            isInWord = isDigit || (isInWord && letter is '.' or 'e' or 'E' or '+' or '-');
        }

        return count > Limits.Pixels;
    }
}
