namespace Apa10x.Cli.Input;

/// <summary>Packed pixels: one frame, or a stream of them if the size is known.</summary>
internal static class RawSource
{
    public static FrameSource Create(Stream stream, long? length, string name, PixelFormat format, FrameSize? size, FrameLimit limit)
    {
        int stride = format.BytesPerPixel();
        UsageException Empty() => new($"{name} is empty, so there is no frame. Check what feeds it.");
        if (size is not { } frame)
        {
            byte[] pixels = InputFile.ReadAll(stream, length, limit.Pixels * stride, $"{name} is over {limit}. If it holds several frames, add --pixels.");
            return pixels.Length == 0 ? throw Empty()
                : pixels.Length % stride == 0 ? new(new(pixels.Length / stride, 1, IsMatrix: false), format, SourceKind.Still, [new(pixels)])
                : throw new UsageException($"{name} ends inside a pixel: {LeftOver(pixels.Length % stride)}. Raw {format.ToString().ToUpperInvariant()} pixels have {stride} bytes each.");
        }

        int frameLength = frame.Pixels > 0 ? frame.Pixels * stride : throw new UsageException("A stream cannot have frames of 0 pixels. Give --pixels 1 or more.");
        UsageException EndsInside(long leftOver) => new(
            $"{name} ends inside a frame: {LeftOver(leftOver)}. A frame of {frame.Pixels} {format.ToString().ToUpperInvariant()} pixels has {frameLength} bytes; check --pixels.");

        IEnumerable<Frame> ReadFrames()
        {
            byte[] pixels = new byte[frameLength];
            bool isEmpty = true;
            Stream input = length is null ? stream : InputFile.Rewind(stream);
            for (int count; (count = input.ReadAtLeast(pixels, frameLength, throwOnEndOfStream: false)) > 0; isEmpty = false)
            {
                yield return count == frameLength ? new(pixels) : throw EndsInside(count);
            }

            if (isEmpty)
            {
                throw Empty();
            }
        }

        // A file's length is known, so it is refused before its first frame goes out. Unlike a pipe, it can be played again.
        return length % frameLength is > 0 and long leftOver ? throw EndsInside(leftOver) : new(frame, format, length is null ? SourceKind.Stream : SourceKind.Animation, ReadFrames());
    }

    private static string LeftOver(long count) => count == 1 ? "1 byte is left over" : $"{count} bytes are left over";
}
