using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>Tones and adds up pixels a block at a time: as many as a vector has bytes.</summary>
/// <remarks>
/// A last block that is not whole overlaps the one before, so nothing is read past the pixels. Vectors of 128 bits
/// look nothing up, since a scalar loop is faster at that.
/// </remarks>
/// <param name="narrower">The kernel for what does not fill a block.</param>
internal sealed class VectorToneKernel<TSimd, TVector, TShape>(ToneKernel narrower) : ToneKernel
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
    where TShape : struct, IPixelShape
{
    private static int BlockLength
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)(TSimd.Size * TShape.Stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(ReadOnlySpan<byte> pixels, Span<byte> toned, ToneTables tables)
    {
        bool isNeon = AdvSimd.Arm64.IsSupported && TSimd.Size == VectorSize.Bits128;
        if (tables.AreLinear && isNeon && pixels.Length >= NeonScaler.BlockLength)
        {
            NeonScaler.Scale(pixels, toned, tables.Gains);
        }
        else if (tables.AreLinear && !isNeon && pixels.Length >= BlockLength)
        {
            Scale(pixels, toned, tables.Gains);
        }
        else if (TSimd.Size > VectorSize.Bits128 && pixels.Length >= BlockLength)
        {
            LookUp(pixels, toned, ref Prepare(tables.Entries));
        }
        else
        {
            narrower.Apply(pixels, toned, tables);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Dither(
        ReadOnlySpan<byte> pixels, Span<byte> toned, int first, DitherTables tables, DitherPattern pattern)
    {
        if (TSimd.Size == VectorSize.Bits128 || pixels.Length < BlockLength)
        {
            narrower.Dither(pixels, toned, first, tables, pattern);
            return;
        }

        tables.Split();
        ref byte wholes = ref Prepare(tables.Wholes), fractions = ref Prepare(tables.Fractions);
        var block = new PixelBlock<TSimd, TVector, TShape>();
        ReadOnlySpan<byte> phases = pattern.GetPhases(first, copies: (int)TShape.Stride);
        TVector framePhase = TSimd.Repeat32(pattern.FramePhase * 0x0101_0101u);
        for (int next = 0; next < pixels.Length; next += BlockLength)
        {
            int offset = Math.Min(next, pixels.Length - BlockLength);
            block.Split(ref GetBlock(pixels, offset), out TVector a, out TVector b, out TVector c, out TVector d);
            block.Split(ref GetBlock(phases, offset), out TVector p, out TVector q, out TVector r, out TVector s);
            a = Dither(a, TSimd.Add(p, framePhase), ref wholes, ref fractions, channel: 0);
            b = TShape.Channels >= 3 ? Dither(b, TSimd.Add(q, framePhase), ref wholes, ref fractions, channel: 1) : b;
            c = TShape.Channels >= 3 ? Dither(c, TSimd.Add(r, framePhase), ref wholes, ref fractions, channel: 2) : c;
            d = TShape.Channels == 4 ? Dither(d, TSimd.Add(s, framePhase), ref wholes, ref fractions, channel: 3) : d;
            block.Join(ref GetBlock(toned, offset), a, b, c, d);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong Sum(ReadOnlySpan<byte> pixels)
    {
        var block = new PixelBlock<TSimd, TVector, TShape>();
        TVector reds = default, greens = default, blues = default, whites = default;
        for (; pixels.Length >= BlockLength; pixels = pixels[BlockLength..])
        {
            block.Split(ref GetBlock(pixels, 0), out TVector r, out TVector g, out TVector b, out TVector w);
            reds = TSimd.Accumulate16(reds, r);
            greens = TSimd.Accumulate16(greens, g);
            blues = TSimd.Accumulate16(blues, b);
            whites = TShape.Channels == 4 ? TSimd.Accumulate16(whites, w) : whites;
        }

        ulong totals = TSimd.Total16(reds, greens, blues, whites);
        return pixels.IsEmpty ? totals : totals + narrower.Sum(pixels);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int SumBrightest(ReadOnlySpan<byte> pixels)
    {
        // Split gives each channel of three-byte pixels in another order. Loaded one and two bytes later, green and
        // blue come out in red's order, but those loads reach into one more pixel.
        var block = new PixelBlock<TSimd, TVector, TShape>();
        TVector sums = default;
        for (; pixels.Length >= BlockLength + (TShape.Stride == 3 ? 2 : 0); pixels = pixels[BlockLength..])
        {
            block.Split(ref GetBlock(pixels, 0), out TVector red, out TVector green, out TVector blue, out _);
            if (TShape.Stride == 3)
            {
                block.Split(ref GetBlock(pixels, 1), out green, out _, out _, out _);
                block.Split(ref GetBlock(pixels, 2), out blue, out _, out _, out _);
            }

            sums = TSimd.Accumulate16(sums, TSimd.Max(red, TSimd.Max(green, blue)));
        }

        int total = (int)TSimd.Total16(sums, default, default, default);
        return pixels.IsEmpty ? total : total + narrower.SumBrightest(pixels);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte GetBlock(ReadOnlySpan<byte> bytes, int offset)
    {
        ref byte start = ref Unsafe.Add(ref MemoryMarshal.GetReference(bytes), (uint)offset);
        Bounds.Assert(bytes, in start, (uint)BlockLength);
        return ref start;
    }

    /// <summary>Gives the first of the tables, in the form that this width of vector looks up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte Prepare(ByteTables tables)
    {
        if (TSimd.Size == VectorSize.Bits256)
        {
            tables.PrepareForAvx2();
        }

        return ref tables.GetTable(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Dither(TVector values, TVector phases, ref byte wholes, ref byte fractions, int channel) =>
        TSimd.AddCarry(LookUp(values, ref wholes, channel), LookUp(values, ref fractions, channel), phases);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector LookUp(TVector values, ref byte tables, int channel) =>
        TSimd.LookUp(values, ref Unsafe.Add(ref tables, channel * ByteTables.TableLength));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Scale(ReadOnlySpan<byte> pixels, Span<byte> toned, GainRows gains)
    {
        // Three-byte pixels start each of three vectors with another channel. In other shapes, all are alike.
        TVector highBytes = TSimd.Repeat32(0xFF00_FF00);
        VectorGain<TSimd, TVector> first = new(gains, channel: 0, highBytes);
        VectorGain<TSimd, TVector> second = new(gains, TSimd.Size % TShape.Stride, highBytes);
        VectorGain<TSimd, TVector> third = new(gains, 2 * TSimd.Size % TShape.Stride, highBytes);
        for (int next = 0; next < pixels.Length; next += BlockLength)
        {
            int offset = Math.Min(next, pixels.Length - BlockLength);
            ref byte from = ref GetBlock(pixels, offset), to = ref GetBlock(toned, offset);
            first.Apply(ref from, ref to, 0, highBytes);
            if (TShape.Stride >= 3)
            {
                second.Apply(ref from, ref to, TSimd.Size, highBytes);
                third.Apply(ref from, ref to, 2 * TSimd.Size, highBytes);
            }

            if (TShape.Stride == 4)
            {
                first.Apply(ref from, ref to, 3 * TSimd.Size, highBytes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void LookUp(ReadOnlySpan<byte> pixels, Span<byte> toned, ref byte tables)
    {
        var block = new PixelBlock<TSimd, TVector, TShape>();
        for (int next = 0; next < pixels.Length; next += BlockLength)
        {
            int offset = Math.Min(next, pixels.Length - BlockLength);
            block.Split(ref GetBlock(pixels, offset), out TVector a, out TVector b, out TVector c, out TVector d);
            a = LookUp(a, ref tables, channel: 0);
            b = TShape.Channels >= 3 ? LookUp(b, ref tables, channel: 1) : b;
            c = TShape.Channels >= 3 ? LookUp(c, ref tables, channel: 2) : c;
            d = TShape.Channels == 4 ? LookUp(d, ref tables, channel: 3) : d;
            block.Join(ref GetBlock(toned, offset), a, b, c, d);
        }
    }
}
