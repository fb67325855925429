namespace Apa10x.Cli.Output;

/// <summary>Writes a frame as hex bytes, one pixel a line, so that <c>xxd -r -p</c> reads it back.</summary>
internal static class HexWriter
{
    private const int FramingBytesPerLine = 32;
    private const string Digits = "0123456789ABCDEF";

    public static void Write(TextWriter output, LedEncoder encoder, ReadOnlySpan<byte> frame, int pixelCount)
    {
        int start = encoder.GetStartLength(pixelCount);
        int end = start + (encoder.CountLeds(pixelCount) * encoder.BytesPerPixel);
        WriteLines(output, frame[..start], FramingBytesPerLine);
        WriteLines(output, frame[start..end], encoder.BytesPerPixel);
        WriteLines(output, frame[end..], FramingBytesPerLine);
    }

    public static void WriteLines(TextWriter output, ReadOnlySpan<byte> bytes, int bytesPerLine)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            bool endsLine = (i + 1) % bytesPerLine == 0 || i + 1 == bytes.Length;
            output.Write([Digits[bytes[i] >> 4], Digits[bytes[i] & 15], endsLine ? '\n' : ' ']);
        }
    }
}
