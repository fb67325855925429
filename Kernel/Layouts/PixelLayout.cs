using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Which source pixel each LED of a chain shows.</summary>
public sealed class PixelLayout
{
    /// <summary>The index of an LED that shows no pixel, and stays dark.</summary>
    public const int Dark = -1;

    private PixelLayout(int[] indices, int pixelCount, int? width) =>
        (Indices, PixelCount, Width) = (ImmutableCollectionsMarshal.AsImmutableArray(indices), pixelCount, width);

    /// <summary>Gets the number of LEDs.</summary>
    public int Count => Indices.Length;

    /// <summary>Gets the number of source pixels in a frame, which is what an encoder or a strip takes.</summary>
    public int PixelCount { get; }

    /// <summary>Gets the index of the source pixel for each LED, nearest LED first, or <see cref="Dark"/>.</summary>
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
        int[] indices = matrix.ToIndices();
        return new(indices, indices.Length, matrix.Width);
    }

    /// <summary>Copies your own table, in which every pixel is shown exactly once.</summary>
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
            bool isOutside = (uint)index >= copy.Length;
            if (isOutside || isUsed[index])
            {
                string fault = isOutside ? "is out of range" : $"LED {Array.IndexOf(copy, index)} shows already";
                throw new ArgumentException(
                    $"LED {led} has index {index}, which {fault}. Use each index from 0 to {copy.Length - 1} once, "
                    + "or give the number of source pixels too.",
                    nameof(indices));
            }

            isUsed[index] = true;
        }

        return new(copy, copy.Length, width: null);
    }

    /// <summary>Copies your own table, which may leave pixels out, leave LEDs dark, and repeat a pixel.</summary>
    /// <param name="indices">For each LED, the index of the source pixel that it shows, or <see cref="Dark"/>.</param>
    /// <param name="pixelCount">The number of source pixels in a frame.</param>
    /// <returns>The layout.</returns>
    /// <exception cref="ArgumentException">An index is out of range, or the count is negative.</exception>
    public static PixelLayout FromIndices(ReadOnlySpan<int> indices, int pixelCount) =>
        Create(indices.ToArray(), pixelCount, width: null);

    /// <summary>Takes a table over, with no copy. Nothing may change it afterwards.</summary>
    internal static PixelLayout Create(int[] indices, int pixelCount, int? width)
    {
        Require.InRange(pixelCount, 0, int.MaxValue, nameof(pixelCount));
        int led = indices.AsSpan().IndexOfAnyExceptInRange(Dark, pixelCount - 1);
        return led < 0
            ? new(indices, pixelCount, width)
            : throw new ArgumentException(
                $"LED {led} has index {indices[led]}, which is out of range. "
                + $"Use 0 to {pixelCount - 1}, or {Dark} for a dark LED.",
                nameof(indices));
    }
}
