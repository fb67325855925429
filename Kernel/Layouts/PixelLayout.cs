using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Which source pixel each LED of a chain shows. Every pixel is shown exactly once.</summary>
public sealed class PixelLayout
{
    private PixelLayout(int[] indices, int? width) => (Indices, Width) = (ImmutableCollectionsMarshal.AsImmutableArray(indices), width);

    /// <summary>Gets the number of LEDs.</summary>
    public int Count => Indices.Length;

    /// <summary>Gets the index of the source pixel for each LED, nearest LED first.</summary>
    public ImmutableArray<int> Indices { get; }

    /// <summary>Gets the width of the source image, if it is known.</summary>
    internal int? Width { get; }

    /// <summary>Maps an image, row by row from the top left, onto a matrix.</summary>
    /// <param name="matrix">Its size and wiring.</param>
    /// <returns>The layout.</returns>
    /// <exception cref="ArgumentException">A size or the rotation is invalid.</exception>
    public static PixelLayout FromMatrix(MatrixLayout matrix)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        return new(matrix.ToIndices(), matrix.Width);
    }

    /// <summary>Copies your own table.</summary>
    /// <param name="indices">For each LED, the index of the source pixel that it shows.</param>
    /// <returns>The layout.</returns>
    /// <exception cref="ArgumentException">An index is out of range or is used twice.</exception>
    public static PixelLayout FromIndices(ReadOnlySpan<int> indices)
    {
        // The encoder reads through this table unchecked, so the copy is what gets validated.
        int[] copy = indices.ToArray();
        bool[] isUsed = new bool[copy.Length];
        for (int led = 0; led < copy.Length; led++)
        {
            int index = copy[led];
            if ((uint)index >= copy.Length || isUsed[index])
            {
                string fault = (uint)index >= copy.Length ? "is out of range" : $"LED {Array.IndexOf(copy, index)} shows already";
                throw new ArgumentException($"LED {led} has index {index}, which {fault}. Use each index from 0 to {copy.Length - 1} once.", nameof(indices));
            }

            isUsed[index] = true;
        }

        return new(copy, width: null);
    }
}
