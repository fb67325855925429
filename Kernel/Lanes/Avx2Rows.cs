using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Row = System.Runtime.Intrinsics.Vector256<byte>;

namespace Apa10x;

/// <summary>The steps of a transposition on 256-bit vectors.</summary>
internal readonly unsafe struct Avx2Rows : IX86Rows<Row>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Row Broadcast(byte value) => Vector256.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Row Gather(byte* pixels, LaneShuffle* shuffle) =>
        Avx2.Shuffle(Vector256.Load(pixels), Vector256.Load((byte*)shuffle));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SwapBits(ref Row first, ref Row second, byte distance, Row mask)
    {
        // x86 cannot shift single bytes, but the mask drops the bits that cross from a neighbour.
        Row difference = ((first.AsUInt16() >>> distance).AsByte() ^ second) & mask;
        second ^= difference;
        first ^= (difference.AsUInt16() << distance).AsByte();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void InterleaveBytes(ref Row a, ref Row b) => (a, b) = (Avx2.UnpackLow(a, b), Avx2.UnpackHigh(a, b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void InterleavePairs(ref Row a, ref Row b) => (a, b) = (
        Avx2.UnpackLow(a.AsUInt16(), b.AsUInt16()).AsByte(),
        Avx2.UnpackHigh(a.AsUInt16(), b.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void InterleaveQuads(ref Row a, ref Row b) => (a, b) = (
        Avx2.UnpackLow(a.AsUInt32(), b.AsUInt32()).AsByte(),
        Avx2.UnpackHigh(a.AsUInt32(), b.AsUInt32()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(byte* planes, nint upperOffset, Row a, Row b, Row c, Row d, Row e, Row f, Row g, Row h)
    {
        a.GetLower().Store(planes);
        b.GetLower().Store(planes + 16);
        c.GetLower().Store(planes + 32);
        d.GetLower().Store(planes + 48);
        e.GetLower().Store(planes + 64);
        f.GetLower().Store(planes + 80);
        g.GetLower().Store(planes + 96);
        h.GetLower().Store(planes + 112);

        // Extracting the upper halves would cost shuffles. A whole row stored 16 bytes early places its upper half,
        // and the next store covers its lower half.
        byte* upper = planes + upperOffset;
        h.Store(upper + 96);
        g.Store(upper + 80);
        f.Store(upper + 64);
        e.Store(upper + 48);
        d.Store(upper + 32);
        c.Store(upper + 16);
        b.Store(upper);
        a.GetUpper().Store(upper);
    }
}
