using Apa10x.Cli.Options;

namespace Apa10x.Cli.Input;

/// <summary>The user's own index table: a plain list, rows from a spreadsheet, or an array from JSON or C.</summary>
internal static class MapFile
{
    private static readonly char[] s_separators = [.. " \t\u00A0,;[]{}\""];

    /// <exception cref="FormatException">The file is missing, or is not a table with each index once.</exception>
    public static PixelLayout Read(string path)
    {
        using FileStream file = File.Exists(path) ? File.OpenRead(path) : throw new FormatException($"'{path}' is not a file. Name a text file of indices.");
        byte[] content = InputFile.ReadAll(file, InputFile.GetLength(file), Limits.FileBytes, $"'{path}' is over the limit of {Limits.FileBytes >> 20} MB for a map.");
        using var reader = new StreamReader(new MemoryStream(content));
        List<int> indices = [];
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            try
            {
                indices.AddRange(line.Split('#')[0].Split(s_separators, StringSplitOptions.RemoveEmptyEntries).Select(word => Values.Whole(word, 0, Limits.Pixels - 1)));
            }
            catch (FormatException error)
            {
                throw new FormatException($"Line {number}: {error.Message} List only each LED's source pixel, counted from 0; # starts a comment.");
            }
        }

        try
        {
            return indices.Count > 0 ? PixelLayout.FromIndices([.. indices]) : throw new FormatException($"'{path}' has no index. List each LED's source pixel, counted from 0.");
        }
        catch (ArgumentException error)
        {
            throw new FormatException(Messages.Describe(error));
        }
    }
}
