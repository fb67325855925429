using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>De-interleaves a block of pixels into one vector for each channel, and interleaves it back.</summary>
/// <remarks>The pixels in a channel's vector are out of order, which matters to neither a look-up nor a sum.</remarks>
internal readonly struct PixelBlock<TSimd, TVector, TShape>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
    where TShape : struct, IPixelShape
{
    private readonly TVector _firstMask;
    private readonly TVector _secondMask;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PixelBlock()
    {
        ref byte thirds = ref MemoryMarshal.GetReference(EveryThird);
        _firstMask = TShape.Stride == 3 ? TSimd.Load(ref thirds, 0) : TSimd.Repeat32(0x0000_FFFF);
        _secondMask = TShape.Stride == 3 ? TSimd.Load(ref thirds, 2) : TSimd.Repeat32(0x00FF_00FF);
    }

    private static ReadOnlySpan<byte> EveryThird =>
    [
        255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0,
        255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0,
        255, 0, 0, 255, 0, 0,
    ];

    /// <summary>Gets the offset of the vector of three-byte pixels that starts with a second channel.</summary>
    private static nuint AtSecond
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TSimd.Size * (TSimd.Size % 3);
    }

    private static nuint AtThird
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (3 * TSimd.Size) - AtSecond;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Split(ref byte pixels, out TVector first, out TVector second, out TVector third, out TVector fourth)
    {
        if (AdvSimd.Arm64.IsSupported && TSimd.Size == VectorSize.Bits128 && TShape.Stride > 1)
        {
            SplitOnNeon(ref pixels, out first, out second, out third, out fourth);
            return;
        }

        first = second = third = fourth = TSimd.Load(ref pixels, 0);
        if (TShape.Stride == 3)
        {
            // A vector's size is no multiple of 3, so each column of three vectors holds each channel once:
            //   a: R G B R G B ...      first:  R R R R R R ...
            //   b: G B R G B R ...  ->  second: G G G G G G ...
            //   c: B R G B R G ...      third:  B B B B B B ...
            TVector a = first, b = TSimd.Load(ref pixels, AtSecond), c = TSimd.Load(ref pixels, AtThird);
            first = Interlace(a, c, b);
            second = Interlace(b, a, c);
            third = Interlace(c, b, a);
        }
        else if (TShape.Stride == 4)
        {
            second = TSimd.Load(ref pixels, TSimd.Size);
            third = TSimd.Load(ref pixels, 2 * TSimd.Size);
            fourth = TSimd.Load(ref pixels, 3 * TSimd.Size);
            Transpose(ref first, ref second, ref third, ref fourth);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Join(ref byte pixels, TVector first, TVector second, TVector third, TVector fourth)
    {
        if (TShape.Stride == 3)
        {
            Write(ref pixels, 0, Interlace(first, second, third));
            Write(ref pixels, AtSecond, Interlace(second, third, first));
            Write(ref pixels, AtThird, Interlace(third, first, second));
        }
        else if (TShape.Stride == 4)
        {
            Transpose(ref first, ref second, ref third, ref fourth);
            Write(ref pixels, 0, first);
            Write(ref pixels, TSimd.Size, second);
            Write(ref pixels, 2 * TSimd.Size, third);
            Write(ref pixels, 3 * TSimd.Size, fourth);
        }
        else
        {
            Write(ref pixels, 0, first);
        }
    }

    /// <summary>LD3 and LD4 de-interleave as they load. NEON only sums, so it never interleaves again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void SplitOnNeon(ref byte pixels, out TVector a, out TVector b, out TVector c, out TVector d)
    {
        Vector128<byte> first, second, third, fourth = default;
        fixed (byte* start = &pixels)
        {
            if (TShape.Stride == 3)
            {
                (first, second, third) = AdvSimd.Arm64.Load3xVector128AndUnzip(start);
            }
            else
            {
                (first, second, third, fourth) = AdvSimd.Arm64.Load4xVector128AndUnzip(start);
            }
        }

        (a, b) = (Unsafe.BitCast<Vector128<byte>, TVector>(first), Unsafe.BitCast<Vector128<byte>, TVector>(second));
        (c, d) = (Unsafe.BitCast<Vector128<byte>, TVector>(third), Unsafe.BitCast<Vector128<byte>, TVector>(fourth));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write(ref byte start, nuint offset, TVector vector) =>
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref start, offset), vector);

    /// <summary>Takes bytes 0, 3, 6... from one vector, 1, 4, 7... from the next, and the rest from the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TVector Interlace(TVector a, TVector b, TVector c) =>
        TSimd.Select(_firstMask, a, TSimd.Select(_secondMask, b, c));

    /// <summary>Transposes the 4 × 4 bytes of each 32-bit place in four vectors. It is its own inverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Transpose(ref TVector a, ref TVector b, ref TVector c, ref TVector d)
    {
        // a: a0 a1 a2 a3      lowOfAC:  a0 a1 c0 c1      a: a0 b0 c0 d0
        // b: b0 b1 b2 b3  ->  lowOfBD:  b0 b1 d0 d1  ->  b: a1 b1 c1 d1
        // c: c0 c1 c2 c3      highOfAC: a2 a3 c2 c3      c: a2 b2 c2 d2
        // d: d0 d1 d2 d3      highOfBD: b2 b3 d2 d3      d: a3 b3 c3 d3
        TVector lowOfAC = TSimd.Select(_firstMask, a, TSimd.Raise32(c));
        TVector highOfAC = TSimd.Select(_firstMask, TSimd.Lower32(a), c);
        TVector lowOfBD = TSimd.Select(_firstMask, b, TSimd.Raise32(d));
        TVector highOfBD = TSimd.Select(_firstMask, TSimd.Lower32(b), d);
        a = TSimd.Select(_secondMask, lowOfAC, TSimd.Raise16(lowOfBD));
        b = TSimd.Select(_secondMask, TSimd.Lower16(lowOfAC), lowOfBD);
        c = TSimd.Select(_secondMask, highOfAC, TSimd.Raise16(highOfBD));
        d = TSimd.Select(_secondMask, TSimd.Lower16(highOfAC), highOfBD);
    }
}
