using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

// The part that runs for each frame, which the generator does not need.
internal sealed partial class Framing
{
    /// <summary>Gives where the pixels start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetStartLength(int ledCount) =>
        FixedStartLength >= 0 ? FixedStartLength : Start.GetLength(ledCount) + Header.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetLength(int ledCount)
    {
        int around = GetStartLength(ledCount) + Trailer.Length + End.GetLength(ledCount);
        return Math.Max(EncoderSupport.GetLength(ledCount, BytesPerLed, around), MinLength);
    }

    /// <summary>Writes all of a frame but its pixels, and gives the place of the first pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte Write(ref byte frame, int length, int ledCount)
    {
        int start = GetStartLength(ledCount);
        int end = start + (ledCount * BytesPerLed) + Trailer.Length;
        Fill(MemoryMarshal.CreateSpan(ref frame, start), Start);
        Fill(MemoryMarshal.CreateSpan(ref Unsafe.Add(ref frame, end), length - end), End);
        if (Header.Length + Trailer.Length != 0)
        {
            WriteHeaderAndTrailer(MemoryMarshal.CreateSpan(ref frame, end), start);
        }

        return ref Unsafe.Add(ref frame, start);
    }

    /// <summary>Without SIMD, as on a 32-bit Pi, Fill writes a byte at a time and Clear does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fill(Span<byte> bytes, Filler filler)
    {
        if (filler.IsOnes)
        {
            bytes.Fill(filler.Byte);
        }
        else
        {
            bytes.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteHeaderAndTrailer(Span<byte> upToEnd, int start)
    {
        Header.CopyTo(upToEnd[(start - Header.Length)..]);
        Trailer.CopyTo(upToEnd[^Trailer.Length..]);
    }
}
