using System.Text;

namespace Apa10x;

/// <summary>Puts a file's content into a message, short and safe for a terminal.</summary>
internal static class Excerpt
{
    private const int MaxItemLength = 100;
    private const int MaxItems = 16;

    public static string Printable(ReadOnlySpan<byte> utf8) => Names.Printable(Encoding.UTF8.GetString(utf8));

    public static string Quote(ReadOnlySpan<byte> utf8) => Quote(Encoding.UTF8.GetString(utf8));

    public static string Quote(string text) => $"'{Names.Shorten(text)}'";

    /// <summary>Lists the first few items, and counts the rest.</summary>
    public static string List(IReadOnlyCollection<string> items)
    {
        string first = string.Join(", ", items.Take(MaxItems).Select(item => Names.Shorten(item, MaxItemLength)));
        return items.Count > MaxItems ? $"{first} and {items.Count - MaxItems} more" : first;
    }
}
