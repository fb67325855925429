using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>Loads a vector's worth of 8-bit pixels, and picks bytes from each into a 32-bit word of its own.</summary>
/// <typeparam name="TShape">Pixels of three or four bytes.</typeparam>
internal static class PixelWords<TShape>
    where TShape : struct, IPixelShape
{
    /// <summary>In a pattern, makes a byte zero, on every instruction set.</summary>
    public const byte Nothing = 0x80;

    /// <summary>Gets whether the vectors are of a width that <see cref="Load"/> fills.</summary>
    public static bool IsSupported
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector.IsHardwareAccelerated && Vector<int>.Count <= 8;
    }

    /// <summary>Gives how many pixels are safe to load. A load reads four bytes past three-byte pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint CountLoadable(nuint count) =>
        (TShape.Stride == 3 ? Math.Max(count, 2) - 2 : count) & ~(nuint)(Vector<int>.Count - 1);

    /// <summary>Makes the pattern that fills a word, from its low byte up, with those bytes of its pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Pattern(int first, int second = Nothing, int third = Nothing)
    {
        // Pattern(1) on RGB:  R0 G0 B0 R1 G1 B1 ...  ->  G0 0 0 0  G1 0 0 0 ...
        int word = first | (second << 8) | (third << 16) | (Nothing << 24);
        Vector<int> placeInHalf = Vector<int>.Indices & Vector.Create(3);
        return Vector.Create(word) + (placeInHalf * ((int)TShape.Stride * 0x0101_0101));
    }

    /// <summary>Loads four pixels into each 128-bit half, since a shuffle stays within its half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<byte> Load(ReadOnlySpan<byte> source, ref byte pixels)
    {
        Bounds.Assert(source, in pixels, ((uint)(Vector<int>.Count - 4) * TShape.Stride) + VectorSize.Bits128);
        return TShape.Stride == 3 && Vector<int>.Count == 8
            ? Vector256.Create(Vector128.LoadUnsafe(ref pixels), Vector128.LoadUnsafe(ref pixels, 12)).AsVector()
            : Vector.LoadUnsafe(ref pixels);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Pick(Vector<byte> pixels, Vector<int> pattern) => Vector<int>.Count == 8
        ? Avx2.Shuffle(pixels.AsVector256(), pattern.AsVector256().AsByte()).AsInt32().AsVector()
        : Vector128.ShuffleNative(pixels.AsVector128(), pattern.AsVector128().AsByte()).AsInt32().AsVector();
}
