namespace Apa10x;

/// <summary>
/// The bytes around a frame's pixels: start, header, trailer and end. The generator writes code from this description,
/// and the run-time encoders follow it.
/// </summary>
internal sealed partial class Framing
{
    /// <param name="start">The reset, or a clocked chip's start frame.</param>
    /// <param name="end">The reset after the pixels, or a clocked chip's end frame.</param>
    /// <param name="format">The chip's format.</param>
    /// <param name="setting">The gain in its header or trailer.</param>
    /// <param name="symbols">The line code of a one-wire chip.</param>
    /// <param name="minLength">The length to which the end pads a short frame.</param>
    public Framing(Filler start, Filler end, FrameFormat format, int setting, SymbolTables? symbols, int minLength = 0)
    {
        byte[] Expand(byte[] packed) => symbols?.Expand(packed) ?? packed;

        (Start, End, MinLength) = (start, end, minLength);
        (Header, Trailer) = (Expand(format.GetHeader(setting)), Expand(format.GetTrailer(setting)));
        BytesPerLed = format.PixelBytes * (symbols?.Symbols.Slots ?? 1);
        FixedStartLength = start.StepBits == 0 ? start.GetLength(pixelCount: 0) + Header.Length : -1;
    }

    public Filler Start { get; }

    public byte[] Header { get; }

    public int BytesPerLed { get; }

    public byte[] Trailer { get; }

    public Filler End { get; }

    public int MinLength { get; }

    /// <summary>Gets the bytes before the pixels, or -1 on the rare chip where their count changes that.</summary>
    public int FixedStartLength { get; }
}
