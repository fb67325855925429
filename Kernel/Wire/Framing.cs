using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>The bytes around a frame's pixels: resets or start and end frames, and a header and a trailer.</summary>
internal sealed class Framing
{
    private readonly Filler _start;
    private readonly Filler _end;
    private readonly byte[] _header;
    private readonly byte[] _trailer;
    private readonly int _bytesPerLed;
    private readonly int _minLength;

    /// <summary>The bytes before the pixels, or -1 on the rare chip where their count changes that.</summary>
    private readonly int _fixedStartLength;

    public Framing(Filler start, Filler end, FrameFormat format, int setting, SymbolTables? symbols, int minLength = 0)
    {
        (_start, _end, _minLength) = (start, end, minLength);
        _bytesPerLed = format.PixelBytes * (symbols?.Symbols.Slots ?? 1);
        (_header, _trailer) = (Expand(format.GetHeader(setting), symbols), Expand(format.GetTrailer(setting), symbols));
        _fixedStartLength = _start.StepBits == 0 ? _start.GetLength(pixelCount: 0) + _header.Length : -1;
    }

    public int HeaderLength => _header.Length;

    public int TrailerLength => _trailer.Length;

    /// <summary>Gives where the pixels start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetStartLength(int ledCount) =>
        _fixedStartLength >= 0 ? _fixedStartLength : _start.GetLength(ledCount) + _header.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetLength(int ledCount)
    {
        int around = GetStartLength(ledCount) + _trailer.Length + _end.GetLength(ledCount);
        return Math.Max(EncoderSupport.GetLength(ledCount, _bytesPerLed, around), _minLength);
    }

    /// <summary>Writes all of a frame but its pixels, and gives the place of the first pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte Write(ref byte frame, int length, int ledCount)
    {
        int start = GetStartLength(ledCount);
        int end = start + (ledCount * _bytesPerLed) + _trailer.Length;
        Padding.Fill(ref frame, (uint)(start - _header.Length), _start.Byte);
        Padding.Fill(ref Unsafe.Add(ref frame, end), (uint)(length - end), _end.Byte);
        if (_header.Length + _trailer.Length != 0)
        {
            WriteHeaderAndTrailer(MemoryMarshal.CreateSpan(ref frame, end), start);
        }

        return ref Unsafe.Add(ref frame, start);
    }

    private static byte[] Expand(byte[] wire, SymbolTables? symbols)
    {
        if (symbols is null || wire.Length == 0)
        {
            return wire;
        }

        int slots = symbols.Symbols.Slots;
        byte[] table = symbols.Tabulate(value => value, entrySize: slots);
        return [.. wire.SelectMany(value => table.AsSpan(value * slots, slots).ToArray())];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteHeaderAndTrailer(Span<byte> upToEnd, int start)
    {
        _header.CopyTo(upToEnd[(start - _header.Length)..]);
        _trailer.CopyTo(upToEnd[^_trailer.Length..]);
    }
}
