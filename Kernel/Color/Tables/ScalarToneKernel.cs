using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>For processors with no SIMD or no fast vector look-up, and for a few pixels.</summary>
/// <remarks>Loops do several loads before they use the first, since an in-order core stalls on a load's use.</remarks>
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
        ref ushort reds = ref tables.GetTable(0), greens = ref tables.GetTable(1), blues = ref tables.GetTable(2);
        ref ushort whites = ref tables.GetTable(3);
        ref byte phases = ref pattern.GetPhases(first, copies: 1);
        uint framePhase = pattern.FramePhase;
        for (nuint i = 0; i < (uint)count; i++)
        {
            nuint red = source, green = GetColor(ref source, 1), blue = GetColor(ref source, 2);
            uint phase = Unsafe.Add(ref phases, i);
            uint r = Unsafe.Add(ref reds, red), g = Unsafe.Add(ref greens, green), b = Unsafe.Add(ref blues, blue);
            phase = (byte)(phase + framePhase);
            if (TShape.Channels == 4)
            {
                uint w = Unsafe.Add(ref whites, (nuint)Unsafe.Add(ref source, 3));
                Unsafe.Add(ref destination, 3) = (byte)((w + phase) >> 8);
            }

            source = ref Unsafe.Add(ref source, TShape.Stride);
            (r, g, b) = (r + phase, g + phase, b + phase);
            (r, g, b) = (r >> 8, g >> 8, b >> 8);
            destination = (byte)r;
            if (TShape.Channels >= 3)
            {
                Unsafe.Add(ref destination, 1) = (byte)g;
                Unsafe.Add(ref destination, 2) = (byte)b;
            }

            destination = ref Unsafe.Add(ref destination, TShape.Stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ChannelSums Sum(ref byte pixels, int count)
    {
        int reds = 0, greens = 0, blues = 0, whites = 0;
        for (; count > 0; count--)
        {
            reds += pixels;
            greens += GetColor(ref pixels, 1);
            blues += GetColor(ref pixels, 2);
            whites += TShape.Channels == 4 ? Unsafe.Add(ref pixels, 3) : 0;
            pixels = ref Unsafe.Add(ref pixels, TShape.Stride);
        }

        return new(reds, greens, blues, whites);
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
}
