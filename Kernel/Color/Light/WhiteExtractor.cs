using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Extracts a neutral white from pixels with no gamma or gain. Nothing is rounded, so bytes suffice.</summary>
internal static class WhiteExtractor
{
    /// <summary>Multiply by W and add: subtracts W from R, G and B, and stores W in byte 3.</summary>
    private const int MoveToWhite = 0x0100_0000 - 0x0001_0101;

    /// <summary>Writes a word of red, green, blue and white for each pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Extract(ReadOnlySpan<byte> pixels, PixelFormat format, Span<int> words)
    {
        if (format.BytesPerPixel() == 3)
        {
            Extract<ThreeColors>(pixels, red: format.GetChannel(0), words);
        }
        else
        {
            Extract<ColorsAndAlpha>(pixels, red: format.GetChannel(0), words);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Extract<TShape>(ReadOnlySpan<byte> source, int red, Span<int> destination)
        where TShape : struct, IPixelShape
    {
        nuint count = (uint)source.Length / TShape.Stride;
        ref byte pixels = ref MemoryMarshal.GetReference(source);
        ref int output = ref MemoryMarshal.GetReference(destination[..(int)count]);
        nuint i = 0;
        if (PixelWords<TShape>.IsSupported)
        {
            Vector<int> colors = PixelWords<TShape>.Pattern(red, 1, 2 - red);
            var moveToWhite = Vector.Create(MoveToWhite);
            for (nuint end = PixelWords<TShape>.CountLoadable(count); i < end; i += (uint)Vector<int>.Count)
            {
                // min(R G B 0, G B 0 0, B 0 0 0) = W 0 0 0
                Vector<int> words = PixelWords<TShape>.Pick(PixelWords<TShape>.Load(source, ref pixels), colors);
                Vector<int> white = MinBytes(MinBytes(words, words >>> 8), words >>> 16);
                (words + (white * moveToWhite)).StoreUnsafe(ref output, i);
                pixels = ref Unsafe.Add(ref pixels, (uint)Vector<int>.Count * TShape.Stride);
            }
        }

        for (; i < count; i++)
        {
            int r = Unsafe.Add(ref pixels, red), g = Unsafe.Add(ref pixels, 1), b = Unsafe.Add(ref pixels, 2 - red);
            int white = Branchless.Min(r, Branchless.Min(g, b));
            Unsafe.Add(ref output, i) = (r | (g << 8) | (b << 16)) + (white * MoveToWhite);
            pixels = ref Unsafe.Add(ref pixels, TShape.Stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> MinBytes(Vector<int> left, Vector<int> right) =>
        Vector.AsVectorInt32(Vector.Min(Vector.AsVectorByte(left), Vector.AsVectorByte(right)));
}
