namespace Apa10x;

/// <summary>Pixels in the order in which a chain takes them: a slice of a table, or of the picture itself.</summary>
internal readonly record struct Strand(int First, int Count, int[]? Table)
{
    public int this[int position] => Table?[First + position] ?? First + position;

    public static Strand Of(int count, Func<int, int> getPixel) =>
        new(0, count, [.. Enumerable.Range(0, count).Select(getPixel)]);

    public static int[] Join(IReadOnlyList<Strand> strands)
    {
        int[] pixels = new int[strands.Sum(strand => strand.Count)];
        int led = 0;
        foreach (Strand strand in strands)
        {
            for (int position = 0; position < strand.Count; position++)
            {
                pixels[led++] = strand[position];
            }
        }

        return pixels;
    }
}
