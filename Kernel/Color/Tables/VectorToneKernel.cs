using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>Tones and adds up pixels a block at a time: as many as a vector has bytes.</summary>
/// <remarks>A last block that is not whole overlaps the one before, so nothing is read past the pixels.</remarks>
/// <param name="narrower">The kernel for what does not fill a block.</param>
internal sealed class VectorToneKernel<TSimd, TVector, TShape>(ToneKernel narrower) : ToneKernel
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
    where TShape : struct, IPixelShape
{
    private static int BlockPixels
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)TSimd.Size;
    }

    private static nuint BlockLength
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TSimd.Size * TShape.Stride;
    }

    private static bool IsNeon
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => AdvSimd.Arm64.IsSupported && TSimd.Size == VectorSize.Bits128;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(ref byte source, ref byte destination, int count, ToneTables tables)
    {
        nuint length = (uint)count * TShape.Stride;
        if (tables.AreLinear && IsNeon && length >= NeonScaler.BlockLength)
        {
            NeonScaler.Scale(ref source, ref destination, length, tables.Gains);
        }
        else if (tables.AreLinear && !IsNeon && count >= BlockPixels)
        {
            Scale(ref source, ref destination, length, tables.Gains);
        }
        else if (TSimd.HasLookUp && count >= BlockPixels)
        {
            Prepare(tables.Entries);
            LookUp(ref source, ref destination, length, tables.Entries);
        }
        else
        {
            narrower.Apply(ref source, ref destination, count, tables);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Dither(
        ref byte source, ref byte destination, int first, int count, DitherTables tables, DitherPattern pattern)
    {
        if (!TSimd.HasLookUp || count < BlockPixels)
        {
            narrower.Dither(ref source, ref destination, first, count, tables, pattern);
            return;
        }

        Prepare(tables.Wholes);
        Prepare(tables.Fractions);
        var block = new PixelBlock<TSimd, TVector, TShape>();
        ref byte wholes = ref tables.Wholes.GetTable(0), fractions = ref tables.Fractions.GetTable(0);
        ref byte phases = ref pattern.GetPhases(first, copies: (int)TShape.Stride);
        TVector framePhase = TSimd.Repeat32(pattern.FramePhase * 0x0101_0101u);
        nuint length = (uint)count * TShape.Stride, last = length - BlockLength;
        for (nuint next = 0; next < length; next += BlockLength)
        {
            nuint offset = Math.Min(next, last);
            block.Split(ref Unsafe.Add(ref source, offset), out TVector a, out TVector b, out TVector c, out TVector d);
            block.Split(ref Unsafe.Add(ref phases, offset), out TVector p, out TVector q, out TVector r, out TVector s);
            a = Dither(a, TSimd.Add(p, framePhase), ref wholes, ref fractions, channel: 0);
            b = TShape.Channels >= 3 ? Dither(b, TSimd.Add(q, framePhase), ref wholes, ref fractions, channel: 1) : b;
            c = TShape.Channels >= 3 ? Dither(c, TSimd.Add(r, framePhase), ref wholes, ref fractions, channel: 2) : c;
            d = TShape.Channels == 4 ? Dither(d, TSimd.Add(s, framePhase), ref wholes, ref fractions, channel: 3) : d;
            block.Join(ref Unsafe.Add(ref destination, offset), a, b, c, d);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong Sum(ref byte pixels, int count)
    {
        var block = new PixelBlock<TSimd, TVector, TShape>();
        TVector reds = default, greens = default, blues = default, whites = default;
        for (; count >= BlockPixels; count -= BlockPixels)
        {
            block.Split(ref pixels, out TVector red, out TVector green, out TVector blue, out TVector white);
            reds = TSimd.Accumulate16(reds, red);
            greens = TSimd.Accumulate16(greens, green);
            blues = TSimd.Accumulate16(blues, blue);
            whites = TShape.Channels == 4 ? TSimd.Accumulate16(whites, white) : whites;
            pixels = ref Unsafe.Add(ref pixels, BlockLength);
        }

        ulong totals = TSimd.Total16(reds, greens, blues, whites);
        return count > 0 ? totals + narrower.Sum(ref pixels, count) : totals;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int SumBrightest(ref byte pixels, int count)
    {
        // Split gives each channel of three-byte pixels in another order. Loaded one and two bytes later, green and
        // blue come out in red's order, but those loads reach into one more pixel.
        var block = new PixelBlock<TSimd, TVector, TShape>();
        TVector sums = default;
        for (; count >= BlockPixels + (TShape.Stride == 3 ? 1 : 0); count -= BlockPixels)
        {
            block.Split(ref pixels, out TVector red, out TVector green, out TVector blue, out _);
            if (TShape.Stride == 3)
            {
                block.Split(ref Unsafe.Add(ref pixels, 1), out green, out _, out _, out _);
                block.Split(ref Unsafe.Add(ref pixels, 2), out blue, out _, out _, out _);
            }

            sums = TSimd.Accumulate16(sums, TSimd.Max(red, TSimd.Max(green, blue)));
            pixels = ref Unsafe.Add(ref pixels, BlockLength);
        }

        int total = (int)TSimd.Total16(sums, default, default, default);
        return count > 0 ? total + narrower.SumBrightest(ref pixels, count) : total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prepare(ByteTables tables)
    {
        if (TSimd.Size == VectorSize.Bits256)
        {
            tables.PrepareForAvx2();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Dither(TVector values, TVector phases, ref byte wholes, ref byte fractions, int channel)
    {
        TVector whole = TSimd.LookUp(values, ref Unsafe.Add(ref wholes, channel * ByteTables.TableLength));
        TVector fraction = TSimd.LookUp(values, ref Unsafe.Add(ref fractions, channel * ByteTables.TableLength));
        return TSimd.AddCarry(whole, fraction, phases);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Scale(ref byte source, ref byte destination, nuint length, GainPatterns gains)
    {
        // Three-byte pixels start each of three vectors with another channel. In other shapes, all are alike.
        ref byte rows = ref gains.Start;
        VectorGain<TSimd, TVector> first = new(ref rows, place: 0);
        VectorGain<TSimd, TVector> second = new(ref rows, TShape.Stride == 3 ? TSimd.Size : 0);
        VectorGain<TSimd, TVector> third = new(ref rows, TShape.Stride == 3 ? 2 * TSimd.Size : 0);
        TVector highBytes = TSimd.Repeat32(0xFF00_FF00);
        for (nuint offset = 0, last = length - BlockLength; ; offset = last)
        {
            do
            {
                ref byte from = ref Unsafe.Add(ref source, offset), to = ref Unsafe.Add(ref destination, offset);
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

                offset += BlockLength;
            }
            while (offset <= last);

            if (offset == length)
            {
                return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void LookUp(ref byte source, ref byte destination, nuint length, ByteTables tables)
    {
        var block = new PixelBlock<TSimd, TVector, TShape>();
        ref byte table = ref tables.GetTable(0);
        for (nuint offset = 0, last = length - BlockLength; ; offset = last)
        {
            do
            {
                ref byte pixels = ref Unsafe.Add(ref source, offset);
                block.Split(ref pixels, out TVector a, out TVector b, out TVector c, out TVector d);
                a = TSimd.LookUp(a, ref table);
                b = TShape.Channels >= 3 ? TSimd.LookUp(b, ref Unsafe.Add(ref table, ByteTables.TableLength)) : b;
                c = TShape.Channels >= 3 ? TSimd.LookUp(c, ref Unsafe.Add(ref table, 2 * ByteTables.TableLength)) : c;
                d = TShape.Channels == 4 ? TSimd.LookUp(d, ref Unsafe.Add(ref table, 3 * ByteTables.TableLength)) : d;
                block.Join(ref Unsafe.Add(ref destination, offset), a, b, c, d);
                offset += BlockLength;
            }
            while (offset <= last);

            if (offset == length)
            {
                return;
            }
        }
    }
}
