using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Sends 8-bit colours through the gamma curve into the planes of a chunk, a vector at a time.</summary>
/// <remarks>
/// No instruction looks up 256 floats quickly, and gathers are slower than this. Stores limit a scalar loop, so the
/// table has each light in the low and in the high half of a 64-bit word, and two pixels share one store.
/// </remarks>
internal readonly ref struct LightTable
{
    private readonly ref ulong _lowWords;
    private readonly ref ulong _highWords;
    private readonly ref byte _pixels;
    private readonly ref float _first;
    private readonly ref float _second;
    private readonly ref float _third;

    /// <param name="words">What <see cref="Tabulate"/> made.</param>
    /// <param name="pixels">The chunk's pixels.</param>
    /// <param name="chunk">Where their light goes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LightTable(ref ulong words, ref byte pixels, scoped in LightChunk chunk)
    {
        _lowWords = ref words;
        _highWords = ref Unsafe.Add(ref words, ToneCurve.Values);
        _pixels = ref pixels;
        _first = ref chunk.GetPlaneOfByte(0);
        _second = ref chunk.GetPlaneOfByte(1);
        _third = ref chunk.GetPlaneOfByte(2);
    }

    public static ulong[] Tabulate(float[] light)
    {
        IEnumerable<ulong> low = light.Select(value => (ulong)BitConverter.SingleToUInt32Bits(value));
        return [.. low, .. low.Select(word => word << 32)];
    }

    /// <summary>Reads the colours of as many pixels as a vector has floats. The planes wrap around.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read<TShape>(nuint index)
        where TShape : struct, IPixelShape
    {
        ref byte pixels = ref Unsafe.Add(ref _pixels, index * TShape.Stride);
        index %= Batch.Chunk;
        ReadChannel(ref pixels, channel: 0, TShape.Stride, ref Unsafe.Add(ref _first, index));
        ReadChannel(ref pixels, channel: 1, TShape.Stride, ref Unsafe.Add(ref _second, index));
        ReadChannel(ref pixels, channel: 2, TShape.Stride, ref Unsafe.Add(ref _third, index));
        if (TShape.Channels == 4)
        {
            ref float white = ref Unsafe.Add(ref _second, index + (LightChunk.White - LightChunk.Green));
            ReadChannel(ref pixels, channel: 3, TShape.Stride, ref white);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadChannel(ref byte pixels, nuint channel, nuint stride, ref float plane)
    {
        ref ulong pairs = ref Unsafe.As<float, ulong>(ref plane);
        pairs = ReadPair(ref pixels, channel, stride);
        Unsafe.Add(ref pairs, 1) = ReadPair(ref pixels, channel + (2 * stride), stride);
        if (Vector<float>.Count == 8)
        {
            Unsafe.Add(ref pairs, 2) = ReadPair(ref pixels, channel + (4 * stride), stride);
            Unsafe.Add(ref pairs, 3) = ReadPair(ref pixels, channel + (6 * stride), stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong ReadPair(ref byte pixels, nuint offset, nuint stride) =>
        Unsafe.Add(ref _lowWords, (nuint)Unsafe.Add(ref pixels, offset))
        | Unsafe.Add(ref _highWords, (nuint)Unsafe.Add(ref pixels, offset + stride));
}
