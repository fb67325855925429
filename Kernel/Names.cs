namespace Apa10x;

/// <summary>Matches names as people type them, and prints them safely.</summary>
internal static class Names
{
    private const int MaxTypos = 2;

    public static string Normalize(string name) =>
        new([.. name.Where(c => c is not ('-' or '_') && !char.IsWhiteSpace(c)).Select(char.ToLowerInvariant)]);

    /// <summary>Keeps text from a file, a device or an argument from steering the terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));

    /// <summary>Cuts text to fit a message. A backtick would start a name in the message's template.</summary>
    public static string Shorten(string text, int length = 40) =>
        Printable(text.Length > length ? $"{text.Remove(length)}..." : text).Replace('`', '\'');

    /// <summary>Words the refusal of a name, with the nearest known one if it looks like a typo.</summary>
    public static string Unknown(string kind, string name, IReadOnlyList<string> known)
    {
        string suggestion = FindNearMiss(name, known) is { } nearest ? $" Did you mean '{nearest}'?" : "";
        return $"Unknown {kind} '{Shorten(name)}'.{suggestion} Choose from: {string.Join(", ", known)}.";
    }

    /// <summary>Gives the known name of which this one looks like a typo, or null.</summary>
    public static string? FindNearMiss(string name, IEnumerable<string> known)
    {
        string key = Normalize(Shorten(name));
        string nearest = known.OrderBy(candidate => EditDistance(key, Normalize(candidate))).First();
        return EditDistance(key, Normalize(nearest)) <= MaxTypos ? nearest : null;
    }

    private static int EditDistance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int i = 1; i <= to.Length; i++)
            {
                int replace = diagonal + (letter == to[i - 1] ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(replace, Math.Min(row[i], row[i - 1]) + 1);
            }
        }

        return row[to.Length];
    }
}
