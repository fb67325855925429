using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>For processors with no SIMD or no fast vector look-up, and for a few pixels.</summary>
internal sealed class ScalarToneKernel<TShape> : ToneKernel
    where TShape : struct, IPixelShape
{
    /// <summary>Three 32-bit words, which hold whole pixels of 1, 3 or 4 bytes.</summary>
    private const int GroupLength = 12;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(ReadOnlySpan<byte> pixels, Span<byte> toned, ToneTables tables)
    {
        ref byte x = ref tables.Entries.GetTable(0), y = ref tables.Entries.GetTable(1 % (int)TShape.Stride);
        ref byte z = ref tables.Entries.GetTable(2 % (int)TShape.Stride);
        ref byte w = ref tables.Entries.GetTable(3 % (int)TShape.Stride);
        ref byte source = ref MemoryMarshal.GetReference(pixels), destination = ref MemoryMarshal.GetReference(toned);
        nint length = pixels.Length;
        for (; length >= GroupLength; length -= GroupLength)
        {
            Bounds.Assert(pixels, in source, GroupLength);
            Bounds.Assert(toned, in destination, GroupLength);

            // Whole words halve the loads and stores, which limit this loop. RGB pixels are RGBR GBRG BRGB.
            uint a = Unsafe.ReadUnaligned<uint>(ref source);
            uint b = Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref source, 4));
            uint c = Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref source, 8));
            a = LookUp(a, ref x, ref y, ref z, ref w);
            b = TShape.Stride == 3 ? LookUp(b, ref y, ref z, ref x, ref y) : LookUp(b, ref x, ref y, ref z, ref w);
            c = TShape.Stride == 3 ? LookUp(c, ref z, ref x, ref y, ref z) : LookUp(c, ref x, ref y, ref z, ref w);
            source = ref Unsafe.Add(ref source, GroupLength);
            Unsafe.WriteUnaligned(ref destination, a);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, 4), b);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, 8), c);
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
        ReadOnlySpan<byte> pixels, Span<byte> toned, int first, DitherTables tables, DitherPattern pattern)
    {
        Span<ushort> entries = tables.Scratch.AsSpan<ushort>()[..pixels.Length];
        for (int offset = 0; offset < TShape.Channels; offset++)
        {
            FourValues.LookUp<TShape, ushort>(pixels, offset, tables.GetEntries(offset), entries[offset..]);
        }

        pattern.Round(entries, toned, first, (int)TShape.Stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong Sum(ReadOnlySpan<byte> pixels)
    {
        uint reds = 0, greens = 0, blues = 0, whites = 0;
        ref byte pixel = ref MemoryMarshal.GetReference(pixels);
        for (nint left = pixels.Length; left > 0; left -= (nint)TShape.Stride)
        {
            reds += pixel;
            greens += GetColor(ref pixel, 1);
            blues += GetColor(ref pixel, 2);
            whites += TShape.Channels == 4 ? Unsafe.Add(ref pixel, 3) : 0u;
            pixel = ref Unsafe.Add(ref pixel, TShape.Stride);
        }

        return reds | (greens << 16) | ((ulong)(blues | (whites << 16)) << 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int SumBrightest(ReadOnlySpan<byte> pixels)
    {
        int sum = 0;
        ref byte pixel = ref MemoryMarshal.GetReference(pixels);
        for (nint left = pixels.Length; left > 0; left -= (nint)TShape.Stride)
        {
            sum += Branchless.Max(pixel, Branchless.Max(GetColor(ref pixel, 1), GetColor(ref pixel, 2)));
            pixel = ref Unsafe.Add(ref pixel, TShape.Stride);
        }

        return sum;
    }

    /// <summary>Looks up each byte of a little-endian word in its own table. Alpha needs none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LookUp(uint word, ref byte first, ref byte second, ref byte third, ref byte fourth)
    {
        // Each step is done on all four bytes before the next, so that an in-order core seldom waits.
        uint a = word & 0xFF, b = (word >> 8) & 0xFF, c = (word >> 16) & 0xFF, d = word >> 24;
        a = Unsafe.Add(ref first, a);
        b = Unsafe.Add(ref second, b);
        c = Unsafe.Add(ref third, c);
        d = TShape.Channels == (int)TShape.Stride ? Unsafe.Add(ref fourth, d) : 0u;
        return a | (b << 8) | (c << 16) | (d << 24);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte GetColor(ref byte pixel, int channel) =>
        Unsafe.Add(ref pixel, TShape.Channels == 1 ? 0 : channel);
}
