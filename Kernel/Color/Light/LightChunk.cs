using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Some LEDs on their way from pixels, through a plane of floats for each channel, to output values.</summary>
internal ref struct LightChunk
{
    public const int Red = 0;
    public const int Green = Batch.Chunk;
    public const int Blue = 2 * Batch.Chunk;
    public const int White = 3 * Batch.Chunk;
    public const int Cold = 4 * Batch.Chunk;

    /// <summary>The light. Each channel's plane starts at its constant.</summary>
    public ref float Planes;

    /// <summary>Receives whole vectors of rounded pixels.</summary>
    public ref int Output;

    /// <summary>The factors for red, green, blue and white.</summary>
    public Vector4 Gains;

    /// <summary>The format of the source, which tells the whites that it has.</summary>
    public PixelFormat Format;

    public int FirstLed;

    public int Count;

    /// <summary>Gives the plane of one of the first four bytes of an 8-bit pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ref float GetPlaneOfByte(int offset)
    {
        bool isSwapped = offset is 0 or 2 && Format.IsBlueFirst();
        return ref Unsafe.Add(ref Planes, (isSwapped ? 2 - offset : offset) * Batch.Chunk);
    }
}
