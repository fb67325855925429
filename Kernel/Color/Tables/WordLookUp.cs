using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>
/// Looks bytes up in their channels' tables, but loads and stores them as little-endian 32-bit words. That halves the
/// memory accesses, which limit a scalar loop.
/// </summary>
internal readonly ref struct WordLookUp<TShape>
    where TShape : struct, IPixelShape
{
    private readonly ref byte _first;
    private readonly ref byte _second;
    private readonly ref byte _third;
    private readonly ref byte _fourth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WordLookUp(ByteTables tables)
    {
        _first = ref tables.GetTable(0);
        _second = ref tables.GetTable(1);
        _third = ref tables.GetTable(2);
        _fourth = ref tables.GetTable(3);
    }

    /// <summary>Does three words: <c>RGBR GBRG BRGB</c>, or three pixels of four bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ApplyToGroup(ref byte source, ref byte destination)
    {
        uint first = Read(ref source, 0), second = Read(ref source, 4), third = Read(ref source, 8);
        if (AdvSimd.IsSupported)
        {
            // ARM64 has the registers to do each step on all 12 bytes, which keeps an in-order core busy.
            Bytes a = new(first), b = new(second), c = new(third);
            (a, b, c) = (LookUp(a, 0), LookUp(b, 4), LookUp(c, 8));
            (first, second, third) = (a.A | (a.B << 8), b.A | (b.B << 8), c.A | (c.B << 8));
            (first, second, third) = (first | (a.C << 16), second | (b.C << 16), third | (c.C << 16));
            (first, second, third) = (first | (a.D << 24), second | (b.D << 24), third | (c.D << 24));
        }
        else
        {
            (first, second, third) = (Apply(first, 0), Apply(second, 4), Apply(third, 8));
        }

        Unsafe.WriteUnaligned(ref destination, first);
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, 4), second);
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, 8), third);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Read(ref byte start, int place) => Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref start, place));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Apply(uint word, uint place)
    {
        Bytes toned = LookUp(new Bytes(word), place);
        return toned.A | (toned.B << 8) | (toned.C << 16) | (toned.D << 24);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Bytes LookUp(Bytes values, uint place) => new()
    {
        A = LookUp(values.A, place),
        B = LookUp(values.B, place + 1),
        C = LookUp(values.C, place + 2),
        D = LookUp(values.D, place + 3),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint LookUp(uint value, uint place)
    {
        nuint channel = place % TShape.Stride;
        return channel == 0 ? Unsafe.Add(ref _first, value)
            : channel == 1 ? Unsafe.Add(ref _second, value)
            : channel == 2 ? Unsafe.Add(ref _third, value)
            : TShape.Channels == 4 ? Unsafe.Add(ref _fourth, value)
            : 0u;
    }

    private struct Bytes
    {
        public uint A, B, C, D;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Bytes(uint word) => (A, B, C, D) = (word & 0xFF, (word >> 8) & 0xFF, (word >> 16) & 0xFF, word >> 24);
    }
}
