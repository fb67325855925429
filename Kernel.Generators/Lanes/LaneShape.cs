using Apa10x.Generators.Emit;

namespace Apa10x.Generators.Lanes;

/// <summary>All that a transposition's code depends on.</summary>
/// <param name="Groups">The number of groups of eight lanes. Each gives one byte of a word.</param>
internal sealed record LaneShape(int Groups)
{
    public const int GroupSize = 8;

    public static IReadOnlyList<LaneShape> All { get; } = [new(1), new(2), new(3), new(4)];

    public int Lanes => Groups * GroupSize;

    /// <summary>Gets the bytes in a word. No driver takes words of three.</summary>
    public int WordSize => Groups == 3 ? 4 : Groups;

    /// <summary>Gets the length of the eight words that one byte of each lane becomes.</summary>
    public int BytesPerWireByte => 8 * WordSize;

    /// <summary>Names the method of this shape for a path.</summary>
    public string Method(string path) => $"Run{Lanes}Lanes{path}";

    /// <summary>Names the groups that follow the parameter <c>group0</c>.</summary>
    public void DeclareGroups(SourceWriter writer)
    {
        for (int group = 1; group < Groups; group++)
        {
            writer.Write($"ref LaneGroup group{group} = ref Unsafe.Add(ref group0, {group});");
        }
    }
}
