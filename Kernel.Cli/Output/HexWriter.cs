namespace Apa10x.Cli.Output;

/// <summary>Writes a frame as hex bytes, so that <c>xxd -r -p</c> reads it back.</summary>
internal static class HexWriter
{
    private const int UsualBytesPerLine = 32;
    private const string Digits = "0123456789ABCDEF";

    /// <summary>Gives each pixel a line. In bit planes, a line has the eight words of one of the LEDs' bytes.</summary>
    public static void Write(TextWriter output, FrameEncoder encoder, ReadOnlySpan<byte> frame)
    {
        if (encoder.Port is not { Chips.Count: 1, Encoder: { } line, Outputs: [{ LedCount: int ledCount }] })
        {
            WriteLines(output, frame, encoder.Port is null ? 8 * encoder.WordSize : UsualBytesPerLine);
            return;
        }

        int start = line.GetStartLength(ledCount);
        int end = start + (ledCount * line.BytesPerPixel);
        WriteLines(output, frame[..start], UsualBytesPerLine);
        WriteLines(output, frame[start..end], line.BytesPerPixel);
        WriteLines(output, frame[end..], UsualBytesPerLine);
    }

    private static void WriteLines(TextWriter output, ReadOnlySpan<byte> bytes, int bytesPerLine)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            bool endsLine = (i + 1) % bytesPerLine == 0 || i + 1 == bytes.Length;
            output.Write([Digits[bytes[i] >> 4], Digits[bytes[i] & 15], endsLine ? '\n' : ' ']);
        }
    }
}
