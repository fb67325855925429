using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Up to a chunk of LEDs as light: a plane of floats for each channel.</summary>
internal ref struct LightChunk
{
    public const int Red = 0;
    public const int Green = Batch.Chunk;
    public const int Blue = 2 * Batch.Chunk;
    public const int White = 3 * Batch.Chunk;
    public const int Cold = 4 * Batch.Chunk;

    /// <summary>The light. This type's constants give the offset of each channel's plane.</summary>
    public Span<float> Planes;

    /// <summary>What is added to each LED's light before it is truncated: a half, or its dither threshold.</summary>
    public Span<float> Thresholds;

    /// <summary>Receives whole vectors of rounded pixels.</summary>
    public Span<int> Output;

    /// <summary>The factors for red, green, blue and white.</summary>
    public Vector4 Gains;

    /// <summary>How many of the two white planes hold light.</summary>
    public int Whites;

    public int Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Span<float> GetPlane(int channel) => Planes.Slice(channel * Batch.Chunk, Count);
}
