namespace Apa10x;

/// <summary>How many LEDs the stages of the pipeline take at a time.</summary>
internal static class Batch
{
    /// <summary>What the stages pass on. It stays in the L1 cache, and a kernel's set-up is small beside it.</summary>
    public const int Size = 4 * Chunk;

    /// <summary>
    /// A multiple of every vector's pixels, whose planes of floats stay in the L1 cache. Currents are added up by the
    /// chunk, so another size would round them differently, and could change a frame that just meets its limit.
    /// </summary>
    public const int Chunk = 256;

    /// <summary>The bytes of the widest source pixel, <see cref="Rgb48"/>.</summary>
    public const int MaxStride = 6;
}
