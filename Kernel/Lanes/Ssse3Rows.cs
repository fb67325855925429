using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Row = System.Runtime.Intrinsics.Vector128<byte>;

namespace Apa10x;

/// <summary>The steps of a transposition on 128-bit vectors.</summary>
internal readonly unsafe struct Ssse3Rows : IX86Rows<Row>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Row Broadcast(byte value) => Vector128.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Row Gather(byte* pixels, LaneShuffle* shuffle) =>
        Ssse3.Shuffle(Vector128.Load(pixels), Vector128.Load((byte*)shuffle));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SwapBits(ref Row first, ref Row second, byte distance, Row mask)
    {
        // x86 cannot shift single bytes, but the mask drops the bits that cross from a neighbour.
        Row difference = ((first.AsUInt16() >>> distance).AsByte() ^ second) & mask;
        second ^= difference;
        first ^= (difference.AsUInt16() << distance).AsByte();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void InterleaveBytes(ref Row a, ref Row b) => (a, b) = (Sse2.UnpackLow(a, b), Sse2.UnpackHigh(a, b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void InterleavePairs(ref Row a, ref Row b) => (a, b) = (
        Sse2.UnpackLow(a.AsUInt16(), b.AsUInt16()).AsByte(),
        Sse2.UnpackHigh(a.AsUInt16(), b.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void InterleaveQuads(ref Row a, ref Row b) => (a, b) = (
        Sse2.UnpackLow(a.AsUInt32(), b.AsUInt32()).AsByte(),
        Sse2.UnpackHigh(a.AsUInt32(), b.AsUInt32()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(byte* planes, nint upperOffset, Row a, Row b, Row c, Row d, Row e, Row f, Row g, Row h)
    {
        a.Store(planes);
        b.Store(planes + 16);
        c.Store(planes + 32);
        d.Store(planes + 48);
        e.Store(planes + 64);
        f.Store(planes + 80);
        g.Store(planes + 96);
        h.Store(planes + 112);
    }
}
