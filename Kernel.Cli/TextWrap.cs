using System.Text;

namespace Apa10x.Cli;

internal static class TextWrap
{
    /// <summary>Fills lines with whole words. A word that is longer than a line is left whole.</summary>
    public static List<string> Wrap(IEnumerable<string> words, string firstIndent, string indent, int width)
    {
        List<string> lines = [];
        var line = new StringBuilder(firstIndent);
        string space = "";
        foreach (string word in words)
        {
            if (space.Length > 0 && line.Length + space.Length + word.Length > width)
            {
                lines.Add(line.ToString());
                line.Clear().Append(indent);
                space = "";
            }

            line.Append(space).Append(word);
            space = " ";
        }

        lines.Add(line.ToString());
        return lines;
    }
}
