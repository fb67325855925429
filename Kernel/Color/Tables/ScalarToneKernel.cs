using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>For processors with no SIMD or no fast vector look-up, and for a few pixels.</summary>
internal sealed class ScalarToneKernel<TShape> : ToneKernel
    where TShape : struct, IPixelShape
{
    /// <summary>Three 32-bit words, which hold whole pixels of 1, 3 or 4 bytes.</summary>
    private const int GroupLength = 12;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(ref byte source, ref byte destination, int count, ToneTables tables)
    {
        var lookUp = new WordLookUp<TShape>(tables.Entries);
        nint length = count * (nint)TShape.Stride;
        for (; length >= GroupLength; length -= GroupLength)
        {
            lookUp.ApplyToGroup(ref source, ref destination);
            source = ref Unsafe.Add(ref source, GroupLength);
            destination = ref Unsafe.Add(ref destination, GroupLength);
        }

        for (nuint i = 0; i < (nuint)length; i++)
        {
            ref byte table = ref tables.Entries.GetTable((int)(i % TShape.Stride));
            Unsafe.Add(ref destination, i) = Unsafe.Add(ref table, Unsafe.Add(ref source, i));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Dither(
        ref byte source, ref byte destination, int first, int count, DitherTables tables, DitherPattern pattern)
    {
        ref ushort entries = ref tables.Scratch.As<ushort>();
        for (int offset = 0; offset < TShape.Channels; offset++)
        {
            ref uint table = ref tables.GetTable(offset);
            LookUp(ref Unsafe.Add(ref source, offset), ref table, ref Unsafe.Add(ref entries, offset), count);
        }

        pattern.Round(ref entries, ref destination, first, count, (int)TShape.Stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong Sum(ref byte pixels, int count)
    {
        uint reds = 0, greens = 0, blues = 0, whites = 0;
        for (; count > 0; count--)
        {
            reds += pixels;
            greens += GetColor(ref pixels, 1);
            blues += GetColor(ref pixels, 2);
            whites += TShape.Channels == 4 ? Unsafe.Add(ref pixels, 3) : 0u;
            pixels = ref Unsafe.Add(ref pixels, TShape.Stride);
        }

        return reds | (greens << 16) | ((ulong)(blues | (whites << 16)) << 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int SumBrightest(ref byte pixels, int count)
    {
        int sum = 0;
        for (; count > 0; count--)
        {
            sum += Branchless.Max(pixels, Branchless.Max(GetColor(ref pixels, 1), GetColor(ref pixels, 2)));
            pixels = ref Unsafe.Add(ref pixels, TShape.Stride);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte GetColor(ref byte pixel, int channel) =>
        Unsafe.Add(ref pixel, TShape.Channels == 1 ? 0 : channel);

    /// <summary>Looks up the dither entries of one channel, and stores them as far apart as its values are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void LookUp(ref byte values, ref uint table, ref ushort entries, int count)
    {
        nuint stride = TShape.Stride;
        for (; count >= 8; count -= 8)
        {
            FourValues low = new(ref values, stride), high = new(ref Unsafe.Add(ref values, 4 * stride), stride);
            low.LookUp(ref table);
            high.LookUp(ref table);
            values = ref Unsafe.Add(ref values, 8 * stride);
            low.Store(ref entries, start: 0, stride);
            high.Store(ref entries, start: 4 * stride, stride);
            entries = ref Unsafe.Add(ref entries, 8 * stride);
        }

        for (nuint i = 0; i < (uint)count * stride; i += stride)
        {
            Unsafe.Add(ref entries, i) = (ushort)Unsafe.Add(ref table, (nuint)Unsafe.Add(ref values, i));
        }
    }
}
