using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Apa10x.Benchmarks;

/// <summary>The baseline for one pixel of a format, written for that format alone and inlined into its loop.</summary>
/// <remarks>It may read and write a few bytes past its pixel, which the benchmark's buffers have to spare.</remarks>
internal interface IPixelLoop
{
    static abstract int Stride { get; }

    static abstract int OutputLength { get; }

    static abstract void Write(ref byte pixel, ref byte output, ref byte table);
}

/// <summary>
/// The tuned scalar pixels. A one-wire one takes a table load and a wide store for each source byte. What a table can
/// do for free, it does: a cap, an inverted line, and both halves of v × 257 where they fit in an entry.
/// </summary>
internal static class FormatLoops
{
    /// <summary>The length of a table of 4-byte entries.</summary>
    public const int NarrowTableLength = 256 * sizeof(uint);

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Copies the entry of one source byte to its place in the output.</summary>
    [MethodImpl(Inline)]
    private static void Put<TEntry>(ref byte pixel, int from, ref byte output, int to, ref byte table)
        where TEntry : unmanaged
    {
        nuint entry = Unsafe.Add(ref pixel, from) * (nuint)Unsafe.SizeOf<TEntry>();
        TEntry symbols = Unsafe.ReadUnaligned<TEntry>(ref Unsafe.Add(ref table, entry));
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref output, to), symbols);
    }

    public readonly struct Ws2805 : IPixelLoop
    {
        public static int Stride => 5;

        public static int OutputLength => 20;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            Put<uint>(ref pixel, 0, ref output, 0, ref table);
            Put<uint>(ref pixel, 1, ref output, 4, ref table);
            Put<uint>(ref pixel, 2, ref output, 8, ref table);
            Put<uint>(ref pixel, 3, ref output, 12, ref table);
            Put<uint>(ref pixel, 4, ref output, 16, ref table);
        }
    }

    /// <summary>G, R, B, C, W and a zero, at 4 slots.</summary>
    public readonly struct Fw1906 : IPixelLoop
    {
        public static int Stride => 5;

        public static int OutputLength => 24;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            Put<uint>(ref pixel, 1, ref output, 0, ref table);
            Put<uint>(ref pixel, 0, ref output, 4, ref table);
            Put<uint>(ref pixel, 2, ref output, 8, ref table);
            Put<uint>(ref pixel, 4, ref output, 12, ref table);
            Put<uint>(ref pixel, 3, ref output, 16, ref table);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref output, 20), 0x88888888u);
        }
    }

    /// <summary>At 5 slots a doubled byte outgrows an entry, so each entry is stored twice.</summary>
    public readonly struct Ws2816 : IPixelLoop
    {
        public static int Stride => 3;

        public static int OutputLength => 30;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            PutTwice(Unsafe.Add(ref pixel, 1), ref output, ref table);
            PutTwice(pixel, ref Unsafe.Add(ref output, 10), ref table);
            PutTwice(Unsafe.Add(ref pixel, 2), ref Unsafe.Add(ref output, 20), ref table);
        }

        [MethodImpl(Inline)]
        private static void PutTwice(nuint value, ref byte output, ref byte table)
        {
            ulong symbols = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref table, value * sizeof(ulong)));
            Unsafe.WriteUnaligned(ref output, symbols);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref output, 5), symbols);
        }
    }

    public readonly struct Ucs8903 : IPixelLoop
    {
        public static int Stride => 3;

        public static int OutputLength => 18;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            Put<ulong>(ref pixel, 0, ref output, 0, ref table);
            Put<ulong>(ref pixel, 1, ref output, 6, ref table);
            Put<ulong>(ref pixel, 2, ref output, 12, ref table);
        }
    }

    public readonly struct Ucs8903Rgb48 : IPixelLoop
    {
        public static int Stride => 6;

        public static int OutputLength => 18;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            Put<uint>(ref pixel, 1, ref output, 0, ref table);
            Put<uint>(ref pixel, 0, ref output, 3, ref table);
            Put<uint>(ref pixel, 3, ref output, 6, ref table);
            Put<uint>(ref pixel, 2, ref output, 9, ref table);
            Put<uint>(ref pixel, 5, ref output, 12, ref table);
            Put<uint>(ref pixel, 4, ref output, 15, ref table);
        }
    }

    public readonly struct Sm16825 : IPixelLoop
    {
        public static int Stride => 5;

        public static int OutputLength => 40;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            Put<ulong>(ref pixel, 0, ref output, 0, ref table);
            Put<ulong>(ref pixel, 1, ref output, 8, ref table);
            Put<ulong>(ref pixel, 2, ref output, 16, ref table);
            Put<ulong>(ref pixel, 3, ref output, 24, ref table);
            Put<ulong>(ref pixel, 4, ref output, 32, ref table);
        }
    }

    public readonly struct Tm1814 : IPixelLoop
    {
        public static int Stride => 4;

        public static int OutputLength => 16;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            Put<uint>(ref pixel, 3, ref output, 0, ref table);
            Put<uint>(ref pixel, 0, ref output, 4, ref table);
            Put<uint>(ref pixel, 1, ref output, 8, ref table);
            Put<uint>(ref pixel, 2, ref output, 12, ref table);
        }
    }

    /// <summary>The first byte reads a second table, which has the cap in it.</summary>
    public readonly struct Tm1829 : IPixelLoop
    {
        public static int Stride => 3;

        public static int OutputLength => 12;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            Put<uint>(ref pixel, 0, ref output, 0, ref Unsafe.Add(ref table, NarrowTableLength));
            Put<uint>(ref pixel, 1, ref output, 4, ref table);
            Put<uint>(ref pixel, 2, ref output, 8, ref table);
        }
    }

    public readonly struct Hd108 : IPixelLoop
    {
        public static int Stride => 3;

        public static int OutputLength => 8;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            // One product doubles all three colours.
            ulong rgb = Unsafe.ReadUnaligned<uint>(ref pixel);
            ulong colors = (byte)rgb | ((rgb & 0xFF00) << 8) | ((rgb & 0xFF0000) << 16);
            Unsafe.WriteUnaligned(ref output, (colors * (257 << 16)) | 0xFFFF);
        }
    }

    public readonly struct Hd108Rgb48 : IPixelLoop
    {
        public static int Stride => 6;

        public static int OutputLength => 8;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            ulong colors = Unsafe.ReadUnaligned<ulong>(ref pixel);
            ulong lowBytes = (colors & 0x00FF_00FF_00FF) << 24;
            ulong highBytes = (colors & 0xFF00_FF00_FF00) << 8;
            Unsafe.WriteUnaligned(ref output, lowBytes | highBytes | 0xFFFF);
        }
    }

    public readonly struct Lpd8806 : IPixelLoop
    {
        public static int Stride => 3;

        public static int OutputLength => 3;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            uint rgb = Unsafe.ReadUnaligned<uint>(ref pixel);
            uint grb = (BinaryPrimitives.ReverseEndianness(rgb) >> 16) | (rgb & 0xFF0000);
            Unsafe.WriteUnaligned(ref output, (grb >> 1) | 0x808080);
        }
    }

    public readonly struct Lpd6803 : IPixelLoop
    {
        public static int Stride => 3;

        public static int OutputLength => 2;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            // One product moves both red and blue into place.
            uint rgb = Unsafe.ReadUnaligned<uint>(ref pixel);
            uint redAndBlue = (uint)((rgb & 0xF800F8UL) * ((1UL << 26) | 1) >> 19);
            uint word = 0x8000 | redAndBlue | ((rgb & 0xF800) >> 6);
            Unsafe.WriteUnaligned(ref output, BinaryPrimitives.ReverseEndianness((ushort)word));
        }
    }

    public readonly struct P9813 : IPixelLoop
    {
        public static int Stride => 3;

        public static int OutputLength => 4;

        [MethodImpl(Inline)]
        public static void Write(ref byte pixel, ref byte output, ref byte table)
        {
            // One product gathers the top two bits of all three colours.
            uint rgb = Unsafe.ReadUnaligned<uint>(ref pixel);
            uint topBits = ((rgb & 0xC0C0C0) * ((1 << 18) | (1 << 12) | (1 << 6))) >> 24;
            Unsafe.WriteUnaligned(ref output, (BinaryPrimitives.ReverseEndianness(rgb) | 0xFF) ^ topBits);
        }
    }
}
